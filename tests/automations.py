"""Real automations and scripts, whose steps a test supplies.

Each step is the action `test.step`, which runs a function of the test's in the step's
own task and context. So the calls that it makes reach Home Assistant as a written
step's would: inside the trigger's event where nothing has had to wait, and in order.
"""

import asyncio
from datetime import UTC, datetime
from itertools import count
from unittest.mock import patch

from homeassistant.core import SupportsResponse, callback
from homeassistant.setup import async_setup_component

TRIGGERS = {
    "state": {"trigger": "state", "entity_id": "binary_sensor.bell", "to": "on"},
    "numeric": {"trigger": "numeric_state", "entity_id": "sensor.lux", "above": 10},
    "template": {
        "trigger": "template",
        "value_template": "{{ is_state('sensor.mood', 'film') }}",
    },
    "time": {"trigger": "time", "at": "sensor.alarm"},
    "event": {"trigger": "event", "event_type": "button"},
}
# A routine can also be a script that someone runs.
STARTS = (*TRIGGERS, "script")
_STATES = {
    "state": ("binary_sensor.bell", "off", "on"),
    "numeric": ("sensor.lux", "0", "20"),
    "template": ("sensor.mood", "none", "film"),
}
_ALARM = datetime(2100, 1, 1, tzinfo=UTC)


def _each(steps):
    """Return the action that goes through a list of a step's number and its delay."""
    sequence = [
        {"action": "test.step", "data": {"number": "{{ repeat.item[0] }}"}},
        {"if": "{{ repeat.item[1] > 0 }}", "then": [{"delay": "{{ repeat.item[1] }}"}]},
    ]
    return {"repeat": {"for_each": f"{{{{ {steps} }}}}", "sequence": sequence}}


_FIRST, _SECOND = _each("routine.first"), _each("routine.second")
_PASSED_ON = {"steps": "{{ routine.second }}"}
# A routine has two lists of steps, which its shape puts together.
SHAPES = {
    "in order": [_FIRST, _SECOND],
    "in parallel": [{"parallel": [_FIRST, _SECOND]}],
    "calling a script": [_FIRST, {"action": "script.steps", "data": _PASSED_ON}],
    "starting a script": [
        {
            "action": "script.turn_on",
            "target": {"entity_id": "script.steps"},
            "data": {"variables": _PASSED_ON},
        },
        _FIRST,
    ],
}
_ROUTINE = [
    {"action": "test.routine", "response_variable": "routine"},
    {
        "choose": [
            {"conditions": f"{{{{ routine.shape == '{name}' }}}}", "sequence": actions}
            for name, actions in SHAPES.items()
        ]
    },
]
_PARALLEL = {"mode": "parallel", "max": 2000}


class Automations:
    """An automation for each kind of trigger, and two scripts."""

    def __init__(self, hass):
        self.hass, self._steps, self._numbers = hass, {}, count()
        # Older releases run a trigger a turn later, so several routines can be due.
        self._due = []

    async def set_up(self):
        hass = self.hass
        for entity_id, idle, _ in _STATES.values():
            hass.states.async_set(entity_id, idle)
        hass.services.async_register("test", "step", self._step)
        hass.services.async_register(
            "test", "routine", self._routine, supports_response=SupportsResponse.ONLY
        )
        common = {**_PARALLEL, "trace": {"stored_traces": 0}}
        config = {
            "script": {
                "routine": {**common, "sequence": _ROUTINE},
                "steps": {**common, "sequence": [_each("steps")]},
            },
            "automation": [
                {**common, "alias": name, "triggers": [trigger], "actions": _ROUTINE}
                for name, trigger in TRIGGERS.items()
            ],
        }
        for domain in config:
            assert await async_setup_component(hass, domain, config)
        await hass.async_block_till_done()
        return self

    @property
    def are_running(self):
        states = self.hass.states.async_all(("automation", "script"))
        return any(state.attributes["current"] for state in states)

    async def start(self, how, first, second=(), shape="in order"):
        """Set a routine off. A step is a function of the context, and a delay."""
        begun = asyncio.Event()
        routine = {
            "shape": shape,
            "first": self._numbered(first),
            "second": self._numbered(second),
        }
        self._due.append((routine, begun))
        hass = self.hass
        if how in _STATES:
            entity_id, idle, active = _STATES[how]
            hass.states.async_set(entity_id, idle)
            hass.states.async_set(entity_id, active)
        elif how == "event":
            hass.bus.async_fire("button")
        elif how == "script":
            await hass.services.async_call("script", "routine")
        else:
            await self._ring_the_alarm(begun)
        await begun.wait()
        if how == "template":
            # Older releases render a turn later, and must see the template false.
            hass.states.async_set(*_STATES[how][:2])

    async def _ring_the_alarm(self, begun):
        """Set an alarm for the moment at which the wall clock is said to stand."""
        states, timestamp = self.hass.states, {"device_class": "timestamp"}
        states.async_set("sensor.alarm", "unknown", timestamp)
        now = _ALARM.timestamp
        with (
            patch("homeassistant.helpers.event.time_tracker_timestamp", now),
            patch("homeassistant.helpers.event.time", time=now),
        ):
            states.async_set("sensor.alarm", _ALARM.isoformat(), timestamp)
            await begun.wait()

    def _numbered(self, steps):
        numbered = []
        for step, delay in steps:
            self._steps[number := next(self._numbers)] = step
            numbered.append([number, delay])
        return numbered

    @callback
    def _routine(self, _):
        routine, begun = self._due.pop(0)
        begun.set()
        return routine

    async def _step(self, call):
        await self._steps.pop(call.data["number"])(call.context)


class ThroughAutomation:
    """Makes each call of a test from an automation with a state trigger.

    Making a scene takes no time, so the call that follows it is the automation's next
    step, as in a doorbell's.
    """

    def __init__(self, automations):
        self._automations, self._steps = automations, []

    async def call(self, domain, service, data):
        hass = self._automations.hass
        ended = hass.loop.create_future()

        async def step(context):
            if ended.cancelled():
                return
            task = asyncio.current_task()
            ended.add_done_callback(lambda _: ended.cancelled() and task.cancel())
            try:
                await hass.services.async_call(domain, service, data, True, context)
            except Exception as err:  # noqa: BLE001 - The test gets to raise it.
                ended.set_exception(err)
            else:
                if not ended.done():
                    ended.set_result(None)

        self._steps.append((step, 0))
        if (domain, service) == ("scene", "create"):
            hass.async_create_task(self._start(), eager_start=False)
        else:
            try:
                await self._start()
                await ended
            finally:
                ended.cancel()

    async def _start(self):
        steps, self._steps = self._steps, []
        if steps:
            await self._automations.start("state", steps)
