"""Reads the file that Home Assistant downloads as a display's diagnostics.

The file comes from a stranger. It is only ever parsed as JSON, each value is checked
before it is used, and no text of it is printed without its control characters spelt out.
"""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
import json
import os
from pathlib import Path
import re
from typing import Any, NamedTuple

from ..models import MODELS

MAX_FILE_SIZE = 1_000_000
MAX_ITEMS = 1000
MAX_TEXT_LENGTH = 2000
MAX_SECONDS = 600
_HEX = re.compile(r"(?:[0-9A-F*]{2}(?: |$))*")
_KEY = re.compile(r"[a-z0-9_]{1,40}")
_PRINTABLE = re.compile(r"[ -~]*")


class ReportError(ValueError):
    """A file is no usable report."""


class InputFinding(NamedTuple):
    """What a check found of an input."""

    label: str
    command: str | None  # Reports before 1.4.0 lack it.
    is_taken: bool
    code: str | None
    reply_ms: float | None


class Entry(NamedTuple):
    """How often one frame had one outcome, in one situation."""

    sent: bytes
    when: str
    outcome: str
    times: int
    heard: tuple[bytes, ...]
    is_given_up: bool = False


@dataclass(frozen=True, kw_only=True)
class Report:
    """What a report says about its display."""

    model: str
    set_id: str | None
    baud: int | None
    parity: str | None
    one_way: bool
    own_inputs: list[str]  # The owner has added the inputs of these commands.
    has_evidence: bool  # Reports before 1.4.0 have only the last few frames.
    source: str | None
    name: str | None
    learnt: dict[str, str | bool]
    inputs: dict[str, InputFinding]
    # Each request of the check has its values, or None if it was not answered.
    requests: dict[str, dict[str, str] | None]
    unknown_code: str | None
    entries: list[Entry]
    times: dict[str, float]
    errors: Counter[str]


class _Node:
    """A value in the file, which knows its place for an error's sake."""

    def __init__(self, value: Any, place: str = "") -> None:
        self.value = value
        self._place = place

    def __getitem__(self, key: str) -> _Node:
        return _Node(self._as(dict, "an object", {}).get(key), f"{self._place}.{key}")

    def items(self) -> list[tuple[str, _Node]]:
        keys = self._as(dict, "an object", {})
        if not all(map(_PRINTABLE.fullmatch, keys)):
            raise self.damage("has a key that is no plain text")
        return [(key, self[key]) for key in keys]

    def each(self) -> list[_Node]:
        values = self._as(list, "a list", [])
        return [_Node(x, f"{self._place}[{n}]") for n, x in enumerate(values)]

    def text(self) -> str | None:
        text: str | None = self._as(str, "a text", None)
        if not _PRINTABLE.fullmatch(text or ""):
            raise self.damage("is no plain text")
        return text

    def flag(self) -> bool:
        return bool(self._as(bool, "true or false", default=False))

    def number(self, highest: float) -> float | None:
        number: float | None = self._as(int | float, "a number", None)
        if number is not None and not 0 <= number <= highest:
            raise self.damage(f"is not between 0 and {highest}")
        return number

    def data(self) -> bytes:
        """Return bytes in hexadecimal, with a dash for each one that was masked."""
        text = (self.text() or "").replace("**", "2D")
        if "*" in text or not _HEX.fullmatch(text):
            raise self.damage("is not hexadecimal")
        return bytes.fromhex(text)

    def damage(self, what: str) -> ReportError:
        return ReportError(f"it is damaged: {self._place[1:]} {what}")

    def _as(self, kind: Any, name: str, default: Any) -> Any:
        if self.value is None:
            return default
        if not isinstance(self.value, kind):
            raise self.damage(f"is not {name}")
        limit = MAX_TEXT_LENGTH if kind is str else MAX_ITEMS
        if kind in (str, list, dict) and len(self.value) > limit:
            raise self.damage("is too long")
        return self.value


