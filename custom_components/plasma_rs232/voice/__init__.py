"""Voice control. `sentences` has Assist hand a sentence over, and `requests` carries it out.

The modules beside those two hold what both need: the languages and the answers.
"""
