"""The power of one display, as a state machine without I/O.

Everything that decides what is sent, asked and shown about power is in this file.
The caller reports events with their times, and carries out `next_step`.

A *phase* is what the display is believed to be doing:

    UNKNOWN    nothing has been heard or sent yet
    ON         it takes commands
    STANDBY    it says that it is off
    STARTING   it was told to come on, and has shown no sign of that yet
    WARMING    it is coming on: deaf, or on but not ready
    STOPPING   it was told to go off, and has shown no sign of that yet
    COOLING    it is going off, and deaf
    MAYBE_WAKING   it stopped answering in standby, most likely woken by the remote
    SILENT     it does not answer: no mains, or a model that is silent in standby

The display is the authority, so a report moves every phase. The exceptions are
STARTING and STOPPING, in which a contrary report may only be a slow one.

A *wish* is a call to turn on or off. The latest direction replaces the other. A wish
is pursued until the display acknowledges it or is found in that state, and is then
over for good, so that it never fights the remote. Its caller may be released
earlier, where waiting would tell it nothing.
"""

from dataclasses import dataclass
from enum import Enum, auto
from math import inf

from ..errors import NoReplyError, PlasmaError

# The manuals forbid power commands back to back.
POWER_GAP = 1.5
# How long a wish is tried. Nothing is sent later than EXPIRY, whatever held it up.
RETRY_TIME = 30.0
EXPIRY = 60.0
# No manual gives a warm-up or cool-down time: this allows for 25 s, and a slow request.
LONGEST_TRANSITION = 28.0
# After an acknowledged power-on there is good reason to wait longer.
LONGEST_WARM_UP = 55.0
# How long a display may go on reporting the state that it was told to leave.
SLOWEST_START = 20.0
# Unanswered requests in a row that make a silence.
MISSES = 5
FIRST_MISSES = 2
# Between two requests in a transition: while something waits for it, and otherwise.
FAST_POLL = 0.35
SLOW_POLL = 1.0


class Phase(Enum):
    """What the display is believed to be doing."""

    UNKNOWN = auto()
    ON = auto()
    STANDBY = auto()
    STARTING = auto()
    WARMING = auto()
    STOPPING = auto()
    COOLING = auto()
    MAYBE_WAKING = auto()
    SILENT = auto()


class Event(Enum):
    """What moves a phase."""

    ACCEPTED_ON = auto()  # acknowledged, or written where nothing is
    ACCEPTED_OFF = auto()
    SAYS_ON = auto()
    SAYS_NOT_READY = auto()  # on, but it takes no commands yet
    SAYS_STANDBY = auto()
    MISS = auto()  # one request went unanswered
    SILENCE = auto()  # enough of them did
    OVERDUE = auto()  # the phase has lasted as long as it can
    PRESUMED = auto()  # the same, for a display that cannot answer


class PowerStep(Enum):
    """What the caller is to do."""

    SEND_ON = auto()
    SEND_OFF = auto()
    ASK = auto()
    ASK_BRIEFLY = auto()  # it is deaf: do not wait long for an answer


