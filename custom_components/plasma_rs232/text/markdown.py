"""Keeps an owner's or a device's text as it is, where Markdown would be read."""

import re
from string import punctuation

# A hyphen within a word means nothing to Markdown.
_SIGNS = re.compile(rf"(?!(?<=\w)-\w)[{re.escape(punctuation)}]")


def as_markdown(text: str) -> str:
    """Return one line of Markdown that shows as this text."""
    return _SIGNS.sub(r"\\\g<0>", " ".join(text.split()))
