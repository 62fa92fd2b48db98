"""Gives Assist the built-in sentences, and works out what one of them asks for."""
