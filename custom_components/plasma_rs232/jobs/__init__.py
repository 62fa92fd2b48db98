"""Jobs that take over a display: the check, saved pictures and the panel refresh."""
