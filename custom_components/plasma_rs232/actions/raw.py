"""The action that sends a command as it is written in the manual."""

from homeassistant.const import ATTR_COMMAND
from homeassistant.core import ServiceCall, ServiceResponse

from ..protocol import POWER, RESPONDING, Display, DisplayOffError, RawResult
from ..runtime import Runtime
from ..text.names import Names
from .ids import async_tell_of_addresses

ATTR_ALL_DISPLAYS = "all_displays"


async def async_send_command(runtime: Runtime, call: ServiceCall) -> ServiceResponse:
    """Send a raw command, and return its reply and whether it was confirmed."""
    display, to_all = runtime.display, call.data[ATTR_ALL_DISPLAYS]
    result = await display.send_raw(call.data[ATTR_COMMAND], to_all=to_all)
    if result.changes_address:
        async_tell_of_addresses(runtime, "address_changed")
    elif not to_all and await _async_was_ignored(display, result):
        raise DisplayOffError
    names = Names(call.hass)
    return {
        "sent": result.sent,
        "reply": result.reply,
        "confirmed": result.reply is not None,
        "known": result.is_known,
        "note": " ".join(map(names.common, _notes(display, result))) or None,
    }


async def async_response_for(
    runtime: Runtime, response: ServiceResponse
) -> ServiceResponse:
    """Adapt the response to an `all_displays` command for one of the displays."""
    display = runtime.display
    if not (response and response["confirmed"]) or display.link.users == 1:
        return response
    # One display replies on behalf of the whole port, so the reply does not prove that
    # this display has power. Check that this display answers too.
    if display.state[RESPONDING] is not False:
        await display.read()
    if display.state[RESPONDING]:
        return response
    note = Names(runtime.hass).common("raw_answered_by_another")
    return {**response, "confirmed": False, "note": note}


async def _async_was_ignored(display: Display, result: RawResult) -> bool:
    """Return whether the display ignored a known command because it is off."""
    needs_power = result.is_known and POWER not in result.recognized
    if result.reply is not None or not (needs_power and display.is_off):
        return False
    await display.read()  # The remote may have turned it on since the last poll.
    return display.is_off


def _notes(display: Display, result: RawResult) -> list[str]:
    if result.reply is not None:
        return []
    return [
        "raw_unconfirmed" if display.acknowledges else "raw_never_confirmed",
        *(() if result.is_known else ("raw_unknown",)),
    ]
