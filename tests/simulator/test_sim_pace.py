"""The time that a display takes, on each of the four protocols."""

from dataclasses import dataclass

import pytest

from simulator import PROFILES, make_display

from .script import connected, play

pytestmark = pytest.mark.usefixtures("socket_enabled")

# A spell outlasts the steps of a script, until it says `+100`.
LONG = 100
STRAY = b"\x00\xff\x02\x7f\x60"


@dataclass
class Kind:
    """A protocol's frames. A pair is a frame and its reply, or two ways to answer."""

    model: str
    on: str
    off: str
    other_input: str
    switch: tuple[str, str]
    mute: tuple[str, str]
    mute_refused: str
    ask_input: str
    inputs: tuple[str, str]
    ask_refused: str
    adjust: tuple[str, str]
    adjust_refused: str
    ask_picture: str
    pictures: tuple[str, str]

    def display(self, **options):
        set_id = "01" if self.model == "pdp_503cmx" else None
        return make_display(self.model, set_id, **options)


BINARY = Kind(
    "px_50xr5", "9F 80 60 4E 00", "9F 80 60 4F 00", "video_2",
    ("DF 80 60 47 01 02", "3F 60 80 47 00"),
    ("9F 80 60 3E 00", "3F 60 80 3E 00"), "3B 60 80 3E 00",
    "1F 80 60 41 00", ("7F 60 80 41 01 01", "7F 60 80 41 01 02"), "3B 60 80 41 00",
    ("DF 80 60 7F 03 01 07 05", "7F 60 80 7F 02 01 07"), "7B 60 80 7F 00",
    "1F 80 60 45 00",
    ("7F 60 80 45 0C 00 00 00 00 00 00 00 00 00 00 00 01", "7F 60 80 45 0C 00 00 00 00 00 00 05 00 00 00 00 01"),
)  # fmt: skip
ASCII = Kind(
    "pdp_503cmx", "01PON", "01POF", "input_2",
    ("01IN2", ""),
    ("01AMY", ""), "",
    "01GSS", ("420PUSNTS1SPCY00H352IN126060606060", "420PUSNTS1SPCY00H352IN226060606060"), "",
    ("01AJYHPS100AJN", ""), "",
    "01GPS", ("128128128016032", "100128128016032"),
)  # fmt: skip
TV = Kind(
    "krp_500a", "**PON", "**POF", "input_2",
    ("**INPS02", "INPS02"),
    ("**AMTS01", "AMTS01"), "XXX",
    "**INP", ("INPS01", "INPS02"), "XXX",
    ("**SZMS03", "SZMS03"), "XXX",
    "**SZM", ("SZMS02", "SZMS03"),
)  # fmt: skip
PANASONIC = Kind(
    "panasonic_th_6", "PON", "POF", "slot_2",
    ("IMS:SL2", "IMS"),
    ("AMT:1", "AMT"), "ER401",
    "QMI", ("QMI:SL1", "QMI:SL2"), "ER401",
    ("DAM:ZOOM", "DAM"), "ER401",
    "QAS", ("QAS:FULL", "QAS:ZOOM"),
)  # fmt: skip
THEATER, NORMAL = "DF 80 60 0A 01 02", "DF 80 60 0A 01 01"


@pytest.fixture(params=[BINARY, ASCII, TV, PANASONIC], ids=lambda kind: kind.model)
def kind(request):
    return request.param


@pytest.fixture(params=["command", "remote"])
def switch(request, kind):
    return (
        kind.switch[0] if request.param == "command" else f"!input {kind.other_input}"
    )


@pytest.fixture(params=["command", "remote"])
def power_on(request, kind):
    return kind.on if request.param == "command" else "!power on"


async def test_busy_after_input(kind, switch):
    async with connected(kind.display(busy_after_input=LONG)) as client:
        assert await client.play(f"{switch}, {kind.ask_input}") == kind.ask_refused
        assert await client.ask(kind.mute[0]) == kind.mute_refused
        assert not client.display.muted
        assert await client.play(f"+100, {kind.ask_input}") == kind.inputs[1]


async def test_deaf_after_input(kind, switch):
    async with connected(kind.display(deaf_after_input=LONG)) as client:
        assert await client.play(f"{switch}, {kind.ask_input}") == ""
        assert await client.play(f"+100, {kind.ask_input}") == kind.inputs[1]


