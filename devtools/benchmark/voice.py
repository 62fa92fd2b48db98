"""What the built-in sentences cost the rest of the home, and what they take."""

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
ROUNDS = 2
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
    """Time Assist with and without the sentences, in turns, and return the table."""
    random, rows = Random(seed), []
    async with running_bench() as bench:
        for name in ("Desk lamp", "TV lamp"):
            attributes = {
                "friendly_name": name,
                "supported_color_modes": ["brightness"],
            }
            state = {"state": "on", "attributes": attributes}
            await bench.client.rest("POST", f"states/light.{name[:2].lower()}", state)
        players: list[Plasma] = []
        for size in (1, max(workload.sizes)):
            while len(players) < size:
                players.append(await Plasma.alone(bench))
                await bench.client.command(
                    "config/entity_registry/update",
                    entity_id=players[-1].entity_id,
                    aliases=[f"Screen {len(players)}" if players[1:] else "First one"],
                )
            times: dict[tuple[bool, str], list[float]] = {}
            for ours in (False, True) * ROUNDS:
                await _offer_sentences(bench, players, offered=ours)
                for language, text in (*LAMP, OURS) if ours else LAMP:
                    samples = [
                        await _time(bench, language, text, random)
                        for _ in range(workload.calls // ROUNDS // 2 + 1)
                    ]
                    # The first has Assist load its sentences.
                    times.setdefault((ours, text), []).extend(samples[1:])
            for _, text in LAMP:
                without, with_ours = (median(times[o, text]) for o in (False, True))
                ratio = with_ours / without
                cells = milliseconds(without), milliseconds(with_ours), f"{ratio:.2f} x"
                rows.append([str(size), text, *cells, verdict(met=ratio <= TARGET)])
            ours_took = milliseconds(median(times[True, OURS[1]]))
            rows.append([str(size), OURS[1], "", ours_took, "", ""])
    header = "Displays", "Sentence", "Without", "With", f"Target {TARGET:g} x", ""
    return table(header, rows)


async def _offer_sentences(
    bench: Bench, players: list[Plasma], *, offered: bool
) -> None:
    """Set the option on every display, and wait until Assist has followed."""
    flows = "config/config_entries/options/flow"
    for player in players:
        step = await bench.client.rest("POST", flows, {"handler": player.entry_id})
        answers = {"assist_sentences": offered}
        await bench.client.rest("POST", f"{flows}/{step['flow_id']}", answers)
    await _until_offered(bench.hass, offered=offered)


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
