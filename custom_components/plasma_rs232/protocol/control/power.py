"""The power of one display, as a state machine without I/O.

Everything that decides what is sent, asked and shown about power is in this file.
The caller reports events with their times, and carries out what `next_message` returns.

The state has five parts:

phase     `phase` is what the display is believed to be doing. Only `TRANSITIONS` and
          `assume` change it. A transition starts at `_began`, and times out after
          `_longest`.
calls     `_calls` are the pending calls to turn on or off, all in one direction. Each
          caller is told the result through `on_release`. A call that times out fails
          with `_failure`, the latest error. Calls do not expire while `_is_suspended`.
silence   `misses` counts the unanswered requests in a row, and `quiet_since` is the
          time of the first. Enough misses, over longer than a display may be settling,
          clear `responding` and change the phase to SILENT.
pace      `sent_at` and `asked_at` are the times of the latest power command and
          request, which decide when the next is due. `_unanswered_on_at` is the time of
          the latest unanswered power-on, after which a silence may be a warm-up.
habits    `_capabilities` describe the model. `_silent_in_standby` starts with their
          value; a long silence sets it, and a report of standby clears it.

The phase decides whether a call's command may be sent (`_may_send`), and when its
caller is released (`_review`). A pending call shortens the time limit of a silent
warm-up, and makes power requests more frequent.

The display's report is believed in every phase. The exception is a contrary report just
after a power command, since the display may be slow to update it.

The latest call replaces those in the other direction. A call is retried until the
display acknowledges it or reports that state. It is never sent again after that, so it
cannot undo a change made with the remote. Its caller may be released earlier, if no
confirmation is to be expected soon.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from math import inf

from ..errors import NoReplyError, PlasmaError
from ..timing import Timing

# A call is retried for RETRY_TIME seconds. Nothing is sent for it after EXPIRY seconds.
RETRY_TIME = 30.0
EXPIRY = 60.0
# A display counts as silent after MISSES unanswered requests in a row, or after
# FIRST_MISSES if it has not answered since the start.
MISSES = 5
FIRST_MISSES = 2
# During a transition, these are the seconds between power requests. The fast interval
# applies during a warm-up, and while a call or a command is waiting.
FAST_POLL = 0.35
SLOW_POLL = 1.0

type OnRelease = Callable[[PlasmaError | None], None]


class Phase(Enum):
    """What the display is believed to be doing."""

    UNKNOWN = auto()  # Nothing has been heard or sent yet.
    ON = auto()  # The display takes commands.
    STANDBY = auto()  # The display says that it is off.
    STARTING = auto()  # Power-on was sent, and has had no effect yet.
    SLOW_TO_START = auto()  # Power-on was sent, but the display still says off.
    WARMING = auto()  # The display is coming on, and is deaf or not ready.
    STOPPING = auto()  # Power-off was sent, and has had no effect yet.
    SLOW_TO_STOP = auto()  # Power-off was sent, but the display still says on.
    COOLING = auto()  # The display is going off, and does not answer.
    MAYBE_WAKING = auto()  # A sudden silence in standby is most likely a warm-up.
    SILENT = auto()  # The display has no mains, or is silent in standby.


class PowerEvent(Enum):
    """An event that can change the phase."""

    ACCEPTED_ON = auto()  # A command was acknowledged, or sent if no reply is due.
    ACCEPTED_OFF = auto()
    SAYS_ON = auto()
    SAYS_NOT_READY = auto()  # The display is on, but takes no commands yet.
    SAYS_STANDBY = auto()
    MISS = auto()  # One request went unanswered.
    SILENCE = auto()  # Enough requests in a row went unanswered.
    OVERDUE = auto()  # The phase has reached its time limit.
    PRESUMED = auto()  # The time limit was reached on a one-way display.


class MessageToSend(Enum):
    """What is to be sent to the display."""

    SEND_ON = auto()
    SEND_OFF = auto()
    ASK = auto()
    ASK_BRIEFLY = auto()  # No answer is expected, so the wait for one is short.


FROM_ANY_PHASE = {
    PowerEvent.ACCEPTED_ON: Phase.STARTING,
    PowerEvent.ACCEPTED_OFF: Phase.STOPPING,
    PowerEvent.SAYS_ON: Phase.ON,
    PowerEvent.SAYS_NOT_READY: Phase.WARMING,
    PowerEvent.SAYS_STANDBY: Phase.STANDBY,
}
_AFTER_ON = {
    PowerEvent.SAYS_STANDBY: Phase.SLOW_TO_START,
    PowerEvent.MISS: Phase.WARMING,
    PowerEvent.OVERDUE: Phase.WARMING,
}
_AFTER_OFF = {
    PowerEvent.SAYS_ON: Phase.SLOW_TO_STOP,
    PowerEvent.SAYS_NOT_READY: Phase.SLOW_TO_STOP,
    PowerEvent.MISS: Phase.COOLING,
    PowerEvent.OVERDUE: Phase.COOLING,
    PowerEvent.SILENCE: Phase.SILENT,
}
# These take precedence over FROM_ANY_PHASE. An event in neither table changes nothing.
TRANSITIONS: dict[Phase, dict[PowerEvent, Phase]] = {
    Phase.UNKNOWN: {PowerEvent.SILENCE: Phase.SILENT},
    Phase.ON: {PowerEvent.SILENCE: Phase.SILENT},
    Phase.STANDBY: {PowerEvent.MISS: Phase.MAYBE_WAKING},
    Phase.STARTING: {**_AFTER_ON, PowerEvent.PRESUMED: Phase.ON},
    Phase.SLOW_TO_START: _AFTER_ON,
    Phase.WARMING: {PowerEvent.OVERDUE: Phase.SILENT},
    Phase.STOPPING: {**_AFTER_OFF, PowerEvent.PRESUMED: Phase.STANDBY},
    Phase.SLOW_TO_STOP: _AFTER_OFF,
    Phase.COOLING: {PowerEvent.OVERDUE: Phase.SILENT},
    Phase.MAYBE_WAKING: {PowerEvent.OVERDUE: Phase.SILENT},
    Phase.SILENT: {},
}
_TOLD_ON = frozenset({Phase.STARTING, Phase.SLOW_TO_START})
_TOLD_OFF = frozenset({Phase.STOPPING, Phase.SLOW_TO_STOP})
_COMING_ON = _TOLD_ON | {Phase.WARMING}
_CHANGING = _COMING_ON | _TOLD_OFF | {Phase.COOLING}


@dataclass(frozen=True, kw_only=True)
class PowerCapabilities:
    """How a display acknowledges power commands and reports its power."""

    one_way: bool
    acknowledges: bool
    silent_in_standby: bool
    timing: Timing


@dataclass(eq=False)
class PowerCall:
    """One call to turn on or off. Only `PowerMachine` changes it."""

    on: bool
    made_at: float
    can_ask: bool  # The power can be read, so a report can make the command needless.
    on_release: OnRelease
    tried: bool = False  # A command has gone out for it.
    released: bool = False  # The caller may go on.

    def release(self, error: PlasmaError | None = None) -> None:
        """Let the waiting caller return or raise, unless it was already released."""
        if not self.released:
            self.released = True
            self.on_release(error)


class PowerMachine:
    """The phase of one display, and its pending calls to turn on or off."""

    def __init__(self, capabilities: PowerCapabilities) -> None:
        self.phase = Phase.UNKNOWN
        self.responding: bool | None = None
        self.misses = 0
        self.quiet_since = inf
        self.sent_at = self.asked_at = self._began = -inf
        self._unanswered_on_at = -inf
        self._capabilities = capabilities
        self._timing = capabilities.timing
        self._silent_in_standby = capabilities.silent_in_standby
        self._calls: list[PowerCall] = []
        self._failure: PlasmaError = NoReplyError()
        self._is_suspended = False

    # The properties say what to show, and what may be sent.

    @property
    def wanted(self) -> bool | None:
        """True if the pending calls are to turn on, False if off, None if none."""
        return self._calls[-1].on if self._calls else None

    @property
    def shown(self) -> bool | None:
        """Whether the display counts as on."""
        if self.phase is Phase.UNKNOWN:
            return None
        if self.wanted is False and self._calls[0].released:
            return False  # The caller of `turn_off` has been told that it is done.
        return self.phase is Phase.ON or self.phase in _COMING_ON

    @property
    def is_changing(self) -> bool:
        """Whether a call or a transition is under way. Polls are skipped meanwhile."""
        return bool(self._calls) or self.phase in _CHANGING

    @property
    def is_settled(self) -> bool:
        """Whether the display is in no transition, regardless of pending calls."""
        return self.phase not in _CHANGING and self.phase is not Phase.MAYBE_WAKING

    @property
    def is_busy(self) -> bool:
        """Whether commands have to wait."""
        return bool(self._calls) or not self.is_settled

    @property
    def stays_off(self) -> bool:
        """Whether the display is off, with no reason to think that will change."""
        waking = self.wanted is None and self.phase is Phase.MAYBE_WAKING
        return self.shown is False and not (self.wanted or waking)

    @property
    def may_be_warming(self) -> bool:
        """Whether the display is silent after a power-on, answered or not."""
        return self.phase is Phase.WARMING or (
            self.phase is Phase.MAYBE_WAKING and self._may_have_heard_on
        )

    @property
    def _may_have_heard_on(self) -> bool:
        """Whether a power-on has gone unanswered since the transition began."""
        return self._unanswered_on_at >= self._began

    @property
    def is_in_doubt(self) -> bool:
        """Whether more requests are needed to tell lost replies from a silence."""
        unexplained = self.misses > 0 and self.phase not in _CHANGING
        return unexplained and self.responding is not False

    def next_message(
        self, *, awaited: bool
    ) -> tuple[float, MessageToSend | None] | None:
        """Return when the next message is due, and the message.

        A message of None means that only `tick` is due at that time.

        `awaited` says that commands are waiting for the display.
        """
        call = self._calls[-1] if self._calls else None
        send = MessageToSend.SEND_ON if self.wanted else MessageToSend.SEND_OFF
        send_at = (
            self.sent_at + self._timing.power_gap
            if call and self._may_send(call)
            else inf
        )
        if self._capabilities.one_way:
            if self.phase in _CHANGING:
                return self._began + self._timing.blind_transition, None
            return (send_at, send) if call else None
        if not (self.is_changing or (awaited and self.is_busy)):
            return None
        is_on = self.phase is Phase.ON
        if call and call.on and call.can_ask and is_on and self.asked_at < call.made_at:
            return call.made_at, MessageToSend.ASK
        fast = awaited or call or self.phase in _COMING_ON
        ask_at = self.asked_at + (FAST_POLL if fast else SLOW_POLL)
        # After a power command, ask for the power before resending, since the command
        # may have arrived and only its reply been lost.
        if self.asked_at < self.sent_at:
            ask_at = self.sent_at
            if call and call.tried:
                send_at = inf
        if call and send_at <= max(ask_at, call.made_at):
            return send_at, send
        deaf = self.misses > 0 and self.phase not in (Phase.ON, Phase.UNKNOWN)
        return ask_at, MessageToSend.ASK_BRIEFLY if deaf else MessageToSend.ASK

    # The events.

    def call(
        self, now: float, on_release: OnRelease, *, on: bool, can_ask: bool = True
    ) -> PowerCall:
        """Add a call to turn on or off. `can_ask` means that the power can be read."""
        self.tick(now)
        if self.wanted is not on:
            self._fulfil()
        call = PowerCall(on, now, can_ask, on_release)
        self._calls.append(call)
        under_way = self.phase in _CHANGING and self.shown is on
        if under_way and self._capabilities.one_way:
            self._fulfil()
        self._review(now)
        return call

    def withdraw(self, call: PowerCall) -> None:
        """Forget a call whose caller has given up."""
        if not call.released and call in self._calls:
            self._calls.remove(call)

    def abandon(self, error: PlasmaError) -> None:
        """Fail the calls whose callers still wait."""
        self._end([call for call in self._calls if not call.released], error)

    def suspend(self) -> None:
        """Stop calls from expiring until `resume`, since nothing can be sent."""
        self._is_suspended = True

    def resume(self, now: float) -> None:
        """Restart the timeouts of the pending calls."""
        self._is_suspended = False
        for call in self._calls:
            call.made_at = now

    def assume(self, *, on: bool) -> None:
        """Set the phase of a display that cannot report its power."""
        if not self.is_changing:
            self.phase = Phase.ON if on else Phase.STANDBY

    def command_accepted(self, now: float, *, on: bool) -> None:
        """Note a power command that was acknowledged, or sent if no reply is due."""
        capabilities = self._capabilities
        self.sent_at = self._began = now
        if capabilities.acknowledges:
            self.heard()
        self._move(PowerEvent.ACCEPTED_ON if on else PowerEvent.ACCEPTED_OFF)
        if self.wanted is on:
            self._note_try()
            # Without an acknowledgement, only a reply to a request proves power-on.
            if capabilities.acknowledges or not on or capabilities.one_way:
                self._fulfil()
        self._review(now)

    def failed(self, began: float, now: float, error: PlasmaError, *, on: bool) -> None:
        """Note a power command that was refused or unanswered."""
        self._failure = error
        if self.wanted is on:
            self._note_try()
        if isinstance(error, NoReplyError):
            # The command went out after `began`, and at least a time-out before now.
            self.unanswered(max(began, now - self._timing.power_gap), on=on)
            self._miss(began)
        else:
            self.sent_at = now
            self.heard()
        self.tick(now)

    def unanswered(self, sent_at: float, *, on: bool) -> None:
        """Note a power command that may or may not have arrived."""
        self.sent_at = sent_at
        if on:
            self._unanswered_on_at = sent_at

    def reported(self, asked_at: float, now: float, event: PowerEvent | None) -> None:
        """Note a power request's result: a SAYS event, a MISS, or None for "busy"."""
        self.tick(now)
        self.asked_at = asked_at
        if event is PowerEvent.MISS:
            self._miss(asked_at)
        else:
            self.heard()
            if event:
                self._believe(event, asked_at, now)
        self._review(now)
        self._expire(made_by=self.sent_at - RETRY_TIME)

    def heard(self) -> None:
        """Note any answer at all."""
        self.responding, self.misses, self.quiet_since = True, 0, inf

    def tick(self, now: float) -> None:
        """Apply the phase changes and call timeouts that are due by `now`."""
        while now >= self._began + self._longest():
            self._move(
                PowerEvent.PRESUMED
                if self._capabilities.one_way
                else PowerEvent.OVERDUE
            )
        long_silent = now > self.quiet_since + self._timing.warm_up
        if self.phase is Phase.SILENT and long_silent and not self._calls:
            self._silent_in_standby = True
        if not self._is_suspended:
            self._expire(made_by=now - EXPIRY)
        self._review(now)

    # The rules that the events apply.

    def _move(self, event: PowerEvent) -> None:
        before = self.phase
        self.phase = TRANSITIONS[before].get(event, FROM_ANY_PHASE.get(event, before))
        if self.phase is Phase.SILENT and before is not Phase.SILENT:
            self.responding = False
            # A display that may be on may only have lost its replies, so it still gets
            # a pending power-off. For any other, the silence is the result.
            may_be_on = before in (Phase.ON, Phase.WARMING) or self._may_have_heard_on
            if self.wanted is False and not may_be_on:
                self._note_try()

    def _longest(self) -> float:
        """Return how long the phase can last, from the start of its transition."""
        capabilities = self._capabilities
        if self.phase in _TOLD_ON or self.phase in _TOLD_OFF:
            if capabilities.one_way:
                return self._timing.blind_transition
            return self._timing.power_lag
        if self.phase is Phase.WARMING and capabilities.acknowledges:
            in_a_hurry = self._calls and self.misses
            return (
                self._timing.warm_up
                if in_a_hurry
                else self._timing.acknowledged_warm_up
            )
        if self.phase is Phase.COOLING:
            return self._timing.cool_down
        return inf if self.is_settled else self._timing.warm_up

    def _miss(self, asked_at: float) -> None:
        self.misses += 1
        self.quiet_since = min(self.quiet_since, asked_at)
        if self.phase is Phase.STANDBY:
            self._began = asked_at
        # The remote may have changed the input, after which a display can be deaf.
        deaf_until = self.quiet_since + self._timing.settling_after_input
        may_be_deaf = self.phase is Phase.ON and asked_at < deaf_until
        if self.phase is Phase.UNKNOWN and self.misses >= FIRST_MISSES:
            self.quiet_since = -inf  # The silence may have begun long ago.
            self._move(PowerEvent.SILENCE)
        elif self.phase in _TOLD_OFF and self._silent_in_standby:
            self._move(PowerEvent.SILENCE)
        elif self.phase not in _CHANGING and self.misses >= MISSES and not may_be_deaf:
            self.responding = False
            self._move(PowerEvent.SILENCE)
        else:
            self._move(PowerEvent.MISS)

    def _believe(self, event: PowerEvent, asked_at: float, now: float) -> None:
        before, on = self.phase, event is not PowerEvent.SAYS_STANDBY
        if event is PowerEvent.SAYS_NOT_READY and before not in _CHANGING:
            self._began = now
        elif (
            event is PowerEvent.SAYS_NOT_READY
            and now > self._began + self._timing.warm_up
        ):
            # The warm-up time is over, so commands are tried instead of held back.
            event = PowerEvent.SAYS_ON
        self._silent_in_standby &= on
        self._move(event)
        # A request that was sent before a call is too old to complete that call.
        fresh = before in _CHANGING or (
            self._calls and asked_at >= self._calls[-1].made_at
        )
        contrary = self.phase in (Phase.SLOW_TO_START, Phase.SLOW_TO_STOP)
        # An assumed state completes a call only after its command has been sent.
        is_proof = all(call.can_ask or call.tried for call in self._calls)
        if self.wanted is on and fresh and is_proof and not contrary:
            self._fulfil()

    def _may_send(self, call: PowerCall) -> bool:
        """Return whether a power command is of any use in this phase."""
        on, blind = call.on, not self._capabilities.acknowledges
        return {
            Phase.STARTING: False,
            Phase.SLOW_TO_START: on,
            Phase.WARMING: on and blind,
            Phase.STOPPING: on and blind,
            Phase.SLOW_TO_STOP: blind or not on,
            # If a set cannot report its power, any reply may mean that it is on again.
            Phase.COOLING: on or not self.misses,
            # Wait for a reply, which will show whether the silence was a warm-up.
            Phase.MAYBE_WAKING: not self.misses,
            Phase.SILENT: on or not call.tried,
        }.get(self.phase, True)

    def _review(self, now: float) -> None:
        """Release the callers whose calls the display is not going to confirm soon."""
        if self.wanted:
            release = self.phase in _COMING_ON and not self._capabilities.acknowledges
        else:
            off = (Phase.STOPPING, Phase.COOLING, Phase.MAYBE_WAKING, Phase.SILENT)
            release = self.phase in off
        for call in self._calls if release else ():
            call.release()
        if self.wanted is False and self.phase is Phase.SILENT:
            call = self._calls[-1]
            # The silence may be a warm-up, so keep the call until one would have ended.
            since = self._unanswered_on_at if self._silent_in_standby else call.made_at
            if call.tried and now > since + self._timing.warm_up:
                self._fulfil()

    def _note_try(self) -> None:
        for call in self._calls:
            call.tried = True

    def _expire(self, *, made_by: float) -> None:
        self._end([c for c in self._calls if c.made_at <= made_by], self._failure)

    def _fulfil(self) -> None:
        self._end(self._calls.copy(), None)
        self._failure = NoReplyError()

    def _end(self, calls: list[PowerCall], error: PlasmaError | None) -> None:
        for call in calls:
            self._calls.remove(call)
            call.release(error)