async def test_unready_after_input(kind, switch):
    async with connected(kind.display(unready_after_input=LONG)) as client:
        assert await client.play(f"{switch}, {kind.ask_input}") == kind.inputs[1]
        assert await client.ask(kind.mute[0]) == kind.mute_refused
        assert not client.display.muted
        assert await client.play(f"+100, {kind.mute[0]}") == kind.mute[1]
        assert client.display.muted


async def test_busy_after_power(kind, power_on):
    async with connected(kind.display(on=False, busy_after_power=LONG)) as client:
        assert await client.play(f"{power_on}, {kind.ask_input}") == kind.ask_refused
        assert await client.play(f"+100, {kind.ask_input}") == kind.inputs[0]


async def test_unready_after_power(kind, power_on):
    async with connected(kind.display(on=False, unready_after_power=LONG)) as client:
        assert await client.play(f"{power_on}, {kind.ask_input}") == kind.inputs[0]
        assert await client.ask(kind.mute[0]) == kind.mute_refused
        assert not client.display.muted
        assert await client.play(f"+100, {kind.mute[0]}, ?muted")


async def test_busy_after_command(kind):
    async with connected(kind.display(busy_after_command=10)) as client:
        script = f"!volume 20, {kind.ask_input}, {kind.ask_input}"
        assert await client.play(script) == kind.inputs[0]
        assert (
            await client.play(f"{kind.mute[0]}, {kind.ask_input}") == kind.ask_refused
        )
        assert await client.ask(kind.ask_input) == kind.inputs[0]


async def test_a_refused_command_leaves_no_busy_spell():
    script = f"DF 80 60 47 01 63, {BINARY.ask_input}"
    assert await play(BINARY.display(busy_after_command=10), script) == BINARY.inputs[0]


async def test_the_commands_of_one_frame_do_not_hinder_each_other():
    script = f"{ASCII.adjust[0]}, ?accepted"
    display = ASCII.display(busy_after_command=10)
    assert await play(display, script) == ["AJY", "HPS100", "AJN"]


async def test_a_busy_panasonic_is_still_silent_in_standby():
    assert await play(PANASONIC.display(busy_after_command=10), "POF, QPW") == ""


async def test_a_busy_display_does_not_refuse_what_it_never_answers():
    display = make_display("pdp_614mx", busy_after_input=LONG)
    assert await play(display, "!input video_2, 5F 80 60 F0 01 00") == ""
    assert display.set_id is None


@pytest.mark.parametrize("option", ["busy_after_input", "deaf_after_input"])
async def test_the_mains_switch_ends_a_spell(kind, switch, option):
    script = f"{switch}, !mains off, !mains on, {kind.on}, {kind.ask_input}"
    assert await play(kind.display(**{option: LONG}), script) == kind.inputs[1]


async def test_the_mains_switch_ends_the_warm_up(kind):
    script = f"!power on, !mains off, !mains on, {kind.on}, ?on"
    assert await play(kind.display(on=False, warm_up=LONG), script) is True


@pytest.mark.parametrize("cause", ["{switch}", "!signal 720p", "{off}, {on}"])
async def test_a_picture_setting_is_refused_before_the_lock(kind, cause):
    cause = cause.format(switch=kind.switch[0], off=kind.off, on=kind.on)
    async with connected(kind.display(lock_time=LONG)) as client:
        assert await client.play(f"{cause}, {kind.adjust[0]}") == kind.adjust_refused
        assert await client.ask(kind.ask_picture) == kind.pictures[0]
        assert await client.play(f"{kind.mute[0]}, ?muted")
        script = f"+100, {kind.adjust[0]}, {kind.ask_picture}"
        assert await client.play(script) == kind.pictures[1]


@pytest.mark.parametrize(("before_lock", "at_first"), [("lost", 1), ("ignored", 0)])
async def test_a_picture_setting_does_not_last(kind, switch, before_lock, at_first):
    display = kind.display(lock_time=LONG, before_lock=before_lock)
    async with connected(display) as client:
        assert await client.play(f"{switch}, {kind.adjust[0]}") == kind.adjust[1]
        assert await client.ask(kind.ask_picture) == kind.pictures[at_first]
        assert await client.play(f"+100, {kind.ask_picture}") == kind.pictures[0]
        script = f"{kind.adjust[0]}, +100, {kind.ask_picture}"
        assert await client.play(script) == kind.pictures[1]


