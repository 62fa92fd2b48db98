"""Text as it is compared: without case, accents, spaces or punctuation."""

from dataclasses import dataclass
import re
import unicodedata

# A hyphen before a figure, at the start of a word, is a minus sign and must not be
# dropped as punctuation.
_MINUS = re.compile(r"(?<!\S)-(?=\d)")
# A number keeps its separators, so that 13.2 is neither 132 nor two numbers.
_TOKEN = re.compile(r"\d+(?:[.,:/-]\d+)*|[^\W\d_]+|[^\w\s.,:;!?¡¿'’…/-]")  # noqa: RUF001
# In squashed text, this mark stands on both sides of a number in figures.
FIGURES = "\0"


def fold(text: str) -> str:
    """Return text in lower case and without accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold()
    return "".join(each for each in letters if not unicodedata.combining(each))


def words(text: str) -> list[str]:
    """Return the words and the numbers of a text, folded."""
    return re.findall(r"[^\W\d_]+|\d+", fold(text.replace("+", " plus ")))


def squash(text: str) -> str:
    """Return a phrase's lookup key: folded, and without spaces or punctuation."""
    return "".join(map(_squashed, _TOKEN.findall(_normalized(text))))


def _normalized(text: str) -> str:
    return _MINUS.sub("\N{MINUS SIGN}", unicodedata.normalize("NFC", text))


def _squashed(word: str) -> str:
    return f"{FIGURES}{fold(word)}{FIGURES}" if word[0].isdecimal() else fold(word)


@dataclass(frozen=True)
class Sentence:
    """A text, its squashed form, and the word boundaries in both."""

    text: str
    squashed: str
    # Maps each word boundary in `squashed` to its position in `text`.
    gaps: dict[int, int]

    @classmethod
    def of(cls, text: str) -> Sentence:
        """Squash a text."""
        text = unicodedata.normalize("NFC", text)
        squashed, gaps = "", {}
        for token in _TOKEN.finditer(_normalized(text)):
            gaps[len(squashed)] = token.start()
            squashed += _squashed(token[0])
        return cls(text, squashed, gaps | {len(squashed): len(text)})

    def said(self, start: int, end: int) -> str:
        """Return the original text between two word boundaries of `squashed`."""
        return self.text[self.gaps[start] : self.gaps[end]].strip()
