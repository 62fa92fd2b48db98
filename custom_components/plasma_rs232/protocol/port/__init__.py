"""Sends and receives bytes on a port, independently of any display protocol."""
