"""Names as speech recognition writes them."""

import pytest
from unicode_rbnf import RbnfEngine

from custom_components.plasma_rs232.voice.language import LANGUAGES
from custom_components.plasma_rs232.voice.matching import Matcher
from devtools.project import INTEGRATION

NAMES = [
    *("HDMI 1", "HDMI 2", "Input 4", "Component 1", "SCART", "PC", "Canal+", "Télé"),
    *("Xbox 360", "Theater 1", "Dot by dot", "14:9", "4:3", "2.35:1", "Wide", "Wide 2"),
]


def match(said, names=NAMES, language="en", **aliases):
    return Matcher(language).match(said, {name: name for name in names}, aliases)


@pytest.mark.parametrize(
    ("language", "said", "name"),
    [
        ("en", "H D M I two", "HDMI 2"),
        ("en", "H.D.M.I. 2.", "HDMI 2"),
        ("en", "hdmi too", "HDMI 2"),
        ("en", "HDMI to, please", "HDMI 2"),
        ("en", "ＨＤＭＩ\u00a0２", "HDMI 2"),  # noqa: RUF001
        ("en", "the input HDMI number one", "HDMI 1"),
        ("en", "input for", "Input 4"),
        ("en", "four", "Input 4"),
        ("en", "theatre one", "Theater 1"),
        ("en", "theater mode", "Theater 1"),
        ("en", "fourteen by nine", "14:9"),
        ("en", "14x9", "14:9"),
        ("en", "four to three", "4:3"),
        ("en", "two point three five to one", "2.35:1"),
        ("en", "two thirty-five to one", "2.35:1"),
        ("en", "dot-by-dot", "Dot by dot"),
        ("en", "x box three sixty", "Xbox 360"),
        ("en", "wide", "Wide"),
        ("en", "wide two", "Wide 2"),
        ("en", "tele", "Télé"),
        ("de", "vierzehn zu neun", "14:9"),
        ("de", "zwei Komma fünfunddreißig zu eins", "2.35:1"),
        ("de", "2,35 zu 1", "2.35:1"),
        ("de", "HDMI zwo, bitte", "HDMI 2"),
        ("de", "den Eingang vier", "Input 4"),
        ("de", "Komponente eins", "Component 1"),
        ("de", "HDMI one", "HDMI 1"),
        ("fr", "quatorze neuvièmes", "14:9"),
        ("fr", "quatre tiers", "4:3"),
        ("fr", "deux virgule trente-cinq sur un", "2.35:1"),
        ("fr", "l'entrée quatre, s'il te plaît", "Input 4"),
        ("fr", "la péritel", "SCART"),
        ("fr", "canal plus", "Canal+"),
        ("fr", "théâtre un", "Theater 1"),
        ("es", "catorce por nueve", "14:9"),
        ("es", "dos coma treinta y cinco a uno", "2.35:1"),
        ("es", "¡la entrada cuatro, por favor!", "Input 4"),
        ("nl", "veertien bij negen", "14:9"),
        ("nl", "twee komma vijfendertig staat tot één", "2.35:1"),
        ("nl", "de pc alsjeblieft", "PC"),
    ],
)
def test_a_name_is_understood(language, said, name):
    assert match(said, language=language) == [name]


@pytest.mark.parametrize(
    "said", ["", " ?", "the", "HDMI three", "HDMI twelve", "HD", "PC two", "by", "nine"]
)
def test_nothing_is_guessed(said):
    assert match(said) == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_numbers_agree_with_the_unicode_spelling_rules(language):
    engine = RbnfEngine.for_language(language)
    names = [f"Box {number}" for number in range(100)]
    for number, name in enumerate(names):
        said = f"box {engine.format_number(number).text}".replace("\xad", "")
        assert match(said, names, language) == [name], said


@pytest.mark.parametrize(
    "names",
    [
        ["2.10", "21.0"],
        ["Xbox One", "Xbox 1"],
        ["The Box", "Box"],
        ["Rose", "Rosé"],
        ["📺", "🎮"],
    ],
)
def test_the_closest_of_similar_names_wins(names):
    for name in names:
        assert match(f"{name.upper()}.", names) == [name]


def test_each_step_of_forgiveness_is_taken_only_if_needed():
    assert match("x-box one", ["Xbox One", "Xbox 1"]) == ["Xbox One"]
    assert match("the box one", ["The Box 1", "Box 1"]) == ["The Box 1"]
    assert match("the xbox one", ["Xbox One", "Xbox 1"]) == ["Xbox One", "Xbox 1"]


def test_a_joining_word_counts_unless_it_is_between_numbers():
    assert match("one", ["X 1", "1 X"]) == []


def test_a_listed_name_comes_before_an_alias_and_a_hidden_one():
    assert match("PC", ["PC", "Den"], Den=["PC"]) == ["PC"]
    assert match("RGB", ["Den"], Den=["RGB1"], hidden=["RGB2"]) == ["Den"]
    assert match("RGB two", ["Den"], Den=["RGB1"], hidden=["RGB2"]) == ["hidden"]


def test_every_translation_has_a_language_file():
    languages = {path.stem for path in (INTEGRATION / "translations").iterdir()}
    assert languages == set(LANGUAGES)
