"""Orders the calls to a display, checks permissions, and routes calls to plans."""
