"""Watches a display's traffic, calls and power, for its report. It sends nothing."""

from ..drivers.base import AnyDriver
from ..errors import (
    ClosedError,
    InvalidValueError,
    LinkLostError,
    NoReplyError,
    PlasmaError,
    RefusedError,
)
from ..features.settings import POWER
from .dispatcher import Dispatcher
from .evidence import Evidence
from .measured_times import PowerStopwatch
from .plan import Part
from .power import Phase
from .power_controller import PowerController
from .unreadable import UnreadableReplies

_SITUATIONS = {
    Phase.UNKNOWN: "unknown",
    Phase.ON: "on",
    Phase.STANDBY: "standby",
    Phase.SILENT: "silent",
}


class Observer:
    """Passes one display's events to its `Evidence` and `UnreadableReplies`."""

    def __init__(
        self, driver: AnyDriver, controller: PowerController, dispatcher: Dispatcher
    ) -> None:
        self._driver = driver
        self._power = controller.power
        self._was_on = False
        self.evidence = evidence = Evidence(driver, self._situation)
        self.unreadable = UnreadableReplies(driver)
        evidence.seen.add(self.unreadable.note_exchange)
        dispatcher.finished.add(self._on_part)
        if not driver.one_way:
            controller.changed.add(self._on_power_change)
            controller.changed.add(
                PowerStopwatch(self._power, evidence.note_times).on_change
            )
        self._stop = driver.link.listeners.add(self._on_link_change)

    def close(self) -> None:
        """Stop listening to the port."""
        self._stop()
        self.evidence.close()

    def _situation(self) -> str:
        if self._power.phase is Phase.ON and self._driver.settling.is_settling:
            return "settling"
        return _SITUATIONS.get(self._power.phase, "changing")

    def _on_part(self, part: Part) -> None:
        error, power = part.error, self._power
        is_turned_down = isinstance(error, NoReplyError | RefusedError)
        is_ready = is_turned_down and power.phase is Phase.ON and not power.misses
        if error is None and part.key not in (None, POWER):
            self.unreadable.note_call(None)
        elif is_ready and part.key and (failure := self.evidence.last_failure):
            self.unreadable.note_call(failure)
        # `_on_link_change` records a lost port, and the other two errors are not caused
        # by the display.
        if isinstance(error, PlasmaError) and not isinstance(
            error, LinkLostError | ClosedError | InvalidValueError
        ):
            self.evidence.note_error(error, part.key, is_ready=is_ready)

    def _on_power_change(self) -> None:
        was_on, self._was_on = self._was_on, self._power.phase is Phase.ON
        if self._was_on:
            self.unreadable.note_on()
        is_lost = was_on and self._power.phase is Phase.SILENT
        if is_lost and not self._driver.silent_in_standby:
            self.evidence.note_error(NoReplyError(), POWER)

    def _on_link_change(self) -> None:
        if not self._driver.link.connected:
            self.evidence.note_error(LinkLostError())
