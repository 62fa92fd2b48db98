"""Escapes text from an owner or a device, so that it is not rendered as Markdown."""

import re
from string import punctuation

# A hyphen within a word means nothing to Markdown.
_SIGNS = re.compile(rf"(?!(?<=\w)-\w)[{re.escape(punctuation)}]")


def as_markdown(text: str) -> str:
    """Return one line of Markdown that shows as this text."""
    return _SIGNS.sub(r"\\\g<0>", " ".join(text.split()))
