"""What the built-in sentences cost the rest of the home, and what they take.

A sentence's time is the median of 100 `conversation/process` calls, in turns on two
like Home Assistants, one of which has the option off. Each call has other capitals,
which keeps it out of Assist's cache. The worst case has both "TV" and a percentage.

For entities that come and go, the figure is the CPU time of the event loop's thread
while 200 states are added and removed: the median of 11 runs, in turns with one display
and without the integration.
"""

import asyncio
from pathlib import Path
from random import Random
from statistics import median
from time import perf_counter

from devtools.harness import HomeAssistant, add_display, home_assistant
from devtools.harness.displays import add_entry
from devtools.project import DOMAIN

from .bench import PATIENCE, SENTENCES_WRITTEN, Bench, running_bench
from .players import LONE_MODEL, MeasurementError, Plasma
from .rack import running_rack
from .report import milliseconds, table, verdict
from .workload import Workload

TARGET = 1.2
CROWD_TARGET = 1.5
CROWD = Path(__file__).parent / "crowd"
# The last name is made of our words, and so is the worst case.
VISITORS = (("sensor", "Power"), ("light", "Spot"), ("switch", "Channel"))
# The second and third have many of our words. Only the forgiving matcher takes the last,
# after Assist has tried every template three times.
LAMP = (
    ("en", "turn on the desk lamp"),
    ("en", "could you please switch the TV lamp on"),
    ("en", "set the TV lamp to 100 percent"),
    ("de", "schalte die desk lamp ein"),
    ("en", "flick the desk lamp back on"),
)
OURS = "en", "which picture mode is selected on the first one"


async def run(workload: Workload, seed: int) -> str:
    """Return the tables for sentences, and for entities that come and go."""
    return f"{await _sentences(workload, seed)}\n\n{await _entities(workload)}"


async def _sentences(workload: Workload, seed: int) -> str:
    """Time Assist in two like homes, one of which has the sentences off."""
    random, rows = Random(seed), []
    async with running_bench() as without, running_bench() as with_ours:
        count = 0
        for size in (1, max(workload.sizes)):
            for bench in (without, with_ours):
                await _furnish(bench, range(count, size), offers=bench is with_ours)
            count = size
            for language, text in (*LAMP, OURS):
                benches = (without, with_ours)[(language, text) == OURS :]
                # The homes take turns, so that a busy moment of the machine hits both.
                samples = [
                    [await _time(each, language, text, random) for each in benches]
                    for _ in range(workload.calls // 2)
                ]
                *alone, ours = map(median, zip(*samples, strict=True))
                rows.append([str(size), text, *_cells(ours, *alone)])
    header = "Displays", "Sentence", "Without", "With", f"Target {TARGET:g} x", ""
    return table(header, rows)


def _cells(ours: float, alone: float | None = None) -> list[str]:
    if alone is None:
        return ["", milliseconds(ours), "", ""]
    ratio = ours / alone
    times = milliseconds(alone), milliseconds(ours)
    return [*times, f"{ratio:.2f} x", verdict(met=ratio <= TARGET)]


async def _furnish(bench: Bench, numbers: range, *, offers: bool) -> None:
    """Add the lamps and some more displays, and wait until Assist has followed."""
    client, flows = bench.client, "config/config_entries/options/flow"
    for name in ("Desk lamp", "TV lamp"):
        attributes = {"friendly_name": name, "supported_color_modes": ["brightness"]}
        state = {"state": "on", "attributes": attributes}
        await client.rest("POST", f"states/light.{name[:2].lower()}", state)
    for number in numbers:
        player = await Plasma.alone(bench)
        await client.command(
            "config/entity_registry/update",
            entity_id=player.entity_id,
            aliases=[f"Screen {number + 1}" if number else "First one"],
        )
        if not offers:
            step = await client.rest("POST", flows, {"handler": player.entry_id})
            answers = {"assist_sentences": False}
            await client.rest("POST", f"{flows}/{step['flow_id']}", answers)
    await _until_offered(bench.hass, offered=offers)


async def _until_offered(hass: HomeAssistant, *, offered: bool) -> None:
    debug = "conversation/agent/homeassistant/debug"
    async with asyncio.timeout(PATIENCE):
        while True:
            await asyncio.sleep(SENTENCES_WRITTEN)
            found = await hass.client.command(debug, sentences=["next input"])
            if (DOMAIN in str(found)) is offered:
                return


async def _entities(workload: Workload) -> str:
    """Time the event loop in two homes, one of which lacks the integration."""
    rows = []
    async with (
        running_rack() as rack,
        home_assistant(others=[CROWD]) as without,
        home_assistant(others=[CROWD]) as with_ours,
    ):
        for hass in (without, with_ours):
            await add_entry(hass.client, CROWD.name, {})
        await add_display(
            with_ours.client, await rack.ask("add", LONE_MODEL, [None]), LONE_MODEL
        )
        await _until_offered(with_ours, offered=True)
        for domain, name in VISITORS:
            pairs = [
                [
                    await _come_and_go(each, f"{domain}.n{n}", name)
                    for each in (without, with_ours)
                ]
                for n in range(workload.drags // 2 + 1)
            ]
            alone, ours = map(median, zip(*pairs, strict=True))
            cells = milliseconds(alone), milliseconds(ours), f"{ours / alone:.2f} x"
            met = ours / alone <= CROWD_TARGET
            rows.append([f'{domain}, "{name} 1"', *cells, verdict(met=met)])
    what = "200 entities come and go among 5,000 lights"
    return table((what, "Without", "With", f"Target {CROWD_TARGET:g} x", ""), rows)


async def _come_and_go(hass: HomeAssistant, prefix: str, name: str) -> float:
    result = await hass.client.command(
        "call_service",
        domain=CROWD.name,
        service="come_and_go",
        service_data={"prefix": prefix, "name": name},
        return_response=True,
    )
    return float(result["response"]["seconds"])


async def _time(bench: Bench, language: str, text: str, random: Random) -> float:
    # Assist keeps what it has understood by its exact text, so each has other capitals.
    spelt = "".join(random.choice((each.lower(), each.upper())) for each in text)
    began = perf_counter()
    result = await bench.client.command(
        "conversation/process", text=spelt, language=language
    )
    if result["response"]["response_type"] == "error":
        raise MeasurementError(f"{spelt}: {result['response']['speech']}")
    return perf_counter() - began
