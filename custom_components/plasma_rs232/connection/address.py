"""A config entry's data: where a display is, and what it is."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE, CONF_MODEL
from homeassistant.core import HomeAssistant, callback

from ..const import (
    CONF_BAUD_RATE,
    CONF_ONE_WAY,
    CONF_OVERRULED,
    CONF_PARITY,
    CONF_SET_ID,
    DOMAIN,
)
from ..protocol import MODELS, InvalidValueError, Line, Model

# Entries created by release 1.2.0 or earlier may have these default titles, which must
# not be mistaken for titles that the owner chose.
_FORMER_TITLES = {
    "nec_other": "NEC plasma display",
    "panasonic_other": "Panasonic plasma display",
    "panasonic_th_4": "Panasonic TH series 4",
    "panasonic_th_6": "Panasonic TH series 6 to 10",
    "panasonic_th_11": "Panasonic TH series 11 or 12",
    "panasonic_th_50": "Panasonic TH series 50",
    "pioneer_tv_other": "Pioneer television",
}


@dataclass(frozen=True)
class Address:
    """Everything needed to talk to one display."""

    port: str
    model: Model
    line: Line
    set_id: str | None
    one_way: bool
    # The owner has said that the port is the display's, despite these claims on it.
    overruled: tuple[str, ...] = ()

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        """Read a config entry's data, in which all but port and model is optional."""
        if (model := MODELS.get(data[CONF_MODEL])) is None:
            raise InvalidValueError("unknown_model", model=data[CONF_MODEL])
        set_id = data.get(CONF_SET_ID)
        return cls(
            data[CONF_DEVICE],
            model,
            model.lines(data.get(CONF_BAUD_RATE), data.get(CONF_PARITY))[0],
            model.parse_set_id(str(set_id)) if set_id else None,
            data.get(CONF_ONE_WAY, False),
            tuple(data.get(CONF_OVERRULED, ())),
        )

    @classmethod
    def if_usable(cls, data: Mapping[str, Any]) -> Self | None:
        """Read a config entry's data, or return None if this version cannot use it."""
        try:
            return cls.from_data(data)
        except InvalidValueError:
            return None

    def as_data(self) -> dict[str, Any]:
        """Return a config entry's data."""
        return {
            CONF_DEVICE: self.port,
            CONF_MODEL: self.model.key,
            CONF_SET_ID: self.set_id,
            CONF_BAUD_RATE: self.line.baud_rate,
            CONF_PARITY: self.line.parity,
            CONF_ONE_WAY: self.one_way,
            **({CONF_OVERRULED: list(self.overruled)} if self.overruled else {}),
        }

    def can_share_port_with(self, other: Address) -> bool:
        """Return whether two displays can be told apart on one port."""
        return (
            self.model.family is other.model.family
            and None not in (self.set_id, other.set_id)
            and self.set_id != other.set_id
        )

    def on_port_of(self, other: Address) -> Self:
        """Return this address, moved to another's port."""
        return replace(self, port=other.port, overruled=other.overruled)

    @property
    def title(self) -> str:
        """The name that the display starts out with."""
        return self.model.title + (f" ID {self.set_id}" if self.set_id else "")

    def title_for(self, entry: ConfigEntry) -> str:
        """Return an entry's title at this address, keeping a title its owner chose."""
        old = self.if_usable(entry.data)
        if not old or old.title == self.title:
            return entry.title
        given = old.title, _FORMER_TITLES.get(old.model.key)
        return self.title if entry.title in given else entry.title


@callback
def async_addresses(hass: HomeAssistant) -> dict[ConfigEntry, Address]:
    """Return the address of each display that has a usable one, the oldest first."""
    return {
        entry: address
        for entry in hass.config_entries.async_entries(DOMAIN, include_ignore=False)
        if (address := Address.if_usable(entry.data))
    }


@callback
def async_move(hass: HomeAssistant, entry: ConfigEntry, address: Address) -> None:
    """Give an entry a new address, which takes effect at its next set-up."""
    hass.config_entries.async_update_entry(
        entry, title=address.title_for(entry), data=address.as_data()
    )
