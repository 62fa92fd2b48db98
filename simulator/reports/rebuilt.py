"""The display of a report, and how it differs from its model's usual simulation."""

from collections.abc import Iterator
from dataclasses import dataclass
import os
from typing import Any, Unpack

from ..binary_commands import CHARACTERS
from ..binary_display import CHATTER, BinaryDisplay
from ..display import Display
from ..factory import make_display
from ..line import Line
from ..models import MODELS, Family
from ..options import Options
from .dialects import DIALECTS, Dialect, Trait
from .inputs import input_differences, inputs_of
from .replies import ReplyFitter, merged
from .report import Report, ReportError, read_report
from .times import time_traits, turnaround_of
from .verdicts import Verdict, verdicts_of


@dataclass(frozen=True)
class Rebuilt:
    """All that it takes to simulate a reported display."""

    report: Report
    options: Options
    differences: tuple[str, ...]

    def display(self, **options: Unpack[Options]) -> Display:
        """Return a new display. The options go over the report's."""
        return _make(self.report, merged(self.options, options))

    @property
    def line_settings(self) -> dict[str, Any]:
        """The arguments of the display's `Line`."""
        report = self.report
        return {
            "baud": report.baud,
            "parity": report.parity,
            "turnaround": turnaround_of(report),
        }

    @property
    def summary(self) -> str:
        """The differences and what the report lacks, for a maintainer to read."""
        report, name = self.report, MODELS[self.report.model].name
        head = f"This display differs from the usual simulation of {report.model} ({name}):"
        lines = [head, *(f"- {each}." for each in self.differences)]
        if not self.differences:
            lines = [
                f"This display is like the usual simulation of {report.model} ({name})."
            ]
        errors = ", ".join(f"{error} ({n})" for error, n in report.errors.items())
        notes = {
            f"Its latest errors: {errors}.": errors,
            "It is set up to send only.": report.one_way,
            "The report has no check, so the other inputs are presumed.": not report.inputs,
            "The report is from before 1.4.0, or of a display that was never loaded: it has few times, and only the last frames.": not report.has_evidence,
        }
        return "\n".join([*lines, *(note for note, holds in notes.items() if holds)])


def from_report(path: str | os.PathLike[str]) -> Rebuilt:
    """Return the display that a file describes, or raise `ReportError`."""
    try:
        rebuilt = _rebuild(read_report(path))
        Line([rebuilt.display()], **rebuilt.line_settings)
    except ValueError as error:
        reason = (
            str(error) if isinstance(error, ReportError) else f"it is damaged: {error}"
        )
        raise ReportError(f"{os.fspath(path)} is no usable report: {reason}") from None
    return rebuilt


def _make(report: Report, options: Options) -> Display:
    set_id: int | str | None = report.set_id
    if report.set_id and MODELS[report.model].family is not Family.ASCII:
        set_id = int(report.set_id)
    return make_display(report.model, set_id or None, **options)


def _rebuild(report: Report) -> Rebuilt:
    usual = _make(report, {})
    dialect = DIALECTS[usual.model.family](report)
    verdicts, usual_inputs = verdicts_of(report, dialect), dialect.inputs_of(usual)
    inputs, first_input = inputs_of(report, dialect, usual_inputs, verdicts)
    options: Options = {**dialect.input_options(inputs), "first_input": first_input}
    found = dialect.inputs_of(_make(report, options))
    differences = [*input_differences(usual_inputs, found)]

    fitter = ReplyFitter(dialect, verdicts, lambda each: _make(report, each))
    for trait in [*fitter.traits(options)]:
        options = merged(options, trait.options)
        differences.append(trait.meaning)
    replies: dict[bytes, bytes] = {}
    for meaning, reply in [
        *fitter.fixed_replies(options),
        *_stuck_input(report, dialect, verdicts),
    ]:
        replies |= reply
        differences.append(meaning)
    for trait in (
        *_other_traits(report, dialect, usual, options),
        *time_traits(report, usual),
    ):
        options = merged(options, trait.options)
        differences += filter(None, [trait.meaning])
    return Rebuilt(report, {**options, "replies": replies}, tuple(differences))


def _stuck_input(
    report: Report, dialect: Dialect, verdicts: dict[str, Verdict]
) -> Iterator[tuple[str, dict[bytes, bytes]]]:
    frame = dialect.request_frame(dialect.input_request) or b""
    verdict = verdicts.get(dialect.text_of(frame) or "")
    has_no_codes = report.inputs and not any(x.code for x in report.inputs.values())
    if has_no_codes and verdict and verdict.outcome == "answered" and verdict.replies:
        yield "It always reports the same input", {frame: verdict.replies[-1]}


def _other_traits(
    report: Report, dialect: Dialect, usual: Display, options: Options
) -> Iterator[Trait]:
    """Yield what the replies of a display that is on do not show."""
    baud, parity = report.baud or usual.baud, report.parity or usual.parity
    if (baud, parity) != (usual.baud, usual.parity):
        yield Trait(f"Its line has {baud} baud and parity {parity}", {})
    heard = [each for each in report.entries if each.outcome in ("answered", "refused")]
    speaks = any(each.when == "standby" for each in heard)
    wakes = any(
        each.when == "silent"
        and dialect.kind_of(dialect.text_of(each.sent) or "") == "power"
        for each in heard
    )
    is_silent = getattr(usual, "silent_in_standby", None)
    if is_silent is not None and (speaks or wakes) and speaks == is_silent:
        meaning = "It answers in standby" if speaks else "It is silent in standby"
        yield Trait(meaning, {"silent_in_standby": not speaks})
    if not isinstance(usual, BinaryDisplay):
        return
    if any(CHATTER in data for each in report.entries for data in each.heard):
        yield Trait(
            "It sends a frame of its own about once a second", {"chatter": True}
        )
    name = report.name or ""
    if "name" not in options and name and CHARACTERS.keys() >= set(name):
        is_usual = name.startswith(usual.model.name)
        yield Trait("" if is_usual else f"It calls itself {name}", {"name": name})
