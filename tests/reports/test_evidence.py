"""The report keeps what matters, within its size, and nothing of its owner."""

import asyncio
from contextlib import suppress
import json
from random import Random

import pytest

from homeassistant.exceptions import HomeAssistantError

from tests.checking import check
from tests.families import KURO, MONITOR, NEC, PANASONIC, every_kind
from tests.other_players import RECEIVER, Receiver, add_player
from tests.rig import DOMAIN, fails, until

from .downloading import entries, hexed
from .random_displays import QS3

MUTE = "9F 80 60 3E 00 BD"
ANSWERING = pytest.mark.parametrize("kind", [NEC, KURO, PANASONIC], ids=str)


async def fail_to_mute(tv):
    with pytest.raises(HomeAssistantError):
        await tv.call("volume_mute", is_volume_muted=True)


@pytest.mark.parametrize(
    ("kind", "frame", "refusal"),
    [
        (NEC, MUTE, "3B 60 80 3E 00 59"),
        (KURO, hexed("**AMTS01"), hexed("XXX")),
        (PANASONIC, hexed("AMT:1"), hexed("ER401")),
    ],
    ids=str,
)
async def test_a_failure_is_there_long_afterwards(rig, downloads, kind, frame, refusal):
    tv = await kind.add(rig)
    tv.line.inject("busy", 1000, match=bytes.fromhex(frame))
    await fail_to_mute(tv)
    await asyncio.sleep(600)
    await tv.reload()
    report = await downloads.report(tv)

    (error,) = report["errors"]
    assert (error["error"], error["setting"], error["count"]) == ("refused", "mute", 1)
    lines = [line.partition(": ")[2] for line in error["exchanges"]]
    assert f"{frame} refused after 5 ms: {refusal}" in lines
    refused = entries(report, frame)["on", "refused"]
    assert (refused["heard"], refused["given_up"]) == ([refusal], True)
    assert frame not in [each["bytes"] for each in report["frames"]]


async def test_a_cable_that_is_pulled_is_not_blamed_on_the_command(rig, downloads):
    tv = await NEC.add(rig)
    tv.line.two_wire = True
    await fail_to_mute(tv)
    await asyncio.sleep(30)
    await tv.line.unplug()
    await asyncio.sleep(5)
    report = await downloads.report(tv)
    assert not any("given_up" in each for each in report["exchanges"])
    assert {(each["error"], each["setting"]) for each in report["errors"]} == {
        *(("no_reply", "mute"), ("no_reply", "power"), ("link_lost", None))
    }


@pytest.mark.parametrize("kind", [MONITOR, PANASONIC], ids=str)
async def test_the_silence_of_standby_is_no_error(rig, downloads, kind):
    tv = await kind.add(rig)
    tv.sim.type("power off")
    await until(lambda: tv.state() == "off", 90)
    assert (await downloads.report(tv))["errors"] == []


async def test_the_last_twenty_errors_are_kept_and_repeats_are_counted(rig, downloads):
    tv = await NEC.add(rig, on=False)
    for key in ["contrast", "brightness"] * 12 + ["tint"] * 30:
        with fails("display_off"):
            await tv.set(key, 1)
    errors = (await downloads.report(tv))["errors"]
    assert [each["count"] for each in errors] == [1] * 19 + [30]


async def test_a_power_command_that_fails_is_kept(rig, downloads):
    tv = await NEC.add(rig, on=False)
    tv.line.inject("busy", 1000, match=bytes.fromhex("60 4E"))
    with pytest.raises(HomeAssistantError):
        await tv.call("turn_on")
    assert (await downloads.report(tv))["errors"][-1]["setting"] == "power"


async def test_a_display_whose_port_is_away_has_its_evidence(rig, hass, downloads):
    tv = await NEC.add(rig)
    await check(tv)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    await tv.line.unplug()
    await hass.config_entries.async_setup(tv.entry.entry_id)
    report = await downloads.report(tv)
    assert report["check"]["inputs"]["hdmi_2"]["command"] == "DF 80 60 47 01 1A"
    assert any("DF 80 60 47 01 1A 21 answered" in line for line in report["transcript"])


async def test_a_check_that_fails_leaves_its_transcript(rig, downloads):
    tv = await NEC.add(rig)
    tv.line.inject("busy", 1000, match=bytes.fromhex("60 47"))
    with fails("check_found_nothing"):
        await check(tv)
    await asyncio.sleep(120)
    lines = (await downloads.report(tv))["transcript"]
    assert any(line.endswith("refused after 5 ms: 7B 60 80 47 00 A2") for line in lines)


