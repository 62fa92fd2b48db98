"""The stored formats, and what is remembered between restarts."""