@pytest.mark.parametrize(
    ("kind", "before_lock", "script", "result"),
    [
        (ASCII, "lost", "01IN2, 01SM3, +100, 01GSS", ASCII.inputs[1]),
        (ASCII, "refused", "01AJYHPS, 01IN2, 01UP5, 01GPS", ASCII.pictures[0]),
        (ASCII, "refused", "01AJYHPS100, !signal 720p, 01FRP, 01GPS", ASCII.pictures[1]),
        (PANASONIC, "lost", "IMS:SL2, VPC:PIC030, +100, ?contrast", 20),
        (BINARY, "lost", "!input video_2, DF 80 60 7F 03 01 08 09, !contrast 5, +100, 1F 80 60 45 00", BINARY.pictures[1]),
        (BINARY, "lost", "!input video_2, DF 80 60 7F 03 01 07 09, !contrast 5, +100, 1F 80 60 45 00", BINARY.pictures[1]),
    ],
)  # fmt: skip
async def test_what_needs_the_lock(kind, before_lock, script, result):
    display = kind.display(lock_time=LONG, before_lock=before_lock)
    assert await play(display, script) == result


async def test_stale_picture(kind, switch):
    async with connected(kind.display(lock_time=LONG, stale_picture=True)) as client:
        script = f"{kind.adjust[0]}, {switch}, {kind.ask_input}"
        assert await client.play(script) == kind.inputs[1]
        assert await client.ask(kind.ask_picture) == kind.pictures[1]
        assert await client.play(f"+100, {kind.ask_picture}") == kind.pictures[0]
        assert (
            await client.play(f"!signal 720p, {kind.ask_picture}") == kind.pictures[0]
        )


async def test_a_stale_picture_is_of_the_last_input_that_locked():
    script = f"!contrast 5, !input video_2, !input hdmi_1, {BINARY.ask_picture}"
    display = BINARY.display(lock_time=LONG, stale_picture=True)
    assert await play(display, script) == BINARY.pictures[1]
    assert display.picture["contrast"] == 0


async def test_reads_lag_behind_commands(kind):
    async with connected(kind.display(lag=LONG)) as client:
        assert (
            await client.play(f"{kind.switch[0]}, {kind.ask_input}") == kind.inputs[0]
        )
        assert client.display.input == kind.other_input
        assert await client.play(f"+100, {kind.ask_input}") == kind.inputs[1]
        script = f"{kind.adjust[0]}, {kind.ask_picture}"
        assert await client.play(script) == kind.pictures[0]
        assert await client.play(f"+100, {kind.ask_picture}") == kind.pictures[1]


async def test_reads_do_not_lag_behind_the_remote(kind):
    script = f"!input {kind.other_input}, {kind.ask_input}"
    assert await play(kind.display(lag=LONG), script) == kind.inputs[1]


@pytest.mark.parametrize(
    ("model", "commands", "request_", "at_first", "at_last"),
    [
        ("px_50xr5", "DF 80 60 7F 03 05 01 14, DF 80 60 7F 03 05 01 15", "1F 80 60 0E 00", "DF 60 80 0E 01 0A", "DF 60 80 0E 01 15"),
        ("px_50xr5", "DF 80 60 7F 03 05 01 14, !volume 30", "1F 80 60 0E 00", "DF 60 80 0E 01 1E", "DF 60 80 0E 01 1E"),
        ("px_50xm5", "DF 80 60 03 03 03 02 00", "1F 80 60 3B 00", "7F 60 80 3B 03 01 01 00", "7F 60 80 3B 03 03 02 00"),
        ("pd5001", "DF 80 60 70 02 01 02", "1F 80 60 6F 00", "7F 60 80 6F 03 01 05 07", "7F 60 80 6F 03 02 05 07"),
        ("pdp_503cmx", "01AJYSM3SV1030", "01GSS", ASCII.inputs[0], "420PUSNTS1SPCY00H352IN133060606060"),
        ("krp_500a", "**VMTS01", "**VMT", "VMTS00", "VMTS01"),
        ("panasonic_th_6", "AMT:1", "QAM", "QAM:0", "QAM:1"),
    ],
)  # fmt: skip
async def test_what_lags(model, commands, request_, at_first, at_last):
    display = make_display(model, "01" if model == ASCII.model else None, lag=LONG)
    async with connected(display) as client:
        assert await client.play(f"{commands}, {request_}") == at_first
        assert await client.play(f"+100, {request_}") == at_last


