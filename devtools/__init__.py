"""The code behind scripts/. None of it ships with the integration."""
