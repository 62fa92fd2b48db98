"""Saving, comparing and restoring the picture of each input."""
