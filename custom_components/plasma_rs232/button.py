"""One-shot commands."""

from collections.abc import Awaitable, Callable
from datetime import timedelta
from typing import override

from homeassistant.components.button import ButtonEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .config.virtual_entities import (
    CANCEL_REFRESH,
    CHECK_DISPLAY,
    END_REFRESH,
    RECALL_MEMORY,
    RESTORE_PICTURES,
    SAVE_PICTURES,
    START_REFRESH,
)
from .entity import RowEntity, rows_for
from .jobs.panel_refresh import USUAL_REFRESH
from .protocol import PICTURE_MEMORY, InvalidValueError, Trigger
from .runtime import PlasmaConfigEntry, Runtime

# The integration queues and orders commands itself, so Home Assistant must not hold any
# call back.
PARALLEL_UPDATES = 0

_JOBS: dict[str, Callable[[Runtime], Awaitable[object]]] = {
    CHECK_DISPLAY.key: lambda runtime: runtime.check.async_run(),
    SAVE_PICTURES.key: lambda runtime: runtime.pictures.async_save(),
    RESTORE_PICTURES.key: lambda runtime: runtime.pictures.async_restore(),
    START_REFRESH.key: lambda runtime: runtime.panel_refresh.async_start(
        None, timedelta(**USUAL_REFRESH).total_seconds()
    ),
    # During a refresh the media player is shown as on, so its power button cannot end
    # the refresh and leave the display on.
    END_REFRESH.key: lambda runtime: runtime.panel_refresh.async_end_and_stay_on(),
    CANCEL_REFRESH.key: lambda runtime: runtime.panel_refresh.async_cancel_running(),
}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlasmaConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add an entity for each row of the model's table that belongs here."""
    runtime = entry.runtime_data
    async_add_entities(
        _OWN_BUTTONS.get(row.key, PlasmaButton)(runtime, row)
        for row in rows_for(runtime, Platform.BUTTON, Trigger)
    )


class PlasmaButton(RowEntity[Trigger], ButtonEntity):
    """A trigger."""

    @override
    async def async_press(self) -> None:
        await self._async_set(self.row.key)


class JobButton(PlasmaButton):
    """Starts or ends one of the jobs."""

    @override
    async def async_press(self) -> None:
        async with self.in_order():
            await _JOBS[self.row.key](self.runtime)


class RecallButton(PlasmaButton):
    """Reloads the selected picture memory.

    The frontend sends nothing when a dropdown's current option is chosen again.
    """

    def __init__(self, runtime: Runtime, row: Trigger) -> None:
        super().__init__(runtime, row)
        # Enable the button by default if the picture memory dropdown is enabled.
        self._attr_entity_registry_enabled_default = any(
            each.translation_key == PICTURE_MEMORY and not each.disabled
            for each in er.async_entries_for_config_entry(
                er.async_get(runtime.hass), runtime.entry.entry_id
            )
        )

    @override
    async def async_press(self) -> None:
        display = self.runtime.display
        async with self.in_order():
            if (memory := display.latest(PICTURE_MEMORY)) in (None, "off"):
                raise InvalidValueError("no_memory_selected")
            await display.set(PICTURE_MEMORY, memory)


_OWN_BUTTONS = {**dict.fromkeys(_JOBS, JobButton), RECALL_MEMORY.key: RecallButton}
