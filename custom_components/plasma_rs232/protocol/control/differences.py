"""How the findings of a check differ from what the manual says. No I/O."""

from typing import NamedTuple

from ..drivers.base import AnyDriver
from ..features.settings import SOURCE
from ..features.table import Input
from .display_check import Findings


class Differences(NamedTuple):
    """The keys of the inputs and values that differ from the manual."""

    missing_inputs: list[str]
    extra_inputs: list[str]
    other_codes: list[str]  # These inputs' codes differ from the manual's.
    unreported: list[str]
    # The command that probably selects the starting input, if no table has that input.
    unknown_input: str | None


def differences(driver: AnyDriver, findings: Findings) -> Differences:
    """Compare what a check has just found with a display's table."""
    table, inputs, requests = driver.table, findings["inputs"], findings["requests"]
    taken = [each for each in table.possible_inputs if inputs[each.key]["taken"]]
    can_name_input = any(SOURCE in each["values"] for each in requests.values())

    def has_other_code(each: Input) -> bool:
        if (code := inputs[each.key]["reads_back"]) is None:
            return can_name_input
        return not (each.is_own or driver.is_manuals_code(each.key, code))

    code = findings.get("unknown_code")
    return Differences(
        missing_inputs=[each.key for each in table.inputs if each not in taken],
        extra_inputs=[each.key for each in taken if each not in table.inputs],
        other_codes=[e.key for e in taken if e in table.inputs and has_other_code(e)],
        unreported=[
            key
            for each in table.requests
            if each.documented and not requests[each.name]["answered"]
            for key in sorted(each.keys)
        ],
        unknown_input=driver.command_for_code(code) if code else None,
    )
