"""Assist in the newest Home Assistant, with other devices in the home."""

import asyncio
from contextlib import suppress
from pathlib import Path
import re
import shutil

import pytest
import yaml

from devtools.harness import add_display, home_assistant, simulator
from devtools.harness.displays import add_entry
from devtools.project import DOMAIN, INTEGRATION
from tests.voice.spoken import LANGUAGES, spoken

SPEAKER = Path(__file__).parent / "speaker"
OPTIONS = "config/config_entries/options/flow"


class Home:
    """A Home Assistant with a speaker in the kitchen."""

    def __init__(self, real):
        self.real, self.client = real, real.client

    async def furnish(self):
        await add_entry(self.client, "speaker", {"area": "Kitchen"})
        devices = await self.client.command("config/device_registry/list")
        (self.kitchen,) = (each["id"] for each in devices if each["name"] == "Speaker")
        states = await self.client.states()
        (self.speaker,) = (each for each in states if each.startswith("media_player."))

    async def add(self, sim, model, name, **options):
        display = await add_display(self.client, sim.port, model)
        if options:
            step = await self.client.rest(
                "POST", OPTIONS, {"handler": display.entry_id}
            )
            await self.client.rest("POST", f"{OPTIONS}/{step['flow_id']}", options)
        await self.rename(display, name)
        await self.client.wait_for(display.media_player, "off")
        return display

    async def rename(self, display, name):
        await self.client.command(
            "config/device_registry/update",
            device_id=display.device_id,
            name_by_user=name,
        )

    async def say(self, text, language="en", **where):
        result = await self.client.command(
            "conversation/process", text=text, language=language, **where
        )
        return result["response"]["speech"]["plain"]["speech"]

    async def until(self, text, *, is_ours):
        """Wait until Assist has, or no longer has, one of our sentences."""
        async with asyncio.timeout(60):
            while True:
                debug = "conversation/agent/homeassistant/debug"
                (result,) = (await self.client.command(debug, sentences=[text]))[
                    "results"
                ]
                if is_ours == bool(
                    result and result["match"] and DOMAIN in str(result["intent"])
                ):
                    return
                await asyncio.sleep(0.2)

    async def calls(self, text, language, **where):
        """Say a sentence, and return the actions that it calls."""
        found = []
        async with self.client.events("call_service") as events:
            await self.say(text, language, **where)
        with suppress(asyncio.QueueEmpty):
            while event := events.get_nowait():
                if event["domain"] != "homeassistant":
                    found.append(f"{event['domain']}.{event['service']}")
        return found

    async def attribute(self, entity_id, name):
        return (await self.client.states())[entity_id]["attributes"].get(name)


@pytest.mark.timeout(600)
async def test_what_a_household_says(socket_enabled, plasma):
    async with (
        home_assistant(others=[SPEAKER]) as real,
        simulator("krp_500a", "--warm-up", "0.5") as kuro,
    ):
        home, client = Home(real), real.client
        await home.furnish()
        for language in LANGUAGES:
            said = spoken(language)
            own = {
                "intents": {
                    "HassGetCurrentTime": {
                        "data": [{"sentences": [said["own_sentence"]]}]
                    }
                },
                "lists": {
                    "room": {"values": ["TV"]},
                    "level": {"range": {"from": 7, "to": 7}},
                },
            }
            path = real.folder / f"custom_sentences/{language}/own.yaml"
            path.parent.mkdir(parents=True)
            path.write_text(yaml.dump(own))
            for domain, key in (
                ("light", "monitor"),
                ("scene", "movie"),
                ("switch", "channel_1"),
            ):
                attributes = {
                    "friendly_name": said[key],
                    "supported_color_modes": ["brightness"],
                }
                if domain != "light" or language in ("en", "fr"):
                    await client.rest(
                        "POST",
                        f"states/{domain}.{language}",
                        {"state": "on", "attributes": attributes},
                    )
        await client.call("conversation.reload")

        nec = await home.add(plasma, "px_50xr5", "TV")
        await client.call("media_player.turn_on", entity_id=nec.media_player)
        await home.until("what is the contrast", is_ours=True)
        for language in LANGUAGES:
            await on_the_nec(home, plasma, nec, language)

        await home.rename(nec, "NEC")
        tv = await home.add(kuro, "krp_500a", "TV", inputs={"input_1": "Apple TV"})
        await home.until("switch the NEC to Apple TV", is_ours=True)
        for language in LANGUAGES:
            await on_both(home, kuro, tv, nec, language)

        assert [path.name for path in real.folder.glob("custom_sentences/*/*")] == [
            "own.yaml"
        ] * 5
        assert real.complaints() == ""


