"""Descriptions of what a display offers, independent of any protocol."""
