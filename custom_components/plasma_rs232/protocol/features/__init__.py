"""What a display offers, knowing no protocol."""
