"""What the actions do beyond sending a command, and how they report what came of it."""
