"""Works out a display's address from what the owner typed, for the config flow."""

from collections.abc import AsyncIterator, Mapping, Sequence
from contextlib import asynccontextmanager, suppress
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE, CONF_MODEL
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import AbortFlow

from ..const import AUTO, CONF_BAUD_RATE, CONF_ONE_WAY, CONF_PARITY, CONF_SET_ID, DOMAIN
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
    list_attempts,
    listen,
    models_like,
    normalize_port,
    stays_open,
)
from .address import Address
from .identity import async_has_other_display
from .links import async_acquire_link, async_other_users, async_same_ports


class Finder:
    """One submitted form, and the search that follows from it."""

    def __init__(
        self, hass: HomeAssistant, form: Mapping[str, Any], entry: ConfigEntry | None
    ) -> None:
        """Read the form. `entry` is the one being reconfigured."""
        self.port = normalize_port(form[CONF_DEVICE])
        self.model = MODELS.get(form[CONF_MODEL])
        self.set_id: str = form.get(CONF_SET_ID, "").strip()
        self.one_way: bool = form.get(CONF_ONE_WAY, False)
        self.attempts: list[Attempt] = []
        self.answered: Attempt | None = None
        # Of the attempts of the latest search, the most telling result is kept.
        self.result = ProbeResult()
        self._hass = hass
        self._entry = entry
        baud_rate, parity = form.get(CONF_BAUD_RATE, AUTO), form.get(CONF_PARITY, AUTO)
        self._baud_rate = None if baud_rate == AUTO else int(baud_rate)
        self._parity = None if parity == AUTO else parity
        if self.one_way and not self.model:
            raise InvalidValueError("model_needed")

    @property
    def can_assign_id(self) -> bool:
        """Whether the model gets its set ID from us, and says nothing without one."""
        return self.model is not None and self.model.driver.needs_id_to_answer

    @property
    def possible_models(self) -> list[Model]:
        """The models that would have answered as the display did."""
        answered = self.answered
        return models_like(answered.model, answered.set_id) if answered else []

    def address(self, model: Model) -> Address:
        """Return the address that answered, or else the most likely one."""
        attempt = self.answered or self.attempts[0]
        line = attempt.line
        # On a raw bridge, an answer says nothing about the line settings.
        if has_fixed_line(self.port):
            line = model.lines(self._baud_rate, self._parity)[0]
        return Address(self.port, model, line, attempt.set_id, self.one_way)

    async def async_prepare(self, set_id: str | None = None) -> None:
        """Decide what to try, refusing what cannot work beside the other displays.

        A `set_id` takes the place of the form's.
        """
        self.set_id = set_id or self.set_id
        guesses = self._guesses()
        # Nothing is opened first, since closing an ESPHome port closes it for all users.
        if users := await async_other_users(self._hass, self.port):
            raise PortError("port_in_use", user=users[0])
        if neighbours := await self._async_neighbours():
            guesses = [self._join(neighbours, guesses)]
        elif not self.model:
            # A display that was given an ID before most likely has the first.
            guesses = [
                (model, FIRST_ID)
                if model.driver.needs_id_to_answer and not set_id
                else (model, set_id)
                for model, set_id in guesses
            ]
        self.attempts = list_attempts(self.port, guesses, self._baud_rate, self._parity)
        self.result = ProbeResult()

    async def async_confirm(self, model: Model) -> Address:
        """Return the address, unless another dialog has taken its place meanwhile."""
        await self._async_prefer_factory_line(model)
        address = self.address(model)
        if neighbours := await self._async_neighbours():
            self._join(neighbours, [(model, address.set_id)])
        return address

    async def async_check_port(self) -> None:
        """Prove the port, for a display that cannot answer."""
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
                    self.result = max(self.result, result)
                    if result.heard is Heard.ANSWER:
                        self.answered = attempt
                        model = self.model or await identify(link, attempt)
                        self.model = model if model in self.possible_models else None
                        return

    async def _async_prefer_factory_line(self, model: Model) -> None:
        """Try the model's own line, if it answered on the line of another.

        Before Home Assistant 2026.10 a proxy ignores the line, so that any will do.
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

    def _guesses(self) -> list[tuple[Model, str | None]]:
        def guess(model: Model) -> tuple[Model, str | None]:
            return model, model.parse_set_id(self.set_id) if self.set_id else None

        if self.model:
            return [guess(self.model)]
        guesses: list[tuple[Model, str | None]] = []
        for model in REPRESENTATIVES:
            with suppress(InvalidValueError):
                guesses.append(guess(model))
        if not guesses:
            raise InvalidValueError("invalid_set_id")
        return guesses

    async def _async_neighbours(self) -> list[ConfigEntry]:
        entries = self._hass.config_entries.async_entries(DOMAIN, include_ignore=False)
        others = [entry for entry in entries if self._has_a_claim(entry)]
        ports = [entry.data[CONF_DEVICE] for entry in others]
        same = await async_same_ports(self._hass, self.port, ports)
        return [entry for entry, match in zip(others, same, strict=True) if match]

    def _has_a_claim(self, other: ConfigEntry) -> bool:
        if other is self._entry or not Address.if_usable(other.data):
            return False
        # Two entries whose ports have traded names must not be in each other's way.
        return not (self._entry and async_has_other_display(self._hass, other))

    def _join(
        self, entries: list[ConfigEntry], guesses: list[tuple[Model, str | None]]
    ) -> tuple[Model, str | None]:
        """Return the guess that fits the displays on the port, and take their line."""
        chain = [Address.from_data(entry.data) for entry in entries]
        if not self.set_id and not chain[0].set_id:
            raise AbortFlow("already_configured")
        if not self.set_id or not chain[0].set_id:
            raise InvalidValueError("set_id_needed")
        family = chain[0].model.family
        guess = next((each for each in guesses if each[0].family is family), None)
        if guess is None:
            raise InvalidValueError("protocol_conflict")
        if any(address.set_id == guess[1] for address in chain):
            raise AbortFlow("already_configured")
        if len(chain) >= family.longest_chain:
            raise InvalidValueError("chain_full")
        # Disabled entries have no say, or a chain could never change its baud rate.
        for entry, address in zip(entries, chain, strict=True):
            if not entry.disabled_by:
                line = address.line
                asked = Line(
                    self._baud_rate or line.baud_rate, self._parity or line.parity
                )
                if asked != line:
                    raise InvalidValueError("line_conflict")
                self._baud_rate, self._parity = line.baud_rate, line.parity
        return guess

    @asynccontextmanager
    async def _async_link(self, attempt: Attempt) -> AsyncIterator[Link]:
        link = await async_acquire_link(self._hass, self.port, attempt.line)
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
        """Pause the entry being reconfigured, unless its link is what is to be tried."""
        entry, entries = self._entry, self._hass.config_entries
        own = Address.if_usable(entry.data) if entry else None
        if (
            not (entry and own)
            or entry.disabled_by
            # Another name for the same port may carry another key.
            or all((self.port, each.line) == (own.port, own.line) for each in attempts)
            or not (await async_same_ports(self._hass, self.port, [own.port]))[0]
        ):
            yield
            return
        await entries.async_unload(entry.entry_id)
        try:
            yield
        finally:
            await entries.async_reload(entry.entry_id)
