"""Maps a failure to open a port to a reason that can be shown to the user."""

import errno
import os
import re
from typing import NamedTuple

from ..errors import PortError
from .names import port_kind, printable_port, without_secrets


class KnownError(NamedTuple):
    """An error reason, with patterns for the port kinds and failures it covers."""

    reason: str
    kinds: str
    pattern: str


_NOT_SUPPORTED = "UnsupportedSetting|Operation is (not supported|invalid)|from API "
_UNREACHABLE = r"TimeoutError|ETIMEDOUT|UNREACH\b|EHOSTDOWN|Connect call failed"
# The first match counts. Patterns are searched in the names, codes and texts of an
# exception and its causes: serialx gives many failures one class, and ESPHome's
# classes are not always installed.
_KNOWN = (
    KnownError("esphome_missing", "esphome", "UnknownUriScheme"),
    KnownError("unknown_scheme", "", "UnknownUriScheme"),
    KnownError("port_busy", "", "EBUSY"),
    KnownError("port_denied", "", "EACCES|EPERM"),
    KnownError("port_missing", "device", "ENOENT|ENODEV|ENXIO"),
    KnownError("not_a_port", "device", "ENOTTY|EISDIR|Inappropriate ioctl"),
    KnownError("unknown_host", "", "gaierror|ResolveAPIError|UnicodeE"),
    KnownError("esphome_key", "esphome", "Encryption|InvalidAuth"),
    KnownError("esphome_deleted", "esphome", "No ESPHome config entry"),
    KnownError("esphome_unsupported", "esphome", _NOT_SUPPORTED),
    KnownError("esphome_no_device", "esphome", "(?i:device (is )?attached|identity)"),
    KnownError("esphome_port", "esphome", "(?i:serial prox(y|ies) |port name)"),
    KnownError("esphome_offline", "esphome", ""),
    KnownError("no_rfc2217", "rfc2217", "TimeoutError|Server refused"),
    # A refusal at any of a host's addresses shows that the host is there.
    KnownError("connection_refused", "", "ECONNREFUSED"),
    KnownError("unreachable", "socket|rfc2217", _UNREACHABLE),
    KnownError("hung_up", "socket|rfc2217", r"ECONNRESET|EPIPE|\bEIO\b"),
)


def port_error(port: str, err: BaseException) -> PortError:
    """Return the error for a port that failed to open in this way."""
    kind, name, signs = port_kind(port), printable_port(port), _signs(err)
    for known in _KNOWN:
        if re.match(known.kinds, kind) and re.search(known.pattern, signs):
            return PortError(known.reason, port=name)
    if isinstance(err, OSError) and err.errno:
        return PortError("system_error", port=name, error=os.strerror(err.errno))
    return PortError(port=name)


def describe(port: str, err: BaseException) -> str:
    """Return the library's error message without secrets, for the debug log."""
    return without_secrets(port, str(err)) or "no answer in time"


def _signs(err: BaseException | None) -> str:
    if err is None:
        return ""
    # When all of a host's addresses fail, asyncio can raise one combined error that has
    # the error numbers only in its text.
    numbers = [
        getattr(err, "errno", 0),
        *map(int, re.findall(r"Errno (\d+)", str(err))),
    ]
    codes = " ".join(errno.errorcode.get(number, "") for number in numbers)
    return f"{type(err).__name__} {codes} {err}\n{_signs(err.__cause__)}"
