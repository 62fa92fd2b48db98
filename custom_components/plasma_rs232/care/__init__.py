"""Watching over a display's health."""
