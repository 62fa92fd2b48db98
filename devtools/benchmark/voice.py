"""What the built-in sentences cost a sentence for a lamp, and what they take."""

import asyncio
from random import Random
from statistics import median
from time import perf_counter

from devtools.project import DOMAIN

from .bench import PATIENCE, SENTENCES_WRITTEN, Bench, running_bench
from .players import MeasurementError, Plasma
from .report import milliseconds, table, verdict
from .workload import Workload

TARGET = 1.2
ROUNDS = 4
# The second has many words that our sentences use too, and so is the worst case.
LAMP = (
    ("en", "turn on the desk lamp"),
    ("en", "could you please switch the TV lamp on"),
    ("de", "schalte die desk lamp ein"),
)
OURS = "en", "which picture mode is selected on the first one"


async def run(workload: Workload, seed: int) -> str:
    """Time Assist with and without the sentences, in turns, and return the table."""
    random, rows = Random(seed), []
    async with running_bench() as bench:
        for name in ("Desk lamp", "TV lamp"):
            lamp = await bench.client.command("input_boolean/create", name=name)
            await bench.expose([f"input_boolean.{lamp['id']}"])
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
                        for _ in range(workload.calls // ROUNDS + 1)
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
    """Set the option on every display, and wait until the files have followed."""
    flows = "config/config_entries/options/flow"
    for player in players:
        step = await bench.client.rest("POST", flows, {"handler": player.entry_id})
        answers = {"assist_sentences": offered}
        await bench.client.rest("POST", f"{flows}/{step['flow_id']}", answers)
    path = bench.hass.folder / "custom_sentences/en" / f"{DOMAIN}.yaml"
    async with asyncio.timeout(PATIENCE):
        while path.exists() is not offered:  # noqa: ASYNC110
            await asyncio.sleep(0.1)
    await asyncio.sleep(SENTENCES_WRITTEN)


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
