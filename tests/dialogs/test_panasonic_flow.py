"""Finding a Panasonic, and telling it from the other makers' displays."""

import pytest

from simulator import make_display
from tests.flows import Flow, add, shown

SERIES = [f"panasonic_{each}" for each in ("th_4", "th_6", "th_11", "th_50", "other")]


@pytest.mark.parametrize("port", ["pty", "tcp"])
@pytest.mark.parametrize(
    "how", [{}, {"ignores_unknown": True}, {"on": False, "silent_in_standby": False}]
)
async def test_it_is_found_and_its_series_asked_for(rig, hass, port, how):
    line = rig.line(make_display("panasonic_th_11", **how))
    flow = await Flow.start(hass)
    result = await flow.fill(await getattr(line, f"serve_{port}")())
    assert result["data_schema"].schema["model"].config["options"] == SERIES
    assert line.displays[0].accepted == []
    result = await flow.submit({"model": "panasonic_th_11"})
    assert result["title"] == "Panasonic TH 11-12"
    assert (result["data"]["baud_rate"], result["data"]["parity"]) == (9600, "none")


@pytest.mark.parametrize(
    ("real", "set_id", "chosen", "chosen_id"),
    [
        ("panasonic_th_6", None, "krp_500a", ""),
        ("panasonic_th_6", None, "pdp_503cmx", "01"),
        ("panasonic_th_6", None, "px_50xr5", ""),
        ("krp_500a", None, "panasonic_th_6", ""),
        ("pdp_503cmx", "01", "panasonic_th_6", ""),
        ("px_50xr5", None, "panasonic_th_6", ""),
    ],
)
async def test_no_maker_passes_for_another(rig, hass, real, set_id, chosen, chosen_id):
    sim = make_display(real, set_id=set_id)
    result = await add(hass, await rig.line(sim).serve_tcp(), chosen, set_id=chosen_id)
    assert "**The maker and the model**" in shown(result)
    assert sim.accepted == []
    sim.violations.clear()  # The search has spoken other protocols to the display.


async def test_the_help_for_one_in_standby(rig, hass):
    line = rig.line(make_display("panasonic_th_50", on=False))
    url = await line.serve_tcp()
    assert "CONTROL I/F SELECT" in shown(await add(hass, url, "panasonic_th_50"))
    lines = shown(await add(hass, url)).splitlines()
    about = [line.strip() for line in lines if "Panasonic" in line]
    assert [line.partition(":")[0] for line in about] == [
        "- **The display is turned on.** These may not answer in standby",
        "- Straight",
        "- 9600 8N1",
        "- Panasonic PF50",
    ]
    assert "CONTROL I/F SELECT" in about[-1]
    assert "    - 9600 8O1 / 8N1: NEC" in lines
