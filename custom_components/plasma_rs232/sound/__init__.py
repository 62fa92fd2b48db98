"""Sound through another media player, such as a receiver."""
