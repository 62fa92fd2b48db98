"""Carries out a request, which may come from a sentence, an intent or the blueprint."""
