"""Queues the reading back of early values, once the display has settled."""

import asyncio
from functools import partial
import logging

from ..errors import PlasmaError
from ..features.settings import Order
from .dispatcher import Dispatcher
from .early_values import EarlyValues
from .part_executor import PartExecutor
from .plan import Part, Plan

_LOGGER = logging.getLogger(__name__)


class Verifier:
    """Runs a background task while there are values to verify."""

    def __init__(
        self, early: EarlyValues, dispatcher: Dispatcher, executor: PartExecutor
    ) -> None:
        self._early = early
        self._dispatcher = dispatcher
        self._executor = executor
        self._now = asyncio.get_running_loop().time
        self._task: asyncio.Task[None] | None = None
        early.added.add(self._start)

    async def close(self) -> None:
        """Cancel the task, and wait for it to end."""
        if self._task:
            self._task.cancel()
            await asyncio.wait([self._task])

    def _start(self) -> None:
        if self._task is None or self._task.done():
            self._task = asyncio.create_task(self._run(), name="plasma read-back")

    async def _run(self) -> None:
        early = self._early
        is_due_later = True
        while early.keys and is_due_later:
            await asyncio.sleep(early.due_at - self._now())
            plan = self._dispatcher.new_plan()
            try:
                verify = partial(self._verify_if_due, plan)
                self._dispatcher.submit(
                    Part(plan, Order.LAST, verify, passes_sweep=True)
                )
                await plan.wait()
            except PlasmaError as err:
                _LOGGER.debug("Cannot send %s again: %s", early.keys, err)
            is_due_later = early.due_at > self._now()
        # Any values left cannot be verified: a `turn_off` dropped the part, or it
        # failed.
        early.drop(early.keys)

    async def _verify_if_due(self, plan: Plan) -> None:
        # A command queued ahead of this part may have started a new settling period.
        if self._now() >= self._early.due_at:
            await self._executor.verify(plan)
