"""Turns the protocol's errors into translated Home Assistant errors."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .const import DOMAIN
from .protocol import InvalidValueError, PlasmaError


def translated[ErrorT: HomeAssistantError](
    kind: type[ErrorT], err: PlasmaError, display: str = ""
) -> ErrorT:
    """Return a Home Assistant error that says the same as a protocol error."""
    return kind(
        translation_domain=DOMAIN,
        translation_key=err.reason,
        translation_placeholders={"display": display, **err.details},
    )


@contextmanager
def translate_errors(display: str = "") -> Iterator[None]:
    """Let no protocol error out of an action."""
    try:
        yield
    except InvalidValueError as err:
        raise translated(ServiceValidationError, err, display) from err
    except PlasmaError as err:
        raise translated(HomeAssistantError, err, display) from err
