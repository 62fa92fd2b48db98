"""What takes a display over: the check, the saved pictures and the panel refresh."""
