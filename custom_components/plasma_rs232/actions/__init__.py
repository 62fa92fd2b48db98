"""The actions that take more than a command: the check, and the video wall."""
