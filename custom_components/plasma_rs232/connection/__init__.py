"""Where a display is, and how its port is found, opened and shared."""
