"""Several displays on one port, and video walls."""

import asyncio
from collections import Counter

import pytest

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized

from tests.rig import ASCII, DOMAIN, fails, until

PIONEER = "pdp_614mx"


async def wall(hass, tvs, context=None, **data):
    displays = [getattr(tv, "player", tv) for tv in tvs]
    await hass.services.async_call(
        DOMAIN, "create_video_wall", {"displays": displays, **data}, True, context
    )


@pytest.mark.parametrize(("model", "ids"), [(PIONEER, [1, 5]), (ASCII, ["01", "1F"])])
async def test_a_chain_shares_one_link_until_the_last_leaves(rig, hass, model, ids):
    first, second = await rig.add_chain(model, ids)
    await second.set_volume(20)
    assert (first.sim.volume, second.sim.volume) == (10, 20)
    assert (first.line.connections, first.line.clients) == (1, 1)

    await hass.config_entries.async_unload(first.entry.entry_id)
    await second.set_volume(21)
    assert (second.sim.volume, first.line.connections) == (21, 1)
    await hass.config_entries.async_unload(second.entry.entry_id)
    await until(lambda: first.line.clients == 0, 1)


async def test_a_full_chain_is_fair_and_quick(rig, hass, clock):
    tvs = await rig.add_chain(PIONEER, range(1, 26))
    await asyncio.sleep(4)
    since, waits = len(tvs[0].line.received), []
    for tv in tvs:
        await asyncio.sleep(0.317)
        began = clock.now
        await tv.set_volume(20)
        waits.append(clock.now - began)
    # A command waits for its own exchange, and at most for the longest poll.
    assert max(waits) < 0.065
    polls = Counter(f[1:3] for _, f in tvs[0].line.received[since:] if f[3] == 0x88)
    assert len(polls) == 25
    assert min(polls.values()) >= 3

    await wall(hass, tvs)
    assert tvs[24].took()[-1] == "DD 88 61 03 03 06 38 00 0A"


async def test_silent_displays_do_not_starve_the_others(rig):
    healthy, *others = await rig.add_chain(PIONEER, range(1, 7))
    for tv in others:
        tv.sim.type("mains off")
    await until(lambda: all(tv.state() == "off" for tv in others), 45)
    since = len(healthy.line.received)
    await asyncio.sleep(60)
    polls = Counter(f[1] for _, f in healthy.line.received[since:] if f[3] == 0x88)
    assert polls.pop(0x80) >= 45
    assert set(polls.values()) <= {3, 4, 5}
    assert healthy.line.connections == 1

    others[0].sim.type("mains on")
    await until(lambda: others[0].state("responding") == "on", 20)


async def test_a_waiting_time_holds_up_only_its_own_display(rig, clock):
    first, second = await rig.add_chain(ASCII, ["01", "02"])
    await first.call("turn_on")
    began = clock.now
    await second.set_volume(20)
    assert clock.now - began < 2.2


async def test_a_late_reply_is_not_credited_to_a_neighbour(rig):
    tvs = await rig.add_chain(PIONEER, [1, 2, 3])
    tvs[1].sim.type("input pc_3")
    await asyncio.sleep(3)
    states = [tv.attributes["source"] for tv in tvs]
    for _ in range(6):
        tvs[0].line.inject("delay", seconds=0.85, match=bytes.fromhex("60 41"))
        for _ in range(60):
            await asyncio.sleep(0.05)
            assert [tv.attributes["source"] for tv in tvs] == states


async def test_the_manuals_own_wall(rig, hass):
    # The wall's IDs run clockwise, so reading order swaps the last two.
    tvs = await rig.add_chain(PIONEER, [50, 51, 53, 52])
    await wall(hass, tvs, layout="2X2")
    assert [tv.took() for tv in tvs] == [
        ["DD 81 63 03 03 03 01 00 CB"],
        ["DD 82 63 03 03 03 02 00 CD"],
        ["DD 84 63 03 03 03 04 00 D1"],
        ["DD 83 63 03 03 03 03 00 CF"],
    ]
    await hass.services.async_call(
        DOMAIN, "dissolve_video_wall", {"entity_id": [tv.player for tv in tvs]}, True
    )
    assert tvs[0].took() == ["DD 81 63 03 03 01 01 00 C9"]


async def test_a_wall_across_ports_and_protocols(rig, hass):
    tvs = [await rig.add(model) for model in ("px_42vm4", ASCII, ASCII, PIONEER)]
    await wall(hass, tvs)
    await asyncio.sleep(0.5)
    assert [tv.took() for tv in tvs] == [
        ["DF 80 60 03 03 03 01 00 C9"],
        ["AJY", "MG3", "MGY", "AJN"],
        ["AJY", "MG2", "MGY", "AJN"],
        ["DF 80 60 03 03 03 03 00 CB"],
    ]
    await tvs[1].action("dissolve_video_wall")
    await asyncio.sleep(0.5)
    assert tvs[1].took() == ["MGN"]


async def test_a_model_without_frame_compensation_can_be_told_to_have_none(rig):
    tv = await rig.add(ASCII)
    await tv.action("set_multi_mode", wall_layout="2x2", wall_blanking=False)
    assert tv.took() == ["AJY", "MG1", "MGY", "AJN"]


