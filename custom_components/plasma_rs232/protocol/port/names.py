"""Port names: reading what people type, comparing them, and hiding secrets."""

import os
import re
import socket
from urllib.parse import parse_qsl, unquote, urlsplit

from ..errors import InvalidValueError

_TCP_SCHEMES = ("socket", "rfc2217")
_SECRETS = ("key", "noise_psk", "password")
_SECRET = re.compile(rf"[?&](?:{'|'.join(_SECRETS)})=([^&]+)")
_ESPHOME_PORT = 6053
_QUOTES = "\"'"
_URL = re.compile(r"([A-Za-z][A-Za-z0-9+.-]*)://(.*)", re.DOTALL)
_HOST_AND_PORT = re.compile(r"[^/]+:\s*\d+/?")


def normalize_port(typed: str) -> str:
    """Return a typed port name in the form that serialx accepts."""
    port = typed.strip()
    # An ESPHome port name may end in an apostrophe, which must not be stripped.
    if port.startswith(tuple(_QUOTES)) or "?" not in port:
        port = port.strip(_QUOTES).strip()
    if port.startswith("/") and port.isprintable():
        return port
    if url := _URL.fullmatch(port):
        scheme, rest = url[1].lower().replace("tcp", "socket"), url[2]
    elif _HOST_AND_PORT.fullmatch(port):
        scheme, rest = "socket", port
    else:
        raise InvalidValueError("invalid_port")
    if scheme in _TCP_SCHEMES:
        rest = "".join(rest.split()).rstrip("/")
    # A URL query reads a plus as a space, and about half of all ESPHome keys have one.
    rest = _SECRET.sub(lambda secret: secret[0].replace("+", "%2B"), rest)
    port = f"{scheme}://{rest}"
    try:
        parts = urlsplit(port)
        complete = bool(parts.port and parts.hostname)
    except ValueError:
        raise InvalidValueError("incomplete_address") from None
    if scheme in _TCP_SCHEMES and not complete:
        raise InvalidValueError("incomplete_address")
    return port


def is_network(port: str) -> bool:
    """Return whether the port is reached through a bridge or a proxy."""
    return "://" in port


def has_fixed_line(port: str) -> bool:
    """Return whether the line settings can be changed only on the bridge itself."""
    return port.startswith("socket://")


def printable_port(port: str) -> str:
    """Return the port without its credentials, for messages and logs."""
    if not is_network(port):
        return port
    parts = urlsplit(port)
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}"


def without_secrets(port: str, text: str) -> str:
    """Return a text about a port without the port's credentials."""
    text = text.replace(port, printable_port(port))
    for secret in _SECRET.findall(port):
        text = text.replace(secret, "**").replace(unquote(secret), "**")
    return text


def port_kind(port: str) -> str:
    """Return only the URL scheme or "device"; host and adapter names are private."""
    return urlsplit(port).scheme if is_network(port) else "device"


def resolve_port(port: str) -> str:
    """Return the device that a name leads to now. This blocks."""
    return port if is_network(port) else os.path.realpath(port)


def same_port(first: str, second: str) -> bool:
    """Return whether two names lead to one device. This blocks."""
    if not (is_network(first) and is_network(second)):
        return resolve_port(first) == resolve_port(second)
    try:
        return _endpoint(first) == _endpoint(second) and _same_host(
            urlsplit(first).hostname, urlsplit(second).hostname
        )
    except ValueError:  # The address may be another integration's, and malformed.
        return False


def _endpoint(url: str) -> object:
    parts = urlsplit(url)
    if parts.scheme in (*_TCP_SCHEMES, "tcp"):
        return parts.port
    query = {key: value for key, value in parse_qsl(parts.query) if key not in _SECRETS}
    # ESPHome's `port_name` identifies the port, whatever the other parameters are.
    which = query.get("port_name") or query
    return parts.scheme, parts.port or _ESPHOME_PORT, parts.path.rstrip("/"), which


def _same_host(first: str | None, second: str | None) -> bool:
    return first == second or bool(_addresses(first) & _addresses(second))


def _addresses(host: str | None) -> set[object]:
    try:
        return {info[4][0] for info in socket.getaddrinfo(host, None)}
    except OSError, ValueError:
        return set()