async def test_a_frame_within_the_gap_is_ignored(kind):
    async with connected(kind.display(gap=10)) as client:
        assert await client.play(f"{kind.ask_input}, {kind.ask_input}") == ""
        assert await client.ask(kind.ask_input) == kind.inputs[0]


async def test_a_frame_within_the_gap_is_refused(kind):
    async with connected(kind.display(gap=10, within_gap="refused")) as client:
        assert (
            await client.play(f"{kind.ask_input}, {kind.mute[0]}") == kind.mute_refused
        )
        assert not client.display.muted
        assert await client.play(f"+4, {kind.ask_input}") == kind.inputs[0]


@pytest.mark.parametrize(
    ("kind", "readings", "refusal"),
    [(TV, [], "XXX"), (ASCII, ["error_replies"], "XXX")],
)
async def test_a_refusal_starts_the_gap_again(kind, readings, refusal):
    display = kind.display(gap=10, within_gap="refused", readings=readings)
    assert await play(display, ", ".join([kind.ask_input] * 3)) == refusal


async def test_a_frame_within_the_gap_can_still_be_a_violation():
    async with connected(BINARY.display(gap=10)) as client:
        assert await client.ask(BINARY.on, 1) == "3F 60 80 4E 00"
        assert await client.play(f"{BINARY.on}, ?violations") == [
            "power commands back to back: 9F 80 60 4E 00 CD"
        ]


async def test_action_time(kind):
    async with connected(kind.display(action_time=10)) as client:
        assert await client.ask(kind.mute[0], 0.1) == kind.mute[1]
        assert await client.ask(kind.switch[0], 5) == ""
        assert await client.ask(kind.ask_input, 4.9) == ""
        assert await client.ask(kind.ask_input, 0.2) == kind.switch[1]
        assert await client.ask(kind.ask_input) == kind.inputs[1]


@pytest.mark.parametrize("typed", ["power off", "mains off"])
async def test_stray_bytes_by_hand(kind, typed):
    async with connected(kind.display(stray_bytes=b"\xff\x02")) as client:
        client.display.type(typed)
        client.display.type(typed)
        assert await client.listen(1) == b"\xff\x02"


@pytest.mark.parametrize(
    ("kind", "frame", "reply"),
    [
        (BINARY, b"\x9f\x80\x60\x4f\x00\xce", b"\x3f\x60\x80\x4f\x00\x6e"),
        (ASCII, b"\x0201POF\x03", b""),
        (TV, b"\x02**POF\x03", b"\x02POF\x03"),
        (PANASONIC, b"\x02POF\x03", b"\x02POF\x03"),
    ],
)
async def test_stray_bytes_come_before_the_reply(kind, frame, reply):
    async with connected(kind.display(profile="noisy")) as client:
        client.transport.write(frame)
        assert await client.listen(1) == STRAY + reply


async def test_a_picture_for_each_signal(kind):
    async with connected(kind.display(pictures_per=["signal"])) as client:
        script = f"!signal 480p, {kind.adjust[0]}, !signal 720p, {kind.ask_picture}"
        assert await client.play(script) == kind.pictures[0]
        assert (
            await client.play(f"!signal 480p, {kind.ask_picture}") == kind.pictures[1]
        )


@pytest.mark.parametrize(
    ("kind", "script", "picture"),
    [
        (BINARY, f"{BINARY.adjust[0]}, {THEATER}", 0),
        (BINARY, f"{BINARY.adjust[0]}, {THEATER}, {NORMAL}", 1),
        (BINARY, f"!contrast 5, {THEATER}", 0),
        (BINARY, f"{BINARY.adjust[0]}, {THEATER}, 1F 80 60 54 00", 0),
        (BINARY, f"{THEATER}, !contrast 5, DF 80 60 25 02 01 01, !contrast 9, {NORMAL}, DF 80 60 38 01 01", 1),
        (ASCII, f"{ASCII.adjust[0]}, 01CM2", 0),
        (ASCII, f"{ASCII.adjust[0]}, 01CM2, 01CM1", 1),
        (ASCII, f"{ASCII.adjust[0]}, 01IN2, 01CM2, !input input_1", 0),
        (TV, "**SZMS03, **AVSS03", 0),
        (TV, "**SZMS03, **AVSS03, **AVSS01", 1),
    ],
)  # fmt: skip
async def test_a_picture_for_each_mode(kind, script, picture):
    display = kind.display(pictures_per=["mode"])
    assert (
        await play(display, f"{script}, {kind.ask_picture}") == kind.pictures[picture]
    )


