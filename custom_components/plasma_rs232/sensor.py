"""Readings with a value."""

from datetime import datetime
from typing import override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import Platform, UnitOfFrequency, UnitOfTemperature, UnitOfTime
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.typing import StateType
from homeassistant.util import dt as dt_util

from .config.sources import RESERVED_STATES
from .config.virtual_entities import HOURS_ON, INPUT
from .entity import RowEntity, rows_for
from .protocol import POWER, SOURCE, Kind, Reading
from .runtime import PlasmaConfigEntry, Runtime

# The coordinator polls for all entities, so their updates need no limit.
PARALLEL_UPDATES = 0


def _measurement(device_class: SensorDeviceClass, unit: str) -> SensorEntityDescription:
    return SensorEntityDescription(
        key=unit,
        device_class=device_class,
        native_unit_of_measurement=unit,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=1,
    )


DESCRIPTIONS = {
    Kind.HERTZ: _measurement(SensorDeviceClass.FREQUENCY, UnitOfFrequency.HERTZ),
    Kind.KILOHERTZ: _measurement(
        SensorDeviceClass.FREQUENCY, UnitOfFrequency.KILOHERTZ
    ),
    Kind.CELSIUS: _measurement(
        SensorDeviceClass.TEMPERATURE, UnitOfTemperature.CELSIUS
    ),
    Kind.HOURS: SensorEntityDescription(
        key=UnitOfTime.HOURS,
        device_class=SensorDeviceClass.DURATION,
        native_unit_of_measurement=UnitOfTime.HOURS,
        state_class=SensorStateClass.TOTAL_INCREASING,
        suggested_display_precision=0,
    ),
    Kind.TIMESTAMP: SensorEntityDescription(
        key=SensorDeviceClass.TIMESTAMP, device_class=SensorDeviceClass.TIMESTAMP
    ),
}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlasmaConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add an entity for each row of the model's table that belongs here."""
    runtime = entry.runtime_data
    async_add_entities(
        (InputSensor if row is INPUT else PlasmaSensor)(runtime, row)
        for row in rows_for(runtime, Platform.SENSOR, Reading)
    )


class PlasmaSensor(RowEntity[Reading], SensorEntity):
    """A reading."""

    def __init__(self, runtime: Runtime, row: Reading) -> None:
        super().__init__(runtime, row)
        if row.kind is Kind.CHOICE:
            self._attr_device_class = SensorDeviceClass.ENUM
            self._attr_options = list(row.options)
        elif row.kind in DESCRIPTIONS:
            self.entity_description = DESCRIPTIONS[row.kind]
        if row is HOURS_ON:
            self._attr_suggested_display_precision = 1

    @property
    @override
    def native_value(self) -> StateType | datetime:
        if self.row.kind is Kind.TIMESTAMP and isinstance(self._value, float):
            return dt_util.utc_from_timestamp(self._value)
        return self._value if isinstance(self._value, str | int | float) else None


class InputSensor(RowEntity[Reading], SensorEntity):
    """The media player's source as a state, for the automation editor and logbook."""

    _attr_device_class = SensorDeviceClass.ENUM

    def __init__(self, runtime: Runtime, row: Reading) -> None:
        super().__init__(runtime, row)
        self._keys = (POWER, SOURCE)
        self._attr_entity_category = None

    @property
    @override
    def native_value(self) -> str | None:
        if self._values[POWER] is False:
            return None
        name = self.runtime.sources.names.get(str(self._values.shown(SOURCE)))
        return name and _as_state(name)

    @property
    @override
    def options(self) -> list[str]:
        sources = self.runtime.sources
        names = [_as_state(sources.names[each.key]) for each in sources.inputs]
        # The display may be on an input that no check has found yet.
        shown = self.native_value
        return names if shown is None or shown in names else [*names, shown]


def _as_state(name: str) -> str:
    """Return an input's name as a state, capitalizing `unknown` and `unavailable`.

    Options stored by releases before 1.4.0 may have these names, which Home Assistant
    would read as a missing value.
    """
    return name.capitalize() if name in RESERVED_STATES else name
