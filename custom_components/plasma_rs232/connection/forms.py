"""The forms that ask where a display is."""

from collections.abc import Iterable, Mapping
from typing import Any, override

import voluptuous as vol

from homeassistant.const import CONF_DEVICE, CONF_MODEL
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import (
    BooleanSelector,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    SerialPortSelector,
    TextSelector,
)

from ..const import AUTO, CONF_BAUD_RATE, CONF_ONE_WAY, CONF_PARITY, CONF_SET_ID
from ..protocol import BAUD_RATES, MODELS
from .address import Address

LINE_SETTINGS = "line_settings"
OWN_PORT = "own_port"


class _TextOrNumber(TextSelector):
    @override
    def __call__(self, data: Any) -> str | list[str]:
        return super().__call__(str(data) if isinstance(data, int) else data)


class Dropdown(SelectSelector):
    """A list of options that are translated under their field's name."""

    def __init__(self, field: str, options: Iterable[object]) -> None:
        super().__init__(
            SelectSelectorConfig(
                options=[str(option) for option in options],
                mode=SelectSelectorMode.DROPDOWN,
                translation_key=field,
            )
        )

    @override
    def __call__(self, data: Any) -> Any:
        return super().__call__(str(data))


_FIELDS: dict[Any, Any] = {
    vol.Required(CONF_MODEL, default=AUTO): Dropdown(CONF_MODEL, [AUTO, *MODELS]),
    vol.Optional(LINE_SETTINGS): section(
        vol.Schema(
            {
                vol.Optional(CONF_SET_ID): _TextOrNumber(),
                vol.Optional(CONF_BAUD_RATE, default=AUTO): Dropdown(
                    CONF_BAUD_RATE, [AUTO, *sorted(BAUD_RATES)]
                ),
                vol.Optional(CONF_PARITY, default=AUTO): Dropdown(
                    CONF_PARITY, [AUTO, "none", "odd"]
                ),
                vol.Optional(CONF_ONE_WAY, default=False): BooleanSelector(),
            }
        ),
        {"collapsed": True},
    ),
}
SET_ID_SCHEMA = vol.Schema({vol.Required(CONF_SET_ID): _TextOrNumber()})


def form_schema(*, is_typed: bool, is_claimed: bool) -> vol.Schema:
    """Return the first form, with a way to overrule a claim if the port has one."""
    claim = {vol.Optional(OWN_PORT, default=False): BooleanSelector()}
    # The port selector shows a typed address as an unknown item that cannot be edited,
    # so a text field is used instead.
    port: dict[Any, Any] = (
        {vol.Optional(CONF_DEVICE): TextSelector()}
        if is_typed
        else {vol.Required(CONF_DEVICE): SerialPortSelector()}
    )
    return vol.Schema({**(claim if is_claimed else {}), **port, **_FIELDS})


def form_values(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return an entry's data as form values; factory line settings show as auto."""
    if (address := Address.if_usable(data)) is None:
        return {
            CONF_DEVICE: data[CONF_DEVICE],
            LINE_SETTINGS: {
                CONF_SET_ID: data.get(CONF_SET_ID) or "",
                CONF_ONE_WAY: data.get(CONF_ONE_WAY, False),
            },
        }
    factory = address.line == address.model.family.lines[0]
    return {
        CONF_DEVICE: address.port,
        CONF_MODEL: address.model.key,
        LINE_SETTINGS: {
            CONF_SET_ID: address.set_id or "",
            CONF_BAUD_RATE: AUTO if factory else str(address.line.baud_rate),
            CONF_PARITY: AUTO if factory else address.line.parity,
            CONF_ONE_WAY: address.one_way,
        },
    }
