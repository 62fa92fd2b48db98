"""What to send to a display, and when."""
