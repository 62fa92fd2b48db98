"""Derives limits, input names and entities from an entry's model and options."""
