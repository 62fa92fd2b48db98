"""Carries out a request from a sentence, an intent or the blueprint."""
