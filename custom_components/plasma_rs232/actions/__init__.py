"""The integration's own actions, and how they report their results."""
