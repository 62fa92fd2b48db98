"""Finds the options under which a simulated display replies as the reported one does.

Each of the dialect's traits is tried on a scratch display, and the one that brings most
replies into line is kept, until none helps. What is still different then is replayed.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ..display import Display
from ..options import Options
from ..readings import READINGS
from .dialects import Dialect, Trait
from .verdicts import Verdict, outcome_of

# A scratch display gets its frames so late and so far apart that no waiting time matters.
_START, _PAUSE = 1e12, 100.0

type Make = Callable[[Options], Display]


def merged(options: Options, more: Options) -> Options:
    """Return both sets of options, with their lists of names joined."""
    both: Any = {**options, **more}
    for key in ("readings", "knows", "lacks"):
        if key in both:
            lists: Any = [options, more]
            both[key] = [name for each in lists for name in each.get(key, ())]
    result: Options = both
    return result


class ReplyFitter:
    """Compares the replies of scratch displays with those of a report."""

    def __init__(
        self, dialect: Dialect, verdicts: Mapping[str, Verdict], make: Make
    ) -> None:
        self._dialect = dialect
        self._make = make
        # A command could change what a request answers, so the requests go first.
        kinds = ("request", "input", "command")
        self._verdicts = {
            t: v for k in kinds for t, v in verdicts.items() if v.kind == k
        }

    def traits(self, options: Options) -> Iterator[Trait]:
        """Yield the traits that the display has."""
        display = self._make(options)
        allowed = set(READINGS[display.model.family])
        left = [
            each
            for each in self._dialect.traits(display)
            if allowed.issuperset(each.options.get("readings", ()))
        ]
        best = self._score(options)
        while left:
            scores = [self._score(merged(options, each.options)) for each in left]
            if max(scores) <= best:
                return
            best = max(scores)
            trait = left.pop(scores.index(best))
            options = merged(options, trait.options)
            yield trait

    def fixed_replies(
        self, options: Options
    ) -> Iterator[tuple[str, dict[bytes, bytes]]]:
        """Yield each difference that no option gives, with the reply that stands in."""
        dialect, display = self._dialect, self._make(options)
        inputs = [each.command for each in dialect.inputs_of(display).values()]
        for text, reply in self._replies(options).items():
            frame, kind, outcome, replies = self._verdicts[text]
            is_same = outcome == outcome_of(dialect, reply)
            if self._fits(text, reply) or outcome == "unasked" or text in inputs:
                continue
            if (
                outcome == "answered"
                and kind == "command"
                and dialect.knows(display, text)
            ):
                continue  # The scratch display is on another input, or in another mode.
            if is_same and outcome == "answered":
                if display.show(frame) == frame.hex(" ").upper() and replies:
                    yield (
                        f"It answers {text} in a form that is not simulated: {display.show(replies[-1])}",
                        {},
                    )
            elif replies or outcome != "answered":
                fixed = replies[-1] if replies else display.refusal_of(frame)
                yield self._describe(text, outcome, display.show(fixed)), {frame: fixed}
            else:
                yield f"It answers {text}, but the report does not say how", {}

    @staticmethod
    def _describe(text: str, outcome: str, reply: str) -> str:
        return {
            "silent": f"It leaves {text} unanswered",
            "refused": f"It refuses {text} with {reply}",
        }.get(outcome, f"It answers {text} with {reply}")

    def _score(self, options: Options) -> int:
        """Count two for a reply of the right form, and one for the right outcome."""
        return sum(
            self._fits(text, reply)
            + (outcome_of(self._dialect, reply) == self._verdicts[text].outcome)
            for text, reply in self._replies(options).items()
        )

    def _fits(self, text: str, reply: bytes) -> bool:
        dialect, (_, _, outcome, replies) = self._dialect, self._verdicts[text]
        if not replies:
            return (outcome == "answered") == (outcome_of(dialect, reply) == "answered")
        return dialect.shape(text, reply) in [dialect.shape(text, x) for x in replies]

    def _replies(self, options: Options) -> dict[str, bytes]:
        display = self._make(merged(options, self._dialect.scratch_options))
        return {
            text: display.deliver([display], verdict.frame, _START + _PAUSE * n)
            for n, (text, verdict) in enumerate(self._verdicts.items())
        }
