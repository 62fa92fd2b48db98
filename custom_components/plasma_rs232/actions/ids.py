"""Runs the actions that change set IDs, and tells the owner what to reconfigure.

A config entry addresses its display by set ID. After the IDs change, the entry may
reach another display, or none.
"""

from homeassistant.components import persistent_notification
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import callback

from ..connection.address import Address
from ..const import DOMAIN
from ..protocol import RESPONDING, Action, DisplayOffError, Values
from ..runtime import Runtime
from ..text.markdown import as_markdown
from ..text.names import Names, async_display_name
from ..text.notifications import Topic


async def async_change_ids(runtime: Runtime, action: Action, arguments: Values) -> None:
    """Carry out an action that changes IDs."""
    display = runtime.display
    if display.is_off:
        await display.read()
        # A silent display is shown as off, but may only have lost its ID. These actions
        # repair that, so refuse only a display that reports standby.
        if display.is_off and display.state[RESPONDING]:
            raise DisplayOffError
    await display.run(action.key, arguments)

    _, checked = display.validate_action(action.key, arguments)
    ids = set(_ids_on_port(runtime).values())
    match checked:
        case {"first_id": int(first)}:
            expected = {str(each) for each in range(first, first + len(ids))}
            key = None if ids == expected else "ids_numbered"
            async_tell_of_addresses(runtime, key, first=first)
        case {"set_id": str(typed)}:
            if (set_id := display.model.parse_set_id(typed)) not in ids:
                async_tell_of_addresses(runtime, "id_assigned", set_id=set_id)
        case _:
            async_tell_of_addresses(runtime, "ids_cleared" if ids else None)


@callback
def async_tell_of_addresses(runtime: Runtime, key: str | None, **facts: object) -> None:
    """Show the port's notification about changed addresses, or dismiss it."""
    hass, ids = runtime.hass, _ids_on_port(runtime)
    entries = ids or [runtime.entry]
    notification_id = Topic.IDS.id_for(min(entries, key=lambda each: each.entry_id))
    if key is None:
        persistent_notification.async_dismiss(hass, notification_id)
        return
    names = Names(hass)
    listed = "\n".join(
        f"- {as_markdown(async_display_name(hass, entry))}"
        + (f": {ids[entry]}" if ids else "")
        for entry in entries
    )
    persistent_notification.async_create(
        hass,
        names.common(key).format(displays=listed, **facts),
        names.common("ids_title"),
        notification_id,
    )


def _ids_on_port(runtime: Runtime) -> dict[ConfigEntry, str]:
    """Return the configured set ID of each loaded display on the same port."""
    return {
        entry: set_id
        for entry in runtime.hass.config_entries.async_loaded_entries(DOMAIN)
        if entry.runtime_data.display.link is runtime.display.link
        and (set_id := Address.from_data(entry.data).set_id)
    }
