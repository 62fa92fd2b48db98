"""The tests' random households, in far greater numbers.

A household is a history that Hypothesis plays to Home Assistant and the simulator:
scenes, snapshots, calls, cancellations, the remote, jobs, spoken questions, reloads and
lost replies, up to 8 s apart, also as steps of automations and scripts. Two in three
displays are slow in up to three ways, but none loses picture values, which
`tests/timing` covers. The home has a receiver and three universal players. Half the
displays have a streaming box, and a quarter a receiver that follows, each of which may
be slow, off, deleted, renamed or broken. A turn of the event loop takes up to 40 ms.

The display must end as the successful calls asked, no other input's picture may change,
what is shown must be true or unknown, nothing may appear that the display had left or
that a job only passed, no saved value may be lost, and nothing may hang. Where an
outcome cannot be known, such as in a race with the remote, either is accepted.
"""

from asyncio.subprocess import DEVNULL
from collections import Counter
import os
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree as ET

from devtools.harness.processes import child
from devtools.project import ROOT

from .report import table, verdict
from .workload import Workload


async def run(workload: Workload, seed: int) -> str:
    """Play them under pytest, which has the virtual clock, and return the table."""
    played: Counter[str] = Counter()
    broken: Counter[str] = Counter()
    with TemporaryDirectory() as folder:
        report = Path(folder, "report.xml")
        async with child(
            *(ROOT / "scripts/test", "tests/households", f"--junitxml={report}"),
            "--override-ini=junit_family=legacy",
            env=os.environ
            | {"HOUSEHOLDS": str(workload.households), "HOUSEHOLD_SEED": str(seed)},
            stdout=DEVNULL,
        ) as process:
            await process.wait()
        for case in ET.parse(report).iter("testcase"):
            facts = {
                each.get("name"): each.get("value", "")
                for each in case.iter("property")
            }
            family = facts.get("family", "unknown")
            played[family] += int(facts.get("histories", 0))
            broken[family] += any(each.tag in ("failure", "error") for each in case)
    return table(
        ("Displays", "Histories", "Breaking a rule", ""),
        [
            [
                ", ".join(sorted(played)),
                f"{played.total():,}",
                ", ".join(f"{name}: {count}" for name, count in (+broken).items())
                or "0",
                verdict(
                    met=not broken.total() and played.total() >= workload.households
                ),
            ]
        ],
    )
