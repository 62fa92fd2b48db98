"""Displays that differ from their manuals, drawn at random."""

from simulator import MODELS, make_display

FAMILIES = {
    "binary": ("px_50xr5", "px_42vm4", "px_50xm4", "pd5001", "pdp_614mx", "nec_other"),
    "ascii": ("pdp_503cmx", "pdp_433cmx"),
    "television": ("krp_500a", "pdp_lx5090", "pro_1140hd", "pioneer_tv_other"),
    "panasonic": ("panasonic_th_4", "panasonic_th_6", "panasonic_th_11", "panasonic_th_50", "panasonic_other"),
}  # fmt: skip
CODES = (0x01, 0x02, 0x03, 0x05, 0x06, 0x07, 0x08, 0x0C, 0x0D, 0x0E, 0x1A)
QS3 = b"\x02QS3" + b"K1234567-------" + b"00123456" * 3 + b"+35.5" * 3 + b"****7C\x03"


def some(random, items, share):
    return [each for each in items if random.random() < share]


def at_least_two(random, items, share):
    kept = {*some(random, items, share), *random.sample(items, 2)}
    return [each for each in items if each in kept]


def _binary(random, model):
    codes = at_least_two(random, CODES, 0.6)
    options = {
        "inputs": {f"socket_{code}": code for code in codes},
        "select_codes": random.random() < 0.5,
        "read_back": {f"socket_{c}": 0x40 + c for c in some(random, codes, 0.2)},
        "answers_volume": random.random() < 0.5,
        "readings": [
            *some(random, ("refusal_has_data", "sense_sets_low_bits"), 0.25),
            *some(random, [random.choice(("zero_unit_ids", "unswapped_unit_ids"))], 0.4),
        ],
        **dict.fromkeys(some(random, ("ignores_unknown", "chatter", "silent_in_standby"), 0.2), True),
        **dict.fromkeys(some(random, ("name", "serial"), 0.2), ""),
    }  # fmt: skip
    if model == "pdp_614mx" and random.random() < 0.5:
        return {**options, "set_id": random.randint(1, 256)}
    if random.random() < 0.3:  # The display lacks the request for its faults.
        options["replies"] = {bytes.fromhex("1F 80 60 3F 00 3E"): b""}
    if random.random() < 0.2:
        options["inputs"]["unknown"], options["first_input"] = 0x33, "unknown"
    return options


def _ascii(random, _model):
    numbers = at_least_two(random, (1, 2, 3, 4, 5), 0.7)
    options = {
        "set_id": random.choice(("01", "0A", "F3")),
        "input_commands": {f"input_{n}": f"IN{n}" for n in numbers},
        "readings": some(random, ("checksums", "echoes"), 0.4),
    }
    if random.random() < 0.3:
        options["replies"] = {b"\x02%sGPS\x03" % options["set_id"].encode(): b""}
    return options


def _television(random, model):
    commands = [f"INPS0{n}" for n in range(1, 9)] + ["INA", "INC", "IND", "INH"]
    inputs = {c.lower(): c for c in at_least_two(random, commands, 0.6)}
    tuners = [name for name in inputs if len(name) == 3]
    options = {
        "input_commands": inputs,
        "input_replies": {name: f"INPS{70 + n}" for n, name in enumerate(tuners)},
        "knows": ["OSD"],
        "lacks": some(random, ("SZM", "AVS"), 0.2),
        "same_value_refused": random.random() < 0.3,
    }
    if model != "pro_1140hd" and random.random() < 0.5:
        options["replies"] = {b"\x02**QS3\x03": QS3}
    return options


def _panasonic(random, model):
    usual = make_display(model).input_commands
    names = at_least_two(random, [*usual], 0.7)
    options = {
        "input_commands": {name: usual[name] for name in names},
        "input_replies": dict.fromkeys(some(random, names[1:2], 0.3), "QMI:ODD"),
        "lacks": some(random, ("QAV", "QAM", "QVM", "QAS"), 0.3),
        "refusal": random.choice(("ER401", "ER402")),
        "silent_in_standby": random.random() < 0.5,
        "readings": [],
    }
    if "QAV" not in options["lacks"] and random.random() < 0.4:
        options["readings"].append("three_digit_volume")
    if model == "panasonic_other" and random.random() < 0.5:
        options["readings"].append("every_series_answers_qmi")
    if random.random() < 0.4:
        options["replies"] = {b"\x02QPC:PIC\x03": b"\x02QPC:PIC050\x03"}
    return options


_DRAW = {"binary": _binary, "ascii": _ascii, "television": _television, "panasonic": _panasonic}  # fmt: skip


def draw(random, family):
    """Return a model, and the options of its simulation."""
    model = random.choice(FAMILIES[family])
    assert model in MODELS
    times = {"warm_up": random.choice((3, 9, 14))}
    spells = ("deaf_after_input", "busy_after_input", "lag", "unready_after_input")
    if random.random() < 0.7:
        times[random.choice(spells)] = random.choice((1.5, 4.5))
    if family != "ascii" and random.random() < 0.2:
        times["gap"] = 0.04
    return model, {**_DRAW[family](random, model), **times}
