"""What an owner reads: translated names and errors, Markdown and notifications."""
