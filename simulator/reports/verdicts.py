"""Decides from a report's exchanges what the display does with each frame.

One answer outweighs any number of failures, which a busy spell or the line explains.
A command counts as turned down only if a call was given up on it, since some displays
refuse or ignore a value that they have already.
"""

from collections import defaultdict
from typing import NamedTuple

from ..framing import seal
from .dialects import Dialect
from .report import Entry, Report

# A frame has to fail so often before that is believed.
MIN_FAILURES, MIN_UNREADABLE = 2, 3


class Verdict(NamedTuple):
    """What comes of one frame, on a display that is on and ready."""

    frame: bytes
    kind: str
    outcome: str  # This is answered, refused, silent or unreadable.
    replies: tuple[bytes, ...]  # Without any, the report has not kept their form.


def outcome_of(dialect: Dialect, reply: bytes) -> str:
    """Return what a reply amounts to."""
    if not reply:
        return "silent"
    return "refused" if dialect.is_refusal(reply) else "answered"


def verdicts_of(report: Report, dialect: Dialect) -> dict[str, Verdict]:
    """Return the verdict on each raw command of which the report tells enough."""
    by_text: dict[str, list[Entry]] = defaultdict(list)
    for entry in report.entries:
        if text := dialect.text_of(entry.sent):
            by_text[text].append(_with_replies(entry, dialect))
    was_on = any(each.when in ("on", "settling") for each in report.entries)
    verdicts = {
        text: verdict
        for text, entries in by_text.items()
        if (verdict := _verdict(entries, dialect.kind_of(text), was_on=was_on))
    }
    for name, values in report.requests.items():
        if (frame := dialect.request_frame(name)) and (text := dialect.text_of(frame)):
            verdicts[text] = _as_checked(frame, values, verdicts.get(text))
    for key in report.learnt:
        name = key.removeprefix("lacks_")
        if name != key and (frame := dialect.request_frame(name)):
            verdicts.setdefault(
                name, Verdict(frame, "request", "refused", (seal("ERR"),))
            )
    return verdicts


def _with_replies(entry: Entry, dialect: Dialect) -> Entry:
    """Return an entry with only the replies among its bytes, and with their outcome."""
    replies = tuple(dialect.reply_in(each) for each in entry.heard)
    if entry.outcome in ("", "unasked"):
        reply = replies[-1] if replies else b""
        outcome = outcome_of(dialect, reply)
        return entry._replace(heard=replies, outcome=entry.outcome or outcome)
    return entry._replace(heard=(b"",) if entry.outcome == "silent" else replies)


def _verdict(entries: list[Entry], kind: str, *, was_on: bool) -> Verdict | None:
    def verdict(outcome: str, some: list[Entry]) -> Verdict:
        replies = tuple(reply for each in some for reply in each.heard)
        return Verdict(entries[0].sent, kind, outcome, replies)

    def having(outcome: str) -> list[Entry]:
        return [each for each in entries if each.outcome == outcome]

    if answered := having("answered"):
        return verdict("answered", answered)
    if having("sent") and (later := having("unasked")):
        return verdict("unasked", later)  # Nothing was waiting for these replies.
    if sum(each.times for each in having("unreadable")) >= MIN_UNREADABLE:
        return verdict("unreadable", having("unreadable"))
    for outcome in ("refused", "silent"):
        # A display that has never been seen on may have refused to tell its power.
        whens = ("on", "settling") if was_on else ("unknown",) * (outcome == "refused")
        failed = [each for each in having(outcome) if each.when in whens]
        is_often = sum(each.times for each in failed) >= MIN_FAILURES
        is_given_up = any(each.is_given_up for each in failed)
        if is_given_up or (is_often and kind in ("request", "input")):
            return verdict(outcome, failed)
    return None


def _as_checked(
    frame: bytes, values: dict[str, str] | None, seen: Verdict | None
) -> Verdict:
    """Return the verdict on a request, on which the check has the last word."""
    if values is None:
        has_failed = seen and seen.outcome != "answered"
        return seen if seen and has_failed else Verdict(frame, "request", "refused", ())
    if layout := values.get("layout"):
        # The reply was masked, since it may hold a serial number.
        start = len(layout) - len(layout.removeprefix(frame[-4:-1].decode())) + 15
        hours = values.get("hour_meter", "")
        reply = seal(layout[:start] + hours + layout[start + len(hours) :])
        return Verdict(frame, "request", "answered", (reply,))
    if frame.startswith(b"\x02") and "data" in values:
        return Verdict(frame, "request", "answered", (seal(values["data"]),))
    is_answered = seen and seen.outcome == "answered"
    return seen if seen and is_answered else Verdict(frame, "request", "answered", ())
