"""Works out a display's address from what the owner typed, for the config flow."""

from collections.abc import AsyncIterator, Mapping, Sequence
from contextlib import asynccontextmanager, suppress
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE, CONF_MODEL
from homeassistant.core import HomeAssistant

from ..const import AUTO, CONF_BAUD_RATE, CONF_ONE_WAY, CONF_PARITY, CONF_SET_ID
from ..protocol import (
    FIRST_ID,
    MODELS,
    REPRESENTATIVES,
    Attempt,
    Heard,
    InvalidValueError,
    Line,
    Link,
    LinkLostError,
    Model,
    PortError,
    ProbeResult,
    assign_id,
    has_fixed_line,
    identify,
    is_network,
    list_attempts,
    listen,
    models_like,
    normalize_port,
    stays_open,
)
from ..text.names import async_display_name
from .adapters import async_lasting_name
from .address import Address, async_addresses
from .chain import ClashError, Displays, Guess, async_displays_on, join
from .claims import async_claims, overruling, refusal
from .links import async_acquire_link, async_opened
from .trade import Trade, async_paused, async_plan_trade


class Finder:
    """One submitted form, and the search that follows from it."""

    def __init__(
        self,
        hass: HomeAssistant,
        form: Mapping[str, Any],
        entry: ConfigEntry | None,
        overruled: Sequence[str],
    ) -> None:
        """Read the form. `entry` is the one being reconfigured.

        `overruled` has the claims on the port that the owner has just marked as
        outdated.
        """
        self.port = normalize_port(form[CONF_DEVICE])
        self.model = MODELS.get(form[CONF_MODEL])
        self.set_id: str = form.get(CONF_SET_ID, "").strip()
        self.one_way: bool = form.get(CONF_ONE_WAY, False)
        self.attempts: list[Attempt] = []
        self.answered: Attempt | None = None
        # The most informative result among the attempts of the latest search.
        self.result = ProbeResult()
        self._most_telling: Attempt | None = None
        # The name of another display that is on the port already.
        self.other_display: str | None = None
        self.trade: Trade | None = None
        self._hass = hass
        self._entry = entry
        self._overruled = overruling(*overruled)
        baud_rate, parity = form.get(CONF_BAUD_RATE, AUTO), form.get(CONF_PARITY, AUTO)
        self._baud_rate = None if baud_rate == AUTO else int(baud_rate)
        self._parity = None if parity == AUTO else parity
        if self.one_way and not self.model:
            raise InvalidValueError("model_needed")

    @property
    def can_assign_id(self) -> bool:
        """Whether the model replies only after the integration has given it an ID."""
        return self.model is not None and self.model.driver.needs_id_to_answer

    @property
    def can_answer(self) -> bool:
        """Whether a search could prove that the display is there."""
        return not (self.one_way or (self.can_assign_id and not self.set_id))

    @property
    def possible_models(self) -> list[Model]:
        """The models that would have answered as the display did."""
        answered = self.answered
        return models_like(answered.model, answered.set_id) if answered else []

    @property
    def can_send_only(self) -> bool:
        """Whether the unreadable bytes that came back may have been the display's."""
        heard = self.result.heard
        return heard is Heard.OTHER_FORM or (
            heard is Heard.GARBAGE and bool(self.model)
        )

    def send_only(self) -> None:
        """Switch to send only, using the attempt that had the best result."""
        self.one_way, self.answered = True, self._most_telling

    def address(self, model: Model) -> Address:
        """Return the address that answered, or else the most likely one."""
        attempt = self.answered or self.attempts[0]
        line = attempt.line
        # A `socket://` bridge sets the line itself, so a reply does not confirm the
        # attempt's line settings.
        if has_fixed_line(self.port):
            line = model.lines(self._baud_rate, self._parity)[0]
        return Address(
            self.port, model, line, attempt.set_id, self.one_way, self._overruled
        )

    async def async_prepare(self, set_id: str | None = None) -> None:
        """Decide what to try, refusing what cannot work beside the other displays.

        A `set_id` takes the place of the form's.
        """
        self.set_id = set_id or self.set_id
        guesses = self._guesses()
        # A claim that the owner overruled for one display on this port is overruled for
        # every display that joins it.
        here = (await async_displays_on(self._hass, self.port)).values()
        earlier = (key for address in here for key in address.overruled)
        self._overruled = overruling(*earlier, *self._overruled)
        # Claims are checked before the port is opened, since closing an ESPHome port
        # closes it for all its users.
        await self._async_refuse_if_claimed()
        if chain := await self._async_chain():
            guesses = [self._join(chain, guesses)]
        elif not self.model:
            # Some models reply only to a set ID. If the display was given one earlier,
            # it is most likely the first.
            guesses = [
                (model, FIRST_ID)
                if model.driver.needs_id_to_answer and not set_id
                else (model, set_id)
                for model, set_id in guesses
            ]
        self.attempts = list_attempts(self.port, guesses, self._baud_rate, self._parity)
        self.result = ProbeResult()

    async def async_plan_trade(self, clash: ClashError) -> Trade | None:
        """Plan a swap with the clashing display; later checks assume that swap."""
        if self._entry and not self.trade:
            self.trade = await async_plan_trade(
                self._hass, self._entry, self.port, clash
            )
            return self.trade
        return None

    async def async_confirm(self, model: Model) -> Address:
        """Return the address, or raise if another flow has taken it meanwhile."""
        await self._async_prefer_factory_line(model)
        self.port = await async_lasting_name(self._hass, self.port)
        address = self.address(model)
        if chain := await self._async_chain():
            self._join(chain, [(model, address.set_id)])
        return address

    async def async_check_port(self) -> None:
        """Check that the port opens and stays open, for a display that cannot reply."""
        attempt = self.attempts[0]
        async with self._async_port_freed([attempt]), self._async_link(attempt) as link:
            await stays_open(link)

    async def async_search(
        self, attempts: Sequence[Attempt], *, with_new_id: bool = False
    ) -> None:
        """Make the attempts until one is answered, and then ask for the model."""
        async with self._async_port_freed(attempts):
            for attempt in attempts:
                async with self._async_link(attempt) as link:
                    if with_new_id:
                        await assign_id(link, attempt)
                    result = await listen(link, attempt)
                    if result > self.result:
                        self.result, self._most_telling = result, attempt
                    if result.heard is Heard.ANSWER:
                        self.answered = attempt
                        model = self.model or await identify(link, attempt)
                        self.model = model if model in self.possible_models else None
                        return

    async def _async_prefer_factory_line(self, model: Model) -> None:
        """Try the model's factory line settings, if it replied with other settings.

        Before Home Assistant 2026.10 a proxy ignores the line settings, so the display
        replies whichever are tried.
        """
        if not (answered := self.answered) or has_fixed_line(self.port):
            return
        line = model.lines(self._baud_rate, self._parity)[0]
        if line != answered.line:
            attempt = Attempt(model, line, answered.set_id)
            async with (
                self._async_port_freed([attempt]),
                self._async_link(attempt) as link,
            ):
                if (await listen(link, attempt)).heard is Heard.ANSWER:
                    self.answered = attempt

    def _guesses(self) -> list[Guess]:
        def guess(model: Model) -> Guess:
            return model, model.parse_set_id(self.set_id) if self.set_id else None

        if self.model:
            return [guess(self.model)]
        guesses: list[Guess] = []
        for model in REPRESENTATIVES:
            with suppress(InvalidValueError):
                guesses.append(guess(model))
        if not guesses:
            raise InvalidValueError("invalid_set_id")
        return guesses

    async def _async_refuse_if_claimed(self) -> None:
        claims = await async_claims(self._hass, self.port)
        if error := refusal(self.port, claims, self._overruled):
            raise error

    async def _async_chain(self) -> Displays:
        """Return the other displays that the port would have to be shared with."""
        hass, trade = self._hass, self.trade
        here = await async_displays_on(hass, self.port)
        away = {self._entry, *(trade.before if trade else ())}
        for entry, address in async_addresses(hass).items():
            # That entry has the same port name, but has another adapter open. Both
            # displays would work until a restart, and then open the same adapter.
            if address.port == self.port and entry not in here and entry not in away:
                raise ClashError("name_has_moved", hass, entry)
        own = here.get(self._entry) if self._entry in async_opened(hass) else None
        return {
            entry: address
            for entry, address in here.items()
            # If this entry has the device open, a display that is locked out of it must
            # not block the reconfiguration.
            if entry not in away and (not own or own.can_share_port_with(address))
        } | dict(trade.beside if trade else {})

    def _join(self, chain: Displays, guesses: Sequence[Guess]) -> Guess:
        """Return the guess that fits the chain, and adopt the chain's line settings."""
        guess = join(self._hass, chain, guesses)
        for entry, address in chain.items():
            # Disabled entries are ignored, or a chain could never change its baud rate.
            if not entry.disabled_by:
                line = address.line
                asked = Line(
                    self._baud_rate or line.baud_rate, self._parity or line.parity
                )
                if asked != line:
                    raise ClashError("line_conflict", self._hass, entry)
                self._baud_rate, self._parity = line.baud_rate, line.parity
                self.other_display = async_display_name(self._hass, entry)
        return guess

    @asynccontextmanager
    async def _async_link(self, attempt: Attempt) -> AsyncIterator[Link]:
        await self._async_refuse_if_claimed()
        try:
            link = await async_acquire_link(self._hass, self.port, attempt.line)
        except PortError as err:
            # Conflicts with the displays on the port were ruled out earlier, so another
            # flow must have the port open.
            if err.reason == "line_conflict":
                raise PortError("port_in_other_dialog") from err
            raise
        try:
            if link.users > 1 and not link.connected:
                raise LinkLostError
            yield link
        finally:
            await link.release()

    @asynccontextmanager
    async def _async_port_freed(
        self, attempts: Sequence[Attempt]
    ) -> AsyncIterator[None]:
        """Unload the moving displays, unless the search can use their open link."""
        moving = {self._entry, *(self.trade.leaving if self.trade else ())}
        here = await async_displays_on(self._hass, self.port)
        in_the_way = [
            entry
            for entry, address in here.items()
            if entry in moving
            and (
                any(each.line != address.line for each in attempts)
                # Another URL for the same port may carry a different key, so the open
                # link would not test it.
                or (is_network(self.port) and address.port != self.port)
            )
        ]
        async with async_paused(self._hass, in_the_way):
            yield
