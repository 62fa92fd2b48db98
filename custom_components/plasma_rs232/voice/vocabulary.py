"""The words in which each language says a name, in lower case and without accents."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Vocabulary:
    """What one language may say in place of a written name."""

    # Without spaces or hyphens: "trentecinq".
    numbers: Mapping[str, int]
    # Said between two numbers, for a colon or a decimal point.
    joiners: frozenset[str]
    # Add nothing to a name.
    fillers: frozenset[str]
    # Stand for a word of an English name.
    synonyms: Mapping[str, str]


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _count(first: str, tens: str, join: Callable[[str, str], str]) -> dict[str, int]:
    """Count on from a language's first numbers, by its tens and its rule for both."""
    words = first.split()
    for ten in tens.split():
        words += [ten, *(join(ten, unit) for unit in words[1:10])]
    return {word: number for number, word in enumerate(words)}


def _french() -> dict[str, int]:
    numbers = _count(
        "zero un deux trois quatre cinq six sept huit neuf dix onze douze treize "
        "quatorze quinze seize dixsept dixhuit dixneuf",
        "vingt trente quarante cinquante soixante",
        lambda ten, unit: f"{ten}et{unit}" if unit == "un" else ten + unit,
    )
    # From sixty on, French counts in twenties.
    return numbers | {
        score + word: base + number
        for score, base in (("soixante", 60), ("quatrevingt", 80))
        for word, number in numbers.items()
        if 0 < number < 20
    }


VOCABULARIES = {
    "en": Vocabulary(
        numbers=_count(
            "zero one two three four five six seven eight nine ten eleven twelve "
            "thirteen fourteen fifteen sixteen seventeen eighteen nineteen",
            "twenty thirty forty fifty sixty seventy eighty ninety",
            lambda ten, unit: ten + unit,
        ),
        joiners=_words("by to x point dot colon"),
        fillers=_words("the input source mode number please"),
        synonyms={"theatre": "theater"},
    ),
    "de": Vocabulary(
        numbers=_count(
            "null ein zwei drei vier funf sechs sieben acht neun zehn elf zwolf "
            "dreizehn vierzehn funfzehn sechzehn siebzehn achtzehn neunzehn",
            "zwanzig dreissig vierzig funfzig sechzig siebzig achtzig neunzig",
            lambda ten, unit: f"{unit}und{ten}",
        )
        | {"eins": 1, "zwo": 2},
        joiners=_words("zu mal komma punkt"),
        fillers=_words("der die das den dem eingang quelle modus nummer bitte"),
        synonyms={"komponente": "component", "komponenten": "component"},
    ),
    "es": Vocabulary(
        numbers=_count(
            "cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece "
            "catorce quince dieciseis diecisiete dieciocho diecinueve",
            "veinte treinta cuarenta cincuenta sesenta setenta ochenta noventa",
            lambda ten, unit: f"veinti{unit}" if ten == "veinte" else f"{ten}y{unit}",
        )
        | {"un": 1, "una": 1, "tercios": 3, "novenos": 9},
        joiners=_words("a por coma punto con"),
        fillers=_words("el la entrada fuente modo numero por favor"),
        synonyms={"componente": "component", "componentes": "component"},
    ),
    "fr": Vocabulary(
        numbers=_french()
        | {"soixanteetonze": 71, "quatrevingt": 80, "quatrevingts": 80}
        | {"une": 1, "tiers": 3, "neuvieme": 9, "neuviemes": 9},
        joiners=_words("sur par pour a virgule"),
        fillers=_words("le la l entree numero s il te vous plait"),
        synonyms={"composante": "component", "composantes": "component"}
        | {"peritel": "scart"},
    ),
    "nl": Vocabulary(
        numbers=_count(
            "nul een twee drie vier vijf zes zeven acht negen tien elf twaalf dertien "
            "veertien vijftien zestien zeventien achttien negentien",
            "twintig dertig veertig vijftig zestig zeventig tachtig negentig",
            lambda ten, unit: f"{unit}en{ten}",
        ),
        joiners=_words("bij op tot staat komma punt"),
        fillers=_words("de het ingang bron modus nummer alsjeblieft alstublieft graag"),
        synonyms={},
    ),
}
