"""What follows from an entry's model and options: limits, input names and entities."""
