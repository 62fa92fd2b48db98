"""Works out a reported display's inputs, and how they differ from its model's."""

from collections.abc import Iterator, Mapping

from .dialects import Dialect, Input
from .report import Report
from .verdicts import Verdict


def inputs_of(
    report: Report,
    dialect: Dialect,
    usual: Mapping[str, Input],
    verdicts: Mapping[str, Verdict],
) -> tuple[dict[str, Input], str]:
    """Return the inputs by name, and the one that the display was on."""
    names = {each.command: name for name, each in usual.items()}
    codes = {each.command: each.code for each in usual.values()}
    keys: dict[str, str] = {}  # The report has these names for the commands.
    for command, verdict in verdicts.items():
        if verdict.kind == "input" and verdict.outcome == "answered":
            codes.setdefault(command, None)
        elif verdict.kind == "input" and verdict.outcome == "refused":
            codes.pop(command, None)
    checked = {
        key: each.command or dialect.command_of(key, each)
        for key, each in report.inputs.items()
    }
    if any(each.is_taken for each in report.inputs.values()):
        # The check tries each input that the integration knows of.
        codes = {
            c: code
            for c, code in codes.items()
            if c in verdicts and c not in checked.values()
        }
        codes = {
            c: code for c, code in codes.items() if verdicts[c].outcome == "answered"
        }
        for key, command in checked.items():
            if report.inputs[key].is_taken:
                codes[command], keys[command] = report.inputs[key].code, key
    inputs: dict[str, Input] = {}
    for command in sorted(codes, key=lambda each: [*names, each].index(each)):
        own = "own_" + "".join(filter(str.isalnum, command.lower()))
        key = keys.get(command) or names.get(command) or own
        name = names.get(command) or (own if key in usual else key)
        learnt = report.learnt.get(f"code_of_{key}")
        code = codes[command] if command in keys or not learnt else str(learnt)
        inputs[name], keys[command] = Input(command, code), key
    if report.unknown_code:
        command = next((c for c in dialect.spare_commands() if c not in codes), "")
        name = f"unknown_{command[-1:]}".lower()
        return {**inputs, name: Input(command, report.unknown_code)}, name
    shown = (
        name for name, each in inputs.items() if keys[each.command] == report.source
    )
    return inputs, next(shown, next(iter(inputs), ""))


def input_differences(
    usual: Mapping[str, Input], inputs: Mapping[str, Input]
) -> Iterator[str]:
    """Say how some inputs differ from the usual ones."""
    if missing := [name for name in usual if name not in inputs]:
        yield f"It lacks these inputs: {', '.join(missing)}"
    for name, (command, code) in inputs.items():
        if name.startswith("unknown_"):
            yield f"It has an input that is reported as {code}, whose command is not known"
        elif name not in usual:
            yield f"It has the input {name}: selected by {command}, reported as {code}"
        elif code != usual[name].code:
            yield f"It reports {name} as {code}, not as {usual[name].code}"