async def on_the_nec(home, plasma, nec, language):
    client, player, said = home.client, nec.media_player, spoken(language)
    brightness = nec.entities["brightness"]
    await client.call("media_player.select_source", entity_id=player, source="Video 1")
    await client.call("media_player.volume_set", entity_id=player, volume_level=0.5)

    for key, value in (("full_brightness", "32"), ("dim", "26")):
        assert await home.calls(said[key], language) == ["number.set_value"]
        await client.wait_for(brightness, value)
    assert re.search(r"TV.* 30 [Mm]inut", await home.say(said["sleep_timer"], language))
    assert "volume 21," in await plasma.ask("status")
    await home.say(said["louder_by_10"], language)
    assert "volume 25," in await plasma.ask("status")
    answers = set()
    for key in ("sound_off", "sound_on", "tv_sound_off", "sound_on"):
        assert await home.calls(said[key], language) == ["media_player.volume_mute"]
        await client.wait_for(player, "on", is_volume_muted=key != "sound_on")
        answers.add(await home.say(said["ask_mute"], language))
    assert len(answers) == 2
    await home.say(said["next_input"], language)
    assert "on, video_2," in await plasma.ask("status")
    await home.say(said["pc_on_the_tv"], language)
    assert "on, pc," in await plasma.ask("status")

    assert await home.calls(said["monitor_90"], language) == ["light.turn_on"]
    assert await home.calls(said["movie_on"], language) == ["scene.turn_on"]
    assert (
        await home.calls(said["own_sentence"].format(room="TV", level=7), language)
        == []
    )
    before = await home.attribute(home.speaker, "volume_level")
    await home.say(said["volume_up"], language, device_id=home.kitchen)
    assert await home.attribute(home.speaker, "volume_level") > before
    assert "volume 25," in await plasma.ask("status")


async def on_both(home, kuro, tv, nec, language):
    client, player, said = home.client, tv.media_player, spoken(language)
    await home.say(said["play_station"], language, device_id=home.kitchen)
    title = await home.attribute(home.speaker, "media_title")
    assert title.endswith(" ".join(said["play_station"].split()[-2:]))
    if language == "en":
        assert "standby" in await kuro.ask("status")

    named = re.sub(
        r"den Fernseher",
        "den TV",
        re.sub(r"\b(télé|tele)\b", "TV", said["on_and_apple_tv"]),
    )
    await home.say(named, language)
    assert "on, input_1," in await kuro.ask("status")
    full = re.sub("Fernseher|télé", "TV", said["full_brightness"])
    assert await home.calls(full, language) == []
    channel = int(re.findall(r"channel (\d+)", await kuro.ask("input digital"))[0])
    await home.say(f"TV, {said['next_channel']}", language)
    assert f"channel {channel + 1}," in await kuro.ask("status")
    await client.call(
        "media_player.select_source", entity_id=tv.media_player, source="Input 1"
    )

    await client.call(
        "media_player.select_source", entity_id=nec.media_player, source="Video 1"
    )
    sentence = re.findall(
        r'["„«] ?(.*?) ?["“»]', await home.say(said["to_pc"], language)
    )[-1]
    await home.say(sentence, language)
    await client.wait_for(
        nec.media_player if "NEC" in sentence else player, source="PC"
    )


@pytest.mark.timeout(300)
async def test_voice_code_that_does_not_import(socket_enabled, plasma, tmp_path):
    broken = shutil.copytree(INTEGRATION, tmp_path / DOMAIN)
    (broken / "voice/text.py").write_text("from hassil import renamed\n")
    async with home_assistant(integration=broken, others=[SPEAKER]) as real:
        home = Home(real)
        await home.furnish()
        display = await home.add(plasma, "px_50xr5", "TV")
        assert await home.say("turn on the TV") == "Turned on the media player"
        await real.client.wait_for(display.media_player, "on", source="Video 1")
        await home.say("volume up", device_id=home.kitchen)
        assert await home.attribute(home.speaker, "volume_level") == pytest.approx(0.2)
        assert "on, video_1," in await plasma.ask("status")
        issues = (await real.client.command("repairs/list_issues"))["issues"]
        assert [e["issue_id"] for e in issues if e["domain"] == DOMAIN] == [
            "voice_failed"
        ]
        assert (
            len(
                re.findall(r"^\S+ \S+ (WARNING|ERROR)", real.complaints(), re.MULTILINE)
            )
            == 1
        )
