"""Turns a scene or a snapshot into a plan for each display."""