async def test_a_bad_wall_is_refused_before_anything_is_sent(
    rig, hass, hass_read_only_user
):
    tvs = await rig.add_chain(PIONEER, [1, 2, 3])
    plain, off, gone = (
        await rig.add(),
        await rig.add(PIONEER, on=False),
        await rig.add(PIONEER),
    )
    await gone.line.unplug()
    await asyncio.sleep(0.5)
    for displays, data, error in [
        (tvs, {}, "wall_not_filled"),
        (tvs[:1], {}, "wall_not_filled"),
        ([*tvs, off], {"layout": "3x3"}, "wall_layout_differs"),
        ([*tvs, tvs[0]], {}, "wall_repeats"),
        ([*tvs, "media_player.other"], {}, "not_a_display"),
        ([*tvs, plain], {}, "unsupported"),
    ]:
        with fails(error, ServiceValidationError):
            await wall(hass, displays, **data)
    for last, error in [(off, "display_off"), (gone, "link_lost")]:
        with fails(error):
            await wall(hass, [*tvs, last])
    with pytest.raises(Unauthorized):
        await wall(hass, [*tvs, off], Context(hass_read_only_user.id))
    assert [tv.took() for tv in tvs] == [[], [], []]


@pytest.mark.parametrize(
    ("model", "ids", "frame"),
    [
        (PIONEER, [1, 2, 3, 4], bytes.fromhex("DD 81 60 03")),
        (ASCII, ["01", "02", "03", "04"], b"02MGY"),
    ],
)
async def test_a_wall_that_is_left_half_made_is_named(rig, hass, model, ids, frame):
    tvs = await rig.add_chain(model, ids)
    for tv, name in zip(tvs, "ABCD", strict=True):
        hass.config_entries.async_update_entry(tv.entry, title=name)
    tvs[0].line.inject("ignore", 3, match=frame)
    with fails("partly_done") as caught:
        await wall(hass, tvs)
    assert str(caught.value).startswith("This was done on A, C, D, but not on B. B ")


@pytest.mark.parametrize(
    ("model", "ids"), [(PIONEER, [1, 2, 3, 4]), (ASCII, ["01", "02", "03", "04"])]
)
@pytest.mark.parametrize("switch", ["power", "mains"])
async def test_every_display_of_a_wall_is_asked_first(rig, hass, model, ids, switch):
    tvs = await rig.add_chain(model, ids)
    tvs[2].sim.type(f"{switch} off")
    is_silent = (model, switch) == (PIONEER, "mains")
    with fails("wall_silent" if is_silent else "display_off"):
        await wall(hass, tvs)
    assert [tv.took() for tv in tvs] == [[]] * 4


@pytest.mark.parametrize(
    ("switch", "error"), [("mains", "wall_silent"), ("power", "wall_off")]
)
async def test_all_displays_that_hold_a_wall_up_are_named(rig, hass, switch, error):
    tvs = await rig.add_chain(PIONEER, [1, 2, 3, 4])
    for tv, title in zip(tvs[1:3], ("Left", "Right"), strict=True):
        hass.config_entries.async_update_entry(tv.entry, title=title)
        tv.sim.type(f"{switch} off")
    with fails(error) as caught:
        await wall(hass, tvs)
    assert ": Left, Right." in str(caught.value)


@pytest.mark.parametrize("wait", [0, 40])
async def test_a_command_for_all_is_not_confirmed_for_one_without_mains(
    rig, hass, wait
):
    first, second = await rig.add_chain(PIONEER, [1, 2])
    second.sim.type("mains off")
    await asyncio.sleep(wait)
    data = {"entity_id": [second.player, first.player], "all_displays": True}
    response = await hass.services.async_call(
        DOMAIN,
        "send_command",
        {**data, "command": "9F 80 60 3E 00"},
        True,
        return_response=True,
    )
    assert [response[tv.player]["confirmed"] for tv in (first, second)] == [True, False]
    assert response[second.player]["note"].startswith("Another display on the port")


async def test_a_wall_with_a_display_that_is_not_loaded(rig, hass):
    tvs = await rig.add_chain(PIONEER, [1, 2, 3, 4])
    await hass.config_entries.async_unload(tvs[3].entry.entry_id)
    with fails("unavailable"):
        await wall(hass, tvs)
    assert [tv.took() for tv in tvs] == [[]] * 4


async def test_a_model_without_walls_is_told_of_the_action_that_was_run(rig, hass):
    tvs = [*await rig.add_chain(PIONEER, [1, 2, 3]), await rig.add("pd5001")]
    with fails("unsupported") as caught:
        await wall(hass, tvs)
    assert 'the action "Create video wall"' in str(caught.value)


async def test_an_id_can_be_assigned_on_a_busy_chain(rig):
    *tvs, last = await rig.add_chain(ASCII, [*(f"0{n}" for n in range(1, 8)), "0E"])
    await rig.hass.config_entries.async_remove(last.entry.entry_id)
    last.sim.set_id = None
    async with asyncio.timeout(7):
        await tvs[0].action("assign_id", set_id="0F")
    assert last.sim.set_id == "0F"
