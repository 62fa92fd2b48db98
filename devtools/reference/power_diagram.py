"""The diagram of the power phases, drawn from their table."""

from collections import defaultdict

from custom_components.plasma_rs232.protocol.control.power import (
    FROM_ANY_PHASE,
    TRANSITIONS,
)


def power_diagram() -> str:
    """Return the diagram as a Mermaid block."""
    tables = {"ANY": FROM_ANY_PHASE} | {k.name: v for k, v in TRANSITIONS.items()}
    arrows: dict[tuple[str, str], list[str]] = defaultdict(list)
    for origin, table in tables.items():
        for event, phase in table.items():
            arrows[origin, phase.name].append(event.name.lower().replace("_", " "))
    return "\n".join(
        (
            "```mermaid",
            "stateDiagram-v2",
            '    state "Any phase without an arrow of its own" as ANY',
            "    [*] --> UNKNOWN",
            *(f"    {a} --> {b}: {', '.join(why)}" for (a, b), why in arrows.items()),
            "```\n",
        )
    )
