"""Spoken requests: matching what was said, carrying it out, and answering."""
