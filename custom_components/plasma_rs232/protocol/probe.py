"""Finding out how to reach a display, and which model it is."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from enum import IntEnum
from functools import partial
import logging
import re

from .errors import LinkLostError, NoReplyError, PortError, RefusedError
from .features.settings import PRODUCT_CODE
from .features.state import State
from .models import MODELS, Model, model_from_product_code
from .port.connection import Line, Parity
from .port.link import Link
from .port.names import has_fixed_line, is_network, printable_port
from .port.wirelog import spaced_hex
from .retry import retry

_LOGGER = logging.getLogger(__name__)

FIRST_ID = "01"
SAMPLE = 16  # This many bytes of an unreadable reply are shown.
MAX_TEXT_LENGTH = 80
# A wrong baud rate also produces printable bytes, so bytes count as text only if all
# are printable and they include a word.
_TEXT = re.compile(rb"(?=.*[A-Za-z0-9]{3})[ -~\t\r\n\x02\x03]+", re.DOTALL)
# A Telnet server is recognized by any two option negotiations, or by a single one for
# echo, suppress go-ahead or RFC 2217.
_TELNET = re.compile(rb"(\xff[\xfb-\xfe][\x00-\x31]){2}|\xff[\xfb\xfd][\x01\x03\x2c]")

# One model stands for each family that needs its own frames or line settings.
REPRESENTATIVES = tuple(
    MODELS[key]
    for key in (
        "px_50xr5",
        "pdp_614mx",
        "pdp_503cmx",
        "panasonic_other",
        "pioneer_tv_other",
    )
)


@dataclass(frozen=True)
class Attempt:
    """A combination of model, line settings and set ID to try."""

    model: Model
    line: Line
    set_id: str | None


class Heard(IntEnum):
    """The outcomes of a request, from the least informative to the most."""

    SILENCE = 0
    GARBAGE = 1
    ECHO = 2
    OTHER_FORM = 3  # The framing is the protocol's, but the content is unexpected.
    ANSWER = 4


@dataclass(frozen=True, order=True)
class ProbeResult:
    """The outcome of an attempt."""

    heard: Heard = Heard.SILENCE
    sample: str = field(default="", compare=False)
    # This field is compared, so that readable garbage ranks above unreadable garbage.
    text: str = ""


def list_attempts(
    port: str,
    guesses: Iterable[tuple[Model, str | None]],
    baud_rate: int | None,
    parity: Parity | None,
) -> list[Attempt]:
    """Return what to try for models and their set IDs, factory settings first."""
    ranked = (
        (rank + model.family.tried_late, Attempt(model, line, set_id))
        for model, set_id in guesses
        for rank, line in enumerate(model.lines(baud_rate, parity))
    )
    distinct: dict[object, Attempt] = {}
    for _, attempt in sorted(ranked, key=lambda pair: pair[0]):
        line = None if has_fixed_line(port) else attempt.line
        distinct.setdefault((attempt.model.driver, attempt.set_id, line), attempt)
    return list(distinct.values())


def models_like(model: Model, set_id: str | None) -> list[Model]:
    """Return the models that answer the same frames as this one."""
    return [
        other
        for other in MODELS.values()
        if other.driver is model.driver and (other.family.longest_chain or not set_id)
    ]


async def listen(link: Link, attempt: Attempt) -> ProbeResult:
    """Ask for the power, on a link opened with the attempt's line settings."""
    driver = attempt.model.driver(attempt.model.table, link, State(), attempt.set_id)
    line = attempt.line
    _LOGGER.debug(
        "Trying as %s, set ID %s, %s baud, parity %s",
        *(attempt.model.title, attempt.set_id, line.baud_rate, line.parity),
    )
    failures: list[ProbeResult] = []

    async def ask() -> None:
        try:
            # A refusal also proves that a display is connected.
            with suppress(RefusedError):
                await driver.read_power()
        except NoReplyError as err:
            failures.append(_result_of(err, attempt.model))
            raise

    with suppress(NoReplyError, LinkLostError):
        await retry(ask)
        failures = [ProbeResult(Heard.ANSWER)]
    _check(link)
    # Opening a port can produce a stray byte, so the least informative result counts.
    return min(failures, default=ProbeResult())


async def stays_open(link: Link) -> None:
    """Raise if a new link closes or speaks Telnet. No reply is needed."""
    await link.holds()
    _check(link)


def _result_of(err: NoReplyError, model: Model) -> ProbeResult:
    if not err.heard:
        return ProbeResult()
    sample = spaced_hex(err.heard[:SAMPLE])
    if err.sent in err.heard:
        return ProbeResult(Heard.ECHO, sample)
    words = re.findall(rb"[!-~]+", err.heard) if _TEXT.fullmatch(err.heard) else []
    is_reply = model.driver.resembles_reply(err.sent, err.heard)
    text = b" ".join(words)[:MAX_TEXT_LENGTH].decode()
    return ProbeResult(Heard.OTHER_FORM if is_reply else Heard.GARBAGE, sample, text)


def _check(link: Link) -> None:
    """Raise if the port has closed, or its bridge is in Telnet mode."""
    port = printable_port(link.port)
    if not link.connected:
        raise (
            PortError("hung_up", port=port) if is_network(link.port) else LinkLostError
        )
    if has_fixed_line(link.port) and _TELNET.match(link.greeting):
        raise PortError("telnet_mode", port=port)


async def identify(link: Link, attempt: Attempt) -> Model | None:
    """Ask a display that has answered for its model."""
    table = attempt.model.table
    driver = attempt.model.driver(table, link, State(), attempt.set_id)
    for request in table.requests:
        if PRODUCT_CODE in request.keys:
            with suppress(NoReplyError, RefusedError):
                values = await retry(partial(driver.read, request))
                return model_from_product_code(str(values[PRODUCT_CODE]))
    return None


async def assign_id(link: Link, attempt: Attempt) -> None:
    """Give the attempt's set ID to the first display that has none."""
    driver = attempt.model.driver(attempt.model.table, link, State())
    await driver.assign_id(str(attempt.set_id))
