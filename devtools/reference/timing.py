"""The table of times, written from each protocol's record."""

from collections import defaultdict
from dataclasses import fields

from custom_components.plasma_rs232.protocol import MODELS, Timing

_PROTOCOLS = {
    "Binary": "px_50xr5",
    "ASCII": "pdp_503cmx",
    "Televisions": "krp_500a",
    "Panasonic": "panasonic_th_6",
}
_MEANINGS = {
    "reply": "A reply to a request",
    "unlikely_reply": "The same, where the display may well stay silent",
    "brief_reply": "The same, where it is most likely deaf",
    "command_reply": "An acknowledgement",
    "slow_reply": "The same for an input, a reset or a raw command",
    "power_reply": "The same for the power",
    "gap": "Idle line before a frame, at least",
    "blind_gap": "The same, after a frame that nothing acknowledges",
    "max_gap": "The same, at most, for a display that drops close frames",
    "power_gap": "Between two power commands",
    "key_gap": "Between the digits of a channel",
    "warm_up": "A warm-up",
    "acknowledged_warm_up": "The same, after an acknowledged power-on",
    "cool_down": "A cool-down",
    "blind_transition": "Either, with **Send only**",
    "settling_after_power": "Settling after power-on",
    "settling_after_input": "Settling after a change of input",
    "busy": "Refusing a command for no known reason",
    "lag": "Reporting the old value after a command",
    "power_lag": "The same for the power",
    "pause_after_power": "A fixed pause after a power command",
    "pause_after_input": "The same after an input or a signal type",
    "pause_after_request": "The same after a request",
}


def timing_table() -> str:
    """Return the times in seconds, with the sources of those that have one."""
    lines = [
        f"| Time | {' | '.join(_PROTOCOLS)} | Source |",
        "| --- " * (len(_PROTOCOLS) + 2) + "|",
    ]
    for field in fields(Timing):
        times = {
            k: getattr(MODELS[v].timing, field.name) for k, v in _PROTOCOLS.items()
        }
        by_source = defaultdict(list)
        for name, seconds in times.items():
            if seconds and seconds.source != "Presumed":
                by_source[seconds.source].append(name)
        sources = ". ".join(
            source if len(names) == len(times) else f"{', '.join(names)}: {source}"
            for source, names in by_source.items()
        )
        cells = " | ".join(f"{each:g}" if each else "" for each in times.values())
        lines.append(f"| {_MEANINGS[field.name]} | {cells} | {sources} |")
    return "\n".join(lines) + "\n"
