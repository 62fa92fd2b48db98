"""The other media players that a display passes calls on to."""
