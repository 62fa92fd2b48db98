"""A display that shows what its input's player is playing, and passes its keys on."""

import asyncio
from contextlib import suppress

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.components.media_player import MediaPlayerEntityFeature as Feature
from homeassistant.const import EVENT_CALL_SERVICE, EVENT_STATE_CHANGED
from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er, issue_registry as ir

from tests.families import KURO, NEC, apply, call, commands, every_kind
from tests.home.written import RESTORE, run, select, snapshot_of, step
from tests.other_players import add_player, add_universal
from tests.players.devices import BOX, KEYS, Box, into_room, restart
from tests.rig import fails

pytestmark = pytest.mark.usefixtures("scenes")


@pytest.fixture
async def box(hass, rig):
    return await add_player(hass, Box())


async def add(rig, kind=NEC, **how):
    return await kind.add(rig, options={"input_players": {kind.key(0): BOX}}, **how)


@every_kind
async def test_it_shows_what_is_playing_on_that_input_alone(rig, box, kind):
    tv = await add(rig, kind)
    shown = {
        "media_title": "A film",
        "media_artist": "A studio",
        "app_name": "An app",
        "media_duration": 5400,
        "source": kind.name(0),
    }
    assert (tv.state(), tv.attributes.items() >= shown.items()) == ("playing", True)
    assert "media_content_id" not in tv.attributes
    for state, expected in (
        ("paused", "paused"),
        ("buffering", "buffering"),
        ("idle", "on"),
        ("off", "on"),
        ("playing", "playing"),
    ):
        box.show(state=state)
        await asyncio.sleep(0.1)
        assert tv.state() == expected
    await tv.call("select_source", source=kind.name(1))
    assert (tv.state(), {"media_title", "entity_picture"} & tv.attributes.keys()) == (
        "on",
        set(),
    )
    await tv.call("select_source", source=kind.name(0))
    await tv.call("turn_off")
    assert (tv.state(), "entity_picture" in tv.attributes, box.took()) == (
        "off",
        False,
        [],
    )


async def test_the_artwork_can_be_fetched(hass, rig, box, hass_client_no_auth):
    tv = await add(rig)
    reply = await (await hass_client_no_auth()).get(tv.attributes["entity_picture"])
    assert await reply.read() == b"artwork"
    box.show(
        media_image_url="https://example.com/a.png",
        media_image_remotely_accessible=True,
    )
    await asyncio.sleep(0.1)
    for name in ("entity_picture", "entity_picture_local"):
        assert tv.attributes[name] == hass.states.get(BOX).attributes[name]


@every_kind
async def test_the_keys_are_passed_on_with_their_context(hass, rig, box, kind):
    tv, calls, context = (
        await add(rig, kind),
        async_capture_events(hass, EVENT_CALL_SERVICE),
        Context(),
    )
    for key in (
        "pause",
        "play",
        "play_pause",
        "next_track",
        "next_track",
        "previous_track",
        "stop",
    ):
        await tv.call(f"media_{key}", context)
    await tv.call("media_seek", context, seek_position=60)
    assert box.took() == [
        "pause",
        "play",
        "pause",
        "next",
        "next",
        "previous",
        "stop",
        60,
    ]
    assert ({each.context.id for each in calls}, commands(tv)) == ({context.id}, [])


@pytest.mark.parametrize("source", ["Input 3", "Digital TV"])
async def test_on_a_tuner_next_is_a_channel(rig, box, source):
    tv = await KURO.add(
        rig, options={"input_players": {"input_1": BOX, "digital_tv": BOX}}
    )
    await tv.call("select_source", source=source)
    tv.took()
    with suppress(HomeAssistantError):  # An input has no channels.
        await tv.call("media_next_track")
    assert any(b"CHNFWD" in frame for _, frame in tv.line.received)
    assert box.took() == []


@every_kind
async def test_without_a_player_nothing_changes(rig, box, kind):
    tv = await kind.add(rig)
    assert (tv.state(), tv.attributes["supported_features"] & Feature.PAUSE) == (
        "on",
        0,
    )


async def test_the_features_never_change(hass, rig, box):
    tv, changes = await add(rig), async_capture_events(hass, EVENT_STATE_CHANGED)
    features = tv.attributes["supported_features"]
    assert features & (KEYS | Feature.PLAY_MEDIA) == KEYS
    box.show(state="off", supported_features=Feature.TURN_ON)
    await tv.call("select_source", source="PC")
    await restart(tv, box.async_remove(force_remove=True))
    await tv.call("turn_off")
    shown = [e.data["new_state"] for e in changes if e.data["entity_id"] == tv.player]
    assert {each.attributes["supported_features"] for each in shown} == {features}


async def test_a_moving_position_costs_no_more_changes_than_it_has(hass, rig, box):
    tv, changes = await add(rig), async_capture_events(hass, EVENT_STATE_CHANGED)
    for source, expected in (("Video 1", 40), ("PC", 0)):
        await tv.call("select_source", source=source)
        await asyncio.sleep(15)
        changes.clear()
        for position in range(1, 41):
            box.show(media_position=position)
            await asyncio.sleep(0.25)
        assert sum(each.data["entity_id"] != BOX for each in changes) == expected