async def test_it_is_stored_soon_and_seldom_and_goes_with_the_display(
    rig, hass, hass_storage
):
    tv = await NEC.add(rig, on=False)
    file = f"{DOMAIN}.{tv.entry.entry_id}.evidence"
    for _ in range(9):
        await fail_to_mute(tv)
        await asyncio.sleep(60)
    assert file not in hass_storage
    await asyncio.sleep(70)
    assert hass_storage[file]["data"]["evidence"]["errors"][0]["count"] == 9
    await hass.config_entries.async_remove(tv.entry.entry_id)
    assert file not in hass_storage


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data["evidence"]["exchanges"][0].pop("count"),
        lambda data: data["evidence"].update(errors=7),
        lambda data: data.update(evidence=None),
        lambda data: data.update(model="pd5001"),
    ],
)
async def test_a_damaged_file_or_another_models_counts_as_none(
    rig, hass, hass_storage, downloads, damage
):
    tv = await NEC.add(rig, on=False)
    await fail_to_mute(tv)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    damage(hass_storage[f"{DOMAIN}.{tv.entry.entry_id}.evidence"]["data"])
    assert await hass.config_entries.async_setup(tv.entry.entry_id)
    assert (await downloads.report(tv))["errors"] == []


@pytest.mark.parametrize(
    ("model", "ids"), [("pdp_614mx", [1, 2]), ("pdp_503cmx", ["01", "02"])]
)
async def test_a_neighbours_frames_are_left_out(rig, downloads, model, ids):
    first, second = await rig.add_chain(model, ids)
    await asyncio.sleep(30)
    starts = [
        {each["sent"][:8] for each in (await downloads.report(tv))["exchanges"]}
        for tv in (first, second)
    ]
    assert all(starts)
    assert starts[0].isdisjoint(starts[1])


@pytest.mark.parametrize("model", ["pd5001", "pdp_503cmx", "panasonic_other"])
async def test_it_stays_within_its_size(rig, downloads, all_entities, model):
    tv, random = await rig.add(model, profile="hardest"), Random(1)
    await asyncio.sleep(1100 if model == "pdp_503cmx" else 220)
    for number in range(260):
        command = {"pd5001": f"DF 80 60 99 20 {random.randbytes(32).hex()}", "pdp_503cmx": f"ZZZ{number:03}"}.get(model, f"ZZZ:{number}")  # fmt: skip
        for connection in tv.line.attached:
            connection.send(random.randbytes(300), rig.hass.loop.time())
        with suppress(HomeAssistantError):
            await tv.action("send_command", command=command)
    with suppress(HomeAssistantError):
        await check(tv)
    for connection in tv.line.attached:
        connection.send(random.randbytes(50_000), rig.hass.loop.time())
    await asyncio.sleep(40)
    tv.sim.violations.clear()
    path = await downloads.file(tv)
    report = json.loads(path.read_bytes())["data"]
    assert 100_000 < path.stat().st_size < 200_000
    assert 20 < len(report["exchanges"]) <= 200
    assert report["exchanges"][0]["count"] >= 100


async def test_nothing_names_the_owner(rig, hass, downloads):
    await add_player(hass, Receiver())
    options = {
        "inputs": {"video_1": "Annas Xbox"},
        "own_inputs": {"Annas PC": "DF 80 60 47 01 0B"},
        "volume_player": RECEIVER,
        "input_players": {"video_1": "media_player.annas_box"},
        "receiver_sources": {"video_1": "Annas"},
    }
    marantz = await rig.add(
        "pd5001", options=options, data={"overruled_claims": ["annas"]}
    )
    await marantz.action("label_picture_memory", memory="1", label="ANNAS")
    with suppress(HomeAssistantError):
        await marantz.call("select_source", source="Annas PC")
    monitor = await rig.add("pdp_503cmx", name="ANNAS")
    await check(monitor)
    port = marantz.entry.data["device"].rpartition("/")[2]
    text = json.dumps([await downloads.report(each) for each in (marantz, monitor)])
    assert "annas" not in text.lower()
    for secret in (RECEIVER, port, "10 1D 1D 10 22", b"ANNAS".hex(" ").upper()):
        assert secret not in text
    assert "DF 80 60 2D 0F ** **" in text