async def test_a_lost_setting_does_not_bring_back_another_modes_picture():
    display = ASCII.display(pictures_per=["mode"], lock_time=LONG, before_lock="lost")
    script = f"{ASCII.adjust[0]}, !signal 720p, 01CM2, +100, 01GPS"
    assert await play(display, script) == ASCII.pictures[0]


@pytest.mark.parametrize(
    "options",
    [
        {"before_lock": "late"},
        {"within_gap": "late"},
        {"pictures_per": ["day"]},
        {"profile": "slow"},
    ],
)
def test_wrong_options(options):
    with pytest.raises(ValueError, match=r"expected one of|unknown profile"):
        BINARY.display(**options)


# A step has a frame, the seconds until the next step, and what arrives meanwhile.
PROFILE_STEPS = {
    "quick": [("**INPS02", 0.03, "INPS02"), ("**SZMS03", 0.03, "SZMS03"), ("**SZM", 1, "SZMS03")],
    "busy": [("**INPS02", 2.9, "INPS02"), ("**INP", 0.2, "XXX"), ("**INP", 1, "INPS02")],
    "deaf": [("**INPS02", 2.9, "INPS02"), ("**INP", 0.2, ""), ("**POF", 7.9, "POF"), ("**PON", 0.2, ""), ("**PON", 11.9, "PON"), ("**INP", 0.2, ""), ("**INP", 1, "INPS02")],
    "unready": [("**INPS02", 1.8, "INPS02"), ("**INP", 0.1, "INPS02"), ("**VOL020", 0.2, "XXX"), ("**VOL020", 1, "VOL020")],
    "locking": [("**INPS02", 4.9, "INPS02"), ("**SZMS03", 0.2, "XXX"), ("**SZMS03", 1, "SZMS03")],
    "forgetful": [("**INPS02", 4.8, "INPS02"), ("**SZMS03", 0.1, "SZMS03"), ("**SZM", 0.2, "SZMS03"), ("**SZM", 1, "SZMS02")],
    "lagging": [("**VOL020", 1.9, "VOL020"), ("**VOL", 0.2, "VOL010"), ("**VOL", 1, "VOL020")],
    "spaced": [("**VOL", 0.05, "VOL010"), ("**VOL", 0.05, ""), ("**VOL", 1, "VOL010")],
    "deliberate": [("**AVSS03", 2.4, ""), ("**VOL", 0.2, "AVSS03"), ("**VOL", 1, "VOL010")],
    "noisy": [("**INPS02", 0.03, "INPS02"), ("**INP", 1, "INPS02")],
    "banked": [("**SZMS03", 1, "SZMS03"), ("**AVSS03", 1, "AVSS03"), ("**SZM", 1, "SZMS02")],
    "hardest": [("**INPS02", 0.9, ""), ("**INP", 1, "INPS02"), ("**INP", 0.2, ""), ("**INP", 1, "XXX"), ("**SZMS03", 1, "SZMS03"), ("**SZM", 1.2, "SZMS02"), ("**SZM", 1, "SZMS03"), ("**SZM", 1, "SZMS02")],
}  # fmt: skip


@pytest.mark.parametrize("profile", PROFILES)
async def test_profile(profile):
    async with connected(TV.display(profile=profile)) as client:
        steps = PROFILE_STEPS[profile]
        replies = [await client.ask(frame, pause) for frame, pause, _ in steps]
    assert replies == [reply for *_, reply in steps]


@pytest.mark.parametrize("profile", PROFILES)
async def test_patience_gets_through_every_profile(kind, profile):
    async with connected(kind.display(profile=profile, stray_bytes=b"")) as client:
        for frame in (kind.off, kind.on, kind.switch[0], kind.adjust[0]):
            await client.play(f"{frame}, +10")
        assert await client.ask(kind.ask_input) == kind.inputs[1]
        assert await client.ask(kind.ask_picture) == kind.pictures[1]


@pytest.mark.parametrize(
    ("how", "reply"), [({}, "VOL011"), ({"place": -3, "bit": 1}, "VOL030")]
)
async def test_a_flip_turns_one_digit_into_another(how, reply):
    async with connected(TV.display()) as client:
        client.line.inject("flip", **how)
        assert [await client.ask("**VOL") for _ in range(2)] == [reply, "VOL010"]
        with pytest.raises(ValueError, match="bit from 0 to 7"):
            client.line.inject("flip", bit=8)
