"""Seeing a scene or a snapshot, and making a plan of it."""