@pytest.mark.parametrize("pause", [0, 0.07, 0.3])
@pytest.mark.parametrize(
    ("model", "frame", "serial"),
    [
        ("pd5001", bytes.fromhex("60 15"), bytes(range(1, 8))),
        ("krp_500a", b"QIP", b"1234567"),
    ],
)
async def test_no_piece_of_a_serial_number_is_kept(
    rig, downloads, model, frame, serial, pause
):
    tv = await rig.add(model)
    await asyncio.sleep(12)
    tv.line.inject("split", seconds=pause, match=frame)
    with suppress(HomeAssistantError):
        await tv.action(
            "send_command", command="QIP" if frame == b"QIP" else "1F 80 60 15 00"
        )
    await asyncio.sleep(90)
    tv.sim.violations.clear()
    report = await downloads.report(tv)
    text = json.dumps([report[key] for key in ("exchanges", "errors", "frames")])
    pairs = [serial[n : n + 2].hex(" ") for n in range(1, len(serial) - 1)]
    assert [pair for pair in pairs if pair in text] == []


@every_kind
async def test_a_warm_up_is_noted(rig, downloads, kind):
    tv = await kind.add(rig, on=False, warm_up=14)
    await asyncio.sleep(30)
    await tv.call("turn_on")
    await asyncio.sleep(30)
    assert (await downloads.report(tv))["times"] == {
        "warm_up": pytest.approx(14, abs=1)
    }


async def test_the_remotes_warm_up_and_a_cool_down_are_noted(rig, downloads):
    tv = await NEC.add(rig, on=False, warm_up=14, cool_down=7)
    tv.sim.type("power on")
    await asyncio.sleep(30)
    await tv.call("turn_off")
    await asyncio.sleep(30)
    times = (await downloads.report(tv))["times"]
    assert times == pytest.approx({"warm_up": 14, "cool_down": 7}, abs=1.1)


async def test_a_set_that_was_on_already_has_no_warm_up(rig, downloads):
    tv = await rig.add("pro_1140hd")
    for _ in range(2):
        await tv.call("turn_on")
        await asyncio.sleep(30)
    assert (await downloads.report(tv))["times"] == {}


@ANSWERING
@pytest.mark.parametrize(
    ("option", "names"),
    [
        ("deaf_after_input", ["deaf_after_input", "settling_after_input"]),
        ("busy_after_input", ["busy_after_input", "settling_after_input"]),
        ("unready_after_input", ["settling_after_input"]),
        ("lag", ["lag"]),
        ("action_time", ["slow_reply"]),
    ],
)
async def test_the_check_measures_the_times(rig, kind, option, names):
    tv = await kind.add(rig, **{option: 4})
    times = (await check(tv))["times"]
    slow = {name: seconds for name, seconds in times.items() if seconds > 0.1}
    assert slow == pytest.approx(dict.fromkeys(names, 4.5), abs=0.9)
    assert times["reply"] == pytest.approx(0.005, abs=0.002)


async def test_the_check_notes_the_gap(rig):
    assert (await check(await NEC.add(rig, gap=0.04)))["times"]["gap"] == 0.05


async def test_the_check_asks_a_kuro_for_its_hours_unseen(rig, downloads):
    tv = await KURO.add(rig, replies={b"\x02**QS3\x03": QS3})
    found = (await check(tv))["requests"]["QS3"]
    assert found["values"] == {
        "layout": "QS3A9999999-------" + "9" * 24 + "+99.9" * 3 + "****9A",
        "hour_meter": "00123456",
    }
    frames = [frame[3:-1] for _, frame in tv.line.received]
    assert frames[frames.index(b"QS3") - 1 :][:3] == [b"OSDS00", b"QS3", b"OSDS01"]
    text = json.dumps(await downloads.report(tv))
    assert "K1234567" not in text
    assert b"K123".hex(" ").upper() not in text


@pytest.mark.parametrize(
    ("kind", "name", "reply", "values"),
    [
        (KURO, "**QS3", "K1234567 00123456", {"layout": "A9999999 99999999"}),
        (PANASONIC, "QPC:PIC", "QPC:PIC050", {"data": "QPC:PIC050"}),
        (PANASONIC, "QPC:PIC", "QPC:K1234567", {"layout": "AAA:A9999999"}),
    ],
)
async def test_a_spare_requests_reply(rig, kind, name, reply, values):
    replies = {bytes.fromhex(hexed(name)): bytes.fromhex(hexed(reply))}
    tv = await kind.add(rig, replies=replies)
    assert (await check(tv))["requests"][name.lstrip("*")]["values"] == values