async def test_a_key_that_goes_nowhere_says_why(hass, rig, box):
    tv = await add(rig)
    for shown, error in (
        ({"state": "off"}, "input_player_off"),
        ({"available": False}, "input_player_unavailable"),
    ):
        box.show(**shown)
        with fails(error):
            await tv.call("media_play")
    await box.async_remove(force_remove=True)
    with fails("input_player_missing"):
        await tv.call("media_play")
    await tv.call("select_source", source="PC")
    with fails("no_input_player"):
        await tv.call("media_play")
    await tv.call("turn_off")
    with fails("display_off"):
        await tv.call("media_play")


@pytest.mark.parametrize("trouble", ["display off", "other input", "player off"])
async def test_pausing_a_whole_room_does_not_fail_for_it(hass, rig, box, trouble):
    tv, other = await add(rig), Box()
    other._attr_name = other._attr_unique_id = "Speaker"
    await add_player(hass, other)
    if trouble == "player off":
        box.show(state="off")
    else:
        await (
            tv.call("turn_off")
            if trouble == "display off"
            else tv.call("select_source", source="PC")
        )
    await call(tv, "media_player.media_pause", entity_id=[tv.player, other.entity_id])
    assert (other.took(), box.took()) == (["pause"], [])


@pytest.mark.parametrize("key", ["next_track", "play_pause"])
async def test_a_room_with_both_gets_one_key(hass, rig, box, key):
    tv, second = await add(rig), await add(rig)
    into_room(hass, tv.player, second.player, BOX)
    await call(tv, f"media_player.media_{key}", area_id="den")
    await call(tv, f"media_player.media_{key}", entity_id=[tv.player, second.player])
    assert len(box.took()) == 2


@every_kind
@pytest.mark.parametrize("state", ["playing", "paused", "idle", "off"])
async def test_the_doorbell_does_not_disturb_a_film(hass, rig, box, kind, state):
    box.show(state=state)
    tv = await add(rig, kind)
    await run(
        hass, snapshot_of(tv.player), select(tv, kind.name(1)), {"delay": 5}, RESTORE
    )
    await asyncio.sleep(5)
    assert (box.took(), tv.sim.input) == ([], kind.key(0))


async def test_the_doorbell_resumes_what_it_has_paused(hass, rig, box):
    tv, pause = await add(rig), step("media_player.media_pause", "media_player.plasma")
    await run(hass, snapshot_of(tv.player), pause, select(tv, "PC"), RESTORE)
    await asyncio.sleep(1)
    assert (box.took(), tv.state()) == (["pause", "play"], "playing")


@pytest.mark.parametrize(
    ("has", "wanted", "expected"),
    [("paused", "playing", ["play"]), ("playing", "paused", ["pause"]), ("playing", "playing", []), ("idle", "playing", []), ("off", "paused", []), ("playing", "idle", []), ("playing", "on", [])],
)  # fmt: skip
async def test_a_scenes_state_is_passed_on_only_as_a_change(
    rig, box, has, wanted, expected
):
    tv = await add(rig, on=False)
    box.show(state=has)
    await apply(tv, {tv.player: {"state": wanted, "source": "Video 1"}})
    await asyncio.sleep(1)
    assert box.took() == expected


async def test_a_scene_that_names_the_player_too(rig, box):
    tv = await add(rig)
    box.delay = 1
    await apply(tv, {tv.player: "paused", BOX: "paused"})
    await asyncio.sleep(3)
    assert box.took() == ["on", "pause"]


async def test_a_scene_that_is_overtaken_leaves_the_other_inputs_film_alone(rig, box):
    tv = await add(rig, on=False)
    first = asyncio.create_task(
        apply(tv, {tv.player: {"state": "paused", "source": "PC"}})
    )
    await asyncio.sleep(1)
    await apply(tv, NEC.scene(tv, 0))
    await first
    await asyncio.sleep(1)
    assert box.took() == []


@pytest.mark.parametrize(
    "trouble", [{"delay": 60}, {"error": ValueError("broken")}], ids=str
)
async def test_a_player_never_delays_or_fails_a_scene(rig, box, trouble):
    tv = await add(rig)
    vars(box).update(trouble)
    async with asyncio.timeout(1):
        await apply(tv, {tv.player: {"state": "paused", "volume_level": 0.5}})
    await asyncio.sleep(61)
    assert (box.took(), tv.sim.volume) == (["pause"], 21)


async def test_a_refresh_shows_no_film(rig, box):
    tv = await add(rig)
    await tv.action("refresh_panel", duration=10)
    assert tv.state() == "on"
    await asyncio.sleep(15)
    assert tv.state() == "playing"


async def test_a_player_that_is_renamed(hass, rig, box):
    tv = await add(rig)
    er.async_get(hass).async_update_entity(BOX, new_entity_id="media_player.stick")
    await asyncio.sleep(1)
    await tv.call("media_pause")
    assert (tv.state(), tv.entry.options["input_players"]) == (
        "paused",
        {"video_1": "media_player.stick"},
    )


async def test_a_player_that_comes_to_wrap_the_display_is_not_shown(hass, rig, box):
    tv = await NEC.add(
        rig, options={"input_players": {"video_1": "media_player.wrapper"}}
    )
    await add_universal(hass, "wrapper", children=[BOX, tv.player])
    await hass.async_start()
    await asyncio.sleep(1)
    assert (hass.states.get("media_player.wrapper").state, tv.state()) == (
        "playing",
        "on",
    )
    assert ir.async_get(hass).async_get_issue(
        "plasma_rs232", f"player_loops_{tv.entry.entry_id}"
    )