_FROM_ANY_PHASE = {
    Event.ACCEPTED_ON: Phase.STARTING,
    Event.ACCEPTED_OFF: Phase.STOPPING,
    Event.SAYS_ON: Phase.ON,
    Event.SAYS_NOT_READY: Phase.WARMING,
    Event.SAYS_STANDBY: Phase.STANDBY,
}
# These go first. An event that is in neither table leaves the phase as it is.
_TRANSITIONS: dict[Phase, dict[Event, Phase]] = {
    Phase.UNKNOWN: {Event.SILENCE: Phase.SILENT},
    Phase.ON: {Event.SILENCE: Phase.SILENT},
    Phase.STANDBY: {Event.MISS: Phase.MAYBE_WAKING},
    Phase.STARTING: {
        Event.SAYS_STANDBY: Phase.STARTING,
        Event.MISS: Phase.WARMING,
        Event.OVERDUE: Phase.WARMING,
        Event.PRESUMED: Phase.ON,
    },
    Phase.WARMING: {Event.OVERDUE: Phase.SILENT},
    Phase.STOPPING: {
        Event.SAYS_ON: Phase.STOPPING,
        Event.SAYS_NOT_READY: Phase.STOPPING,
        Event.MISS: Phase.COOLING,
        Event.SILENCE: Phase.SILENT,
        Event.OVERDUE: Phase.COOLING,
        Event.PRESUMED: Phase.STANDBY,
    },
    Phase.COOLING: {Event.OVERDUE: Phase.SILENT},
    Phase.MAYBE_WAKING: {Event.OVERDUE: Phase.SILENT},
    Phase.SILENT: {},
}
_COMING_ON = frozenset({Phase.STARTING, Phase.WARMING})
_GOING_OFF = frozenset({Phase.STOPPING, Phase.COOLING})
_CHANGING = _COMING_ON | _GOING_OFF


@dataclass(frozen=True, kw_only=True)
class PowerCapabilities:
    """What a display tells about its power."""

    answers: bool
    acknowledges: bool
    silent_in_standby: bool
    presumed_transition: float  # seconds, where it does not answer


@dataclass(eq=False)
class PowerCall:
    """One call to turn on or off."""

    on: bool
    made_at: float
    released: bool = False  # its caller may go on
    error: PlasmaError | None = None


