"""Finding a television, with nothing drawn on its screen."""

import pytest

from simulator import make_display
from tests.flows import Flow, add, shown
from tests.rig import ASCII
from tests.televisions import ELITE, KURO, TELEVISIONS


async def detect(hass, line, port, model):
    flow = await Flow.start(hass)
    result = await flow.fill(port)
    assert result["step_id"] == "model_pioneer"
    offered = result["data_schema"].schema["model"].config["options"]
    assert sorted(offered) == sorted(TELEVISIONS)
    heard = {frame for _, frame in line.received if frame.startswith(b"\x02**")}
    assert (heard, line.displays[0].accepted) == ({b"\x02**VMT\x03"}, [])
    return await flow.submit({"model": model})


@pytest.mark.parametrize("baud", [1200, 2400, 4800, 9600, 19200, 38400])
@pytest.mark.parametrize("port", ["pty", "rfc2217", "tcp"])
async def test_each_baud_rate(rig, hass, baud, port):
    line = rig.line(make_display(KURO), baud=baud)
    result = await detect(hass, line, await getattr(line, f"serve_{port}")(), KURO)
    data = result["data"]
    # A raw bridge keeps its own.
    assert data["baud_rate"] == (9600 if port == "tcp" else baud)
    assert (data["parity"], data["set_id"]) == ("none", None)
    player = hass.states.get("media_player.pioneer_krp_500a")
    assert (player.state, player.attributes["source"]) == ("on", "Input 1")


@pytest.mark.parametrize("model", TELEVISIONS)
@pytest.mark.parametrize("on", [True, False])
async def test_each_model(rig, hass, model, on):
    line = rig.line(make_display(model, on=on))
    result = await detect(hass, line, await line.serve_tcp(), model)
    assert result["data"]["model"] == model


@pytest.mark.parametrize("model", [KURO, ELITE])
async def test_a_chosen_model_needs_no_question(rig, hass, model):
    line = rig.line(make_display(model), baud=2400)
    data = (await add(hass, await line.serve_pty(), model))["data"]
    assert (data["model"], data["baud_rate"]) == (model, 2400)


@pytest.mark.parametrize("model", ["auto", KURO])
@pytest.mark.parametrize(
    "how", [{"sr_plus": True}, {"silent_in_standby": True, "on": False}]
)
async def test_a_silent_set_is_explained(rig, hass, model, how):
    result = await add(
        hass, await rig.line(make_display(KURO, **how)).serve_tcp(), model
    )
    text = shown(result).lower()
    assert all(word in text for word in ("sr+", "uart select", "straight"))


async def test_a_television_has_no_set_id(rig, hass):
    result = await add(hass, "/no/such/port", KURO, set_id="01")
    assert result["errors"] == {"base": "set_id_unsupported"}


@pytest.mark.parametrize("set_id", [None, "02"])
@pytest.mark.parametrize("port", ["pty", "tcp"])
async def test_a_pdp_503cmx_is_not_taken_for_a_television(rig, hass, set_id, port):
    sim = make_display(ASCII, set_id=set_id)
    line = rig.line(sim)
    result = await add(hass, await getattr(line, f"serve_{port}")())
    assert (result["step_id"], sim.accepted) == ("no_answer", [])
    # Nothing tells the two apart beforehand, so this one frame cannot be spared it.
    assert set(sim.violations) == {"VMT: unknown command"}
    sim.violations.clear()


@pytest.mark.parametrize("baud", [1200, 2400, 4800, 9600, 19200, 38400])
async def test_a_pdp_503cmx_that_answers_never_hears_a_televisions_frame(
    rig, hass, baud
):
    line = rig.line(make_display(ASCII, set_id="01"), baud=baud)
    result = await add(hass, await line.serve_pty())
    assert ASCII in result["data_schema"].schema["model"].config["options"]
    assert line.displays[0].violations == []
