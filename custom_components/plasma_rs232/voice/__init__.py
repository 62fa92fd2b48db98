"""Voice control.

`sentences` makes Assist hand a sentence to us, and `requests` carries it out. The other
modules hold what both need: the languages and the translated answers.
"""
