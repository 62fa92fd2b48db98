"""Bytes to and from a port, knowing no display."""