def read_report(path: str | os.PathLike[str]) -> Report:
    """Return what a file says, or raise `ReportError`."""
    root = _find_report(_load(Path(path)))
    data, check, state = root["data"], root["check"], root["state"]
    if (model := data["model"].text()) not in MODELS:
        raise ReportError(f"its model, {model!r:.60}, is not one of the simulator's")
    requests = {
        name: {
            k: v.text() or ""
            for k, v in each["values"].items()
            if isinstance(v.value, str)
        }
        if each["answered"].flag()
        else None
        for name, each in check["requests"].items()
    }
    names = [(each or {}).get("product_code") for each in requests.values()]
    has_evidence, baud = (
        root["exchanges"].value is not None,
        data["baud_rate"].number(10**6),
    )
    set_id = data["set_id"]
    return Report(
        model=model,
        set_id=str(set_id.number(256))
        if isinstance(set_id.value, int)
        else set_id.text(),
        baud=None if baud is None else int(baud),
        parity=data["parity"].text(),
        one_way=data["one_way"].flag(),
        own_inputs=[e.text() or "" for e in root["options"]["own_inputs"].each()],
        has_evidence=has_evidence,
        source=state["source"].text(),
        name=next(filter(None, [state["product_code"].text(), *names]), None),
        learnt={
            key: each.text() or "" if isinstance(each.value, str) else bool(each.value)
            for key, each in root["learnt"].items()
        },
        inputs={key: _input(key, each) for key, each in check["inputs"].items()},
        requests=requests,
        unknown_code=check["unknown_code"].text(),
        entries=[*map(_entry, root["exchanges"].each())]
        if has_evidence
        else _entries_of_frames(root["frames"], is_on=state["power"].flag()),
        times={
            key: each.number(MAX_SECONDS) or 0 for key, each in root["times"].items()
        },
        errors=Counter(each["error"].text() or "" for each in root["errors"].each()),
    )


def _load(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_SIZE + 1)
    except OSError as error:
        raise ReportError(f"it cannot be read: {error.strerror}") from None
    if len(content) > MAX_FILE_SIZE:
        raise ReportError("it is far too large: a report has less than 200 kB")
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        raise ReportError(
            f"it is not JSON, or is cut short (line {error.lineno})"
        ) from None
    except RecursionError, ValueError:
        raise ReportError("it is not JSON") from None


def _find_report(value: Any) -> _Node:
    """Return the integration's part, which Home Assistant wraps in facts of its own."""
    for _ in range(2):
        if isinstance(value, dict) and "port_kind" in value:
            return _Node(value)
        value = value.get("data") if isinstance(value, dict) else None
    raise ReportError("it is not the diagnostics of a plasma display")


def _input(key: str, node: _Node) -> InputFinding:
    if not _KEY.fullmatch(key):
        raise node.damage("is no input's key")
    return InputFinding(
        label=node["label"].text() or "",
        command=node["command"].text(),
        is_taken=node["taken"].flag(),
        code=node["reads_back"].text(),
        reply_ms=node["reply_ms"].number(1000 * MAX_SECONDS),
    )


def _entry(node: _Node) -> Entry:
    return Entry(
        sent=node["sent"].data(),
        when=node["when"].text() or "",
        outcome=node["outcome"].text() or "",
        times=int(node["count"].number(2**53) or 0),
        heard=tuple(each.data() for each in node["heard"].each()),
        is_given_up=node["given_up"].flag(),
    )


def _entries_of_frames(frames: _Node, *, is_on: bool) -> list[Entry]:
    """Pair each frame that was sent with what followed. Its outcome is still to be told."""
    items = [
        (e["direction"].text() == "sent", e["bytes"].data()) for e in frames.each()
    ]
    starts = [n for n, (is_sent, _) in enumerate(items) if is_sent]
    pairs = Counter(
        (items[start][1], b"".join(data for _, data in items[start + 1 : end]))
        for start, end in pairwise(starts)
    )
    when = "on" if is_on else "standby"
    return [Entry(sent, when, "", n, (heard,)) for (sent, heard), n in pairs.items()]