class Power:
    """The phase of one display, and the wishes that are being pursued."""

    def __init__(self, capabilities: PowerCapabilities) -> None:
        """Start knowing nothing."""
        self.phase = Phase.UNKNOWN
        self.responding: bool | None = None
        self.misses = 0
        self.quiet_since = inf  # the first of those misses
        self.sent_at = -inf
        self._capabilities = capabilities
        self._silent_in_standby = capabilities.silent_in_standby
        self._began = -inf  # the transition that is under way
        self._asked_at = -inf
        self._contradicted = False  # by a report, in this transition
        self._calls: list[PowerCall] = []  # all in one direction
        self._tried = False  # for the latest of them
        self._failure: PlasmaError = NoReplyError()

    # What to show, and what may be sent.

    @property
    def wanted(self) -> bool | None:
        """The direction that is being pursued, if any."""
        return self._calls[-1].on if self._calls else None

    @property
    def shown(self) -> bool | None:
        """Whether the display counts as on."""
        if self.phase is Phase.UNKNOWN:
            return None
        if self.wanted is False and self._calls[0].released:
            return False  # its caller was told so
        return self.phase is Phase.ON or self.phase in _COMING_ON

    @property
    def is_changing(self) -> bool:
        """Whether a wish or a transition is under way, which polls leave alone."""
        return bool(self._calls) or self.phase in _CHANGING

    @property
    def is_busy(self) -> bool:
        """Whether commands have to wait."""
        return self.is_changing or self.phase is Phase.MAYBE_WAKING

    @property
    def stays_off(self) -> bool:
        """Whether the display is off, with no reason to think that will change."""
        waking = (
            self.phase is Phase.MAYBE_WAKING if self.wanted is None else self.wanted
        )
        return self.shown is False and not waking

    @property
    def is_in_doubt(self) -> bool:
        """Whether only more requests can tell lost replies from a silence."""
        return self.misses > 0 and self.responding is not False and not self.is_changing

    def next_step(self, *, awaited: bool) -> tuple[float, PowerStep | None] | None:
        """Return what to do next and when, or only when to `tick`.

        `awaited` says that commands are waiting for the display.
        """
        send = PowerStep.SEND_ON if self.wanted else PowerStep.SEND_OFF
        send_at = self.sent_at + POWER_GAP if self._may_send() else inf
        if not self._capabilities.answers:
            if self.phase in _CHANGING:
                return self._began + self._capabilities.presumed_transition, None
            return (send_at, send) if self._calls else None
        if not (self.is_changing or (awaited and self.is_busy)):
            return None
        brisk = awaited or self.wanted is not None or self.phase in _COMING_ON
        ask_at = self._asked_at + (FAST_POLL if brisk else SLOW_POLL)
        # A try is followed by a question, since only its answer may have been lost.
        if self._asked_at < self.sent_at:
            ask_at = self.sent_at
            if self._tried:
                send_at = inf
        if send_at <= max(ask_at, self._calls[-1].made_at if self._calls else -inf):
            return send_at, send
        deaf = self.misses > 0 and self.phase not in (Phase.ON, Phase.UNKNOWN)
        return ask_at, PowerStep.ASK_BRIEFLY if deaf else PowerStep.ASK

    # The events.

    def wish(self, now: float, *, on: bool) -> PowerCall:
        """Start to pursue a direction."""
        self.tick(now)
        if self.wanted is not on:
            self._fulfil()
        wish = PowerCall(on, now)
        self._calls.append(wish)
        self._tried = False
        if (
            not self._capabilities.answers
            and self.phase in _CHANGING
            and self.shown is on
        ):
            self._fulfil()
        self._review(now)
        return wish

    def withdraw(self, wish: PowerCall) -> None:
        """Forget a wish whose caller has given up."""
        if not wish.released:
            self._calls.remove(wish)

    def abandon(self, error: PlasmaError) -> None:
        """Fail the wishes whose callers still wait."""
        self._end([wish for wish in self._calls if not wish.released], error)

    def assume(self, *, on: bool) -> None:
        """Take the word of someone else for a display that does not tell."""
        if not self.is_changing:
            self.phase = Phase.ON if on else Phase.STANDBY

    def command_accepted(self, now: float, *, on: bool) -> None:
        """Note a power command that was acknowledged, or is never going to be."""
        capabilities = self._capabilities
        self.sent_at, self._began, self._contradicted = now, now, False
        if capabilities.acknowledges:
            self.heard()
        self._move(Event.ACCEPTED_ON if on else Event.ACCEPTED_OFF)
        if self.wanted is on:
            self._tried = True
            # Without an acknowledgement, only an answer proves that it came on.
            if capabilities.acknowledges or not (on and capabilities.answers):
                self._fulfil()
        self._review(now)

    def failed(self, began: float, now: float, error: PlasmaError) -> None:
        """Note a power command that was refused or unanswered."""
        self._failure, self._tried = error, True
        if isinstance(error, NoReplyError):
            # It may have waited for the line, but its reply was waited for as well.
            self.sent_at = max(began, now - POWER_GAP)
            self._miss(began)
        else:
            self.sent_at = now
            self.heard()
        self.tick(now)

    def interrupted(self, now: float) -> None:
        """Note a power command that may or may not have gone out."""
        self.sent_at = now

    def reported(self, asked_at: float, now: float, event: Event | None) -> None:
        """Note what came of a request: a SAYS event, a MISS, or None for "busy"."""
        self.tick(now)
        self._asked_at = asked_at
        if event is Event.MISS:
            self._miss(asked_at)
        else:
            self.heard()
            if event:
                self._believe(event, asked_at, now)
        self._review(now)
        tried_last = self.sent_at - RETRY_TIME
        self._end([w for w in self._calls if w.made_at <= tried_last], self._failure)

    def heard(self) -> None:
        """Note any answer at all."""
        self.responding, self.misses, self.quiet_since = True, 0, inf

    def tick(self, now: float) -> None:
        """Let time pass."""
        while now >= self._began + self._longest():
            self._move(Event.OVERDUE if self._capabilities.answers else Event.PRESUMED)
        long_silent = now > self.quiet_since + LONGEST_TRANSITION
        if self.phase is Phase.SILENT and long_silent and not self._calls:
            self._silent_in_standby = True  # until it says otherwise
        self._end([w for w in self._calls if now > w.made_at + EXPIRY], self._failure)
        self._review(now)

    # The rules behind them.

    def _move(self, event: Event) -> None:
        before = self.phase
        self.phase = _TRANSITIONS[before].get(event, _FROM_ANY_PHASE.get(event, before))
        if self.phase is Phase.SILENT and before is not Phase.SILENT:
            self.responding = False
            # The silence that a wish to turn off was waiting for. A warm-up that has
            # run out of time proves less, so there the command is still sent.
            self._tried |= self.wanted is False and before is not Phase.WARMING

    def _longest(self) -> float:
        """Return how long the phase can last, from the start of its transition."""
        if self.phase in (Phase.STARTING, Phase.STOPPING):
            capabilities = self._capabilities
            return (
                SLOWEST_START
                if capabilities.answers
                else capabilities.presumed_transition
            )
        if self.phase is Phase.WARMING and self._capabilities.acknowledges:
            return (
                LONGEST_TRANSITION if self._calls and self.misses else LONGEST_WARM_UP
            )
        deaf = (Phase.WARMING, Phase.COOLING, Phase.MAYBE_WAKING)
        return LONGEST_TRANSITION if self.phase in deaf else inf

    def _miss(self, asked_at: float) -> None:
        self.misses += 1
        self.quiet_since = min(self.quiet_since, asked_at)
        if self.phase is Phase.STANDBY:
            self._began = asked_at
        if self.phase is Phase.UNKNOWN and self.misses >= FIRST_MISSES:
            self.quiet_since = -inf  # for all we know
            self._move(Event.SILENCE)
        elif self.phase is Phase.STOPPING and self._silent_in_standby:
            self._move(Event.SILENCE)
        elif self.phase not in _CHANGING and self.misses >= MISSES:
            self.responding = False
            self._move(Event.SILENCE)
        else:
            self._move(Event.MISS)

    def _believe(self, event: Event, asked_at: float, now: float) -> None:
        before, on = self.phase, event is not Event.SAYS_STANDBY
        if event is Event.SAYS_NOT_READY and before not in _CHANGING:
            self._began = now
        elif event is Event.SAYS_NOT_READY and now > self._began + LONGEST_TRANSITION:
            event = Event.SAYS_ON  # the commands will find out
        self._silent_in_standby &= on
        self._move(event)
        self._contradicted = self.phase in (Phase.STARTING, Phase.STOPPING)
        # A poll that was on its way already does not stand in for the command.
        fresh = before in _CHANGING or (
            self._calls and asked_at >= self._calls[-1].made_at
        )
        if self.wanted is on and fresh and not self._contradicted:
            self._fulfil()

    def _may_send(self) -> bool:
        """Return whether a power command is of any use in this phase."""
        if self.wanted is None:
            return False
        on, blind = self.wanted, not self._capabilities.acknowledges
        return {
            Phase.STARTING: on and self._contradicted,
            Phase.WARMING: on and blind,
            Phase.STOPPING: blind if on else self._contradicted,
            Phase.COOLING: on,
            Phase.MAYBE_WAKING: False,  # it answers in standby, so it will tell
            Phase.SILENT: on or not self._tried,
        }.get(self.phase, True)

    def _review(self, now: float) -> None:
        """Release the callers for whom waiting would bring no news."""
        if self.wanted:
            release = self.phase in _COMING_ON and not self._capabilities.acknowledges
        elif self.phase is Phase.STOPPING:
            release = not self._contradicted
        else:
            release = self.phase in (Phase.COOLING, Phase.MAYBE_WAKING, Phase.SILENT)
        for wish in self._calls if release else ():
            wish.released = True
        if self.wanted is False and self.phase is Phase.SILENT and self._tried:
            # Unless silence is its way, it may turn out to have been warming up.
            waited = now > self._calls[-1].made_at + LONGEST_TRANSITION
            if self._silent_in_standby or waited:
                self._fulfil()

    def _fulfil(self) -> None:
        self._end(self._calls.copy(), None)
        self._failure = NoReplyError()

    def _end(self, wishes: list[PowerCall], error: PlasmaError | None) -> None:
        for wish in wishes:
            self._calls.remove(wish)
            if not wish.released:
                wish.released, wish.error = True, error
