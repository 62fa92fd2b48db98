"""Typed commands that stand for the remote control, the source and the room."""

from collections.abc import Callable, Collection
from functools import partial

from .display_state import DisplayState
from .models import Family
from .signals import SIGNALS

_FAULTS = ("fan", "temperature", "module", "sensor")
_LEVELS = ("contrast", "brightness", "sharpness", "color", "tint")
_TEMPERATURES = range(5, 101)
_TV_HELP = "power on|off, input NAME, volume N, mute on|off, mains on|off, status, help"
_HELP = (
    f"power on|off, input NAME, volume N, mute on|off, {'|'.join(_LEVELS)} N, "
    f"signal NAME, fault {'|'.join(_FAULTS)} on|off, temperature N, mains on|off, "
    "status, help"
)


def choice(word: str, allowed: Collection[str]) -> str:
    """Return a word that is one of those allowed."""
    if word not in allowed:
        raise ValueError(f"expected one of: {', '.join(allowed)}")
    return word


def switch(word: str) -> bool:
    """Return whether a word is "on" rather than "off"."""
    return choice(word, ("on", "off")) == "on"


def number(word: str, allowed: range) -> int:
    """Return the whole number that a word spells, if it is allowed."""
    if not word.removeprefix("-").isdecimal() or int(word) not in allowed:
        raise ValueError(f"expected a number from {allowed[0]} to {allowed[-1]}")
    return int(word)


def _status(display: DisplayState) -> str:
    power = "on" if display.on else "standby" if display.mains else "mains off"
    parts = [
        power,
        display.input,
        f"signal {display.signals[display.input]}",
        f"volume {display.volume}{' (muted)' if display.muted else ''}",
        f"screen {display.screen}",
        *display.details,
        *(f"{fault} fault" for fault in sorted(display.faults)),
    ]
    set_id = "" if display.set_id is None else f" ID {display.set_id}"
    return f"{display.model.name}{set_id}: {', '.join(parts)}"


def _remote_key(display: DisplayState, key: str, word: str) -> Callable[[], None]:
    """Check a key's value at once, since in standby it will not be pressed."""
    if key == "input":
        return partial(display.set_input, choice(word, display.model.inputs))
    if key == "volume":
        return partial(display.set_volume, number(word, display.volumes))
    if key == "mute":
        return partial(setattr, display, "muted", switch(word))
    level = number(word, display.picture_range(key))
    return partial(display.set_level, key, level)


def run(display: DisplayState, text: str) -> str:
    """Carry out one command and return a line to show, or raise ValueError."""
    monitor = display.model.family not in (Family.TV, Family.PANASONIC)
    levels = _LEVELS if monitor else ()
    match text.lower().split():
        case ["help"]:
            return _HELP if monitor else _TV_HELP
        case ["status"]:
            pass
        case ["power", word]:
            display.set_power(on=switch(word) and display.mains)
        case ["mains", word]:
            display.set_mains(on=switch(word))
        case ["signal", word]:
            display.set_signal(choice(word, SIGNALS))
        case ["fault", name, word] if monitor:
            change = display.faults.add if switch(word) else display.faults.discard
            change(choice(name, _FAULTS))
        case ["temperature", word] if display.model.family is Family.ASCII:
            display.temperature = number(word, _TEMPERATURES)
        case [key, word] if key in {"input", "volume", "mute", *levels}:
            press = _remote_key(display, key, word)
            if display.on:
                press()
        case _:
            raise ValueError(f"not a command for this model: {text.strip()!r}")
    return _status(display)
