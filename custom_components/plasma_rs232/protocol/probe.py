"""Finding out how to reach a display, and which model it is."""

import asyncio
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from .errors import LinkLostError, NoReplyError, PortError, RefusedError
from .features.settings import PRODUCT_CODE
from .features.state import State
from .models import MODELS, Model, model_from_product_code
from .port.connection import PROBATION, Line, Parity
from .port.link import Link
from .port.names import has_fixed_line

FIRST_ID = "01"
TRIES = 2

# One model of each family that needs its own frames or line settings.
REPRESENTATIVES = tuple(MODELS[key] for key in ("px_50xr5", "pdp_614mx", "pdp_503cmx"))


@dataclass(frozen=True)
class Attempt:
    """One way in which a display might be listening."""

    model: Model
    line: Line
    set_id: str | None


def plan(
    port: str,
    guesses: Iterable[tuple[Model, str | None]],
    baud_rate: int | None,
    parity: Parity | None,
) -> list[Attempt]:
    """Return what to try for models and their set IDs, factory settings first."""
    ranked = (
        (rank, Attempt(model, line, set_id))
        for model, set_id in guesses
        for rank, line in enumerate(model.lines(baud_rate, parity))
    )
    distinct: dict[object, Attempt] = {}
    for _, attempt in sorted(ranked, key=lambda pair: pair[0]):
        line = None if has_fixed_line(port) else attempt.line
        distinct.setdefault((attempt.model.driver, attempt.set_id, line), attempt)
    return list(distinct.values())


async def answers(link: Link, attempt: Attempt) -> bool:
    """Return whether a display answers this attempt, on a link set up for it."""
    driver = attempt.model.driver(attempt.model.table, link, State(), attempt.set_id)
    for _ in range(TRIES):
        try:
            await driver.read_power()
        except NoReplyError:
            continue
        except RefusedError:
            pass  # busy, but there
        except LinkLostError as err:
            raise PortError("port_busy") from err
        return True
    return False


async def stays_open(link: Link) -> None:
    """Prove a link as far as can be done without an answer."""
    await asyncio.sleep(2 * PROBATION)
    if not link.connected:
        raise PortError("port_busy")


async def identify(link: Link, attempt: Attempt) -> Model | None:
    """Ask a display that has answered for its model."""
    table = attempt.model.table
    driver = attempt.model.driver(table, link, State(), attempt.set_id)
    for request in table.requests * TRIES:
        if PRODUCT_CODE in request.keys:
            with suppress(NoReplyError, RefusedError):
                values = await driver.read(request)
                return model_from_product_code(str(values[PRODUCT_CODE]))
    return None


async def assign_id(link: Link, attempt: Attempt) -> None:
    """Give the attempt's set ID to the first display that has none."""
    driver = attempt.model.driver(attempt.model.table, link, State())
    await driver.assign_id(str(attempt.set_id))
