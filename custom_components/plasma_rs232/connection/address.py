"""A config entry's data: where a display is, and what it is."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE, CONF_MODEL

from ..const import CONF_BAUD_RATE, CONF_ONE_WAY, CONF_PARITY, CONF_SET_ID
from ..protocol import MODELS, InvalidValueError, Line, Model


@dataclass(frozen=True)
class Address:
    """Everything needed to talk to one display."""

    port: str
    model: Model
    line: Line
    set_id: str | None
    one_way: bool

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
        )

    @classmethod
    def if_usable(cls, data: Mapping[str, Any]) -> Self | None:
        """Read a config entry's data, unless another version wrote what this lacks."""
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
        }

    @property
    def title(self) -> str:
        """The name that the display starts out with."""
        return self.model.title + (f" ID {self.set_id}" if self.set_id else "")

    def title_for(self, entry: ConfigEntry) -> str:
        """Return the title of an entry that moves here, keeping one its owner chose."""
        old = self.if_usable(entry.data)
        return self.title if old and old.title == entry.title else entry.title
