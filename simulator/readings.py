"""Other ways to read the manuals. docs/simulator.md says what a client sees of each."""

from collections.abc import Collection

from .models import Family, Model

_BINARY = (Family.NEC, Family.MARANTZ, Family.PIONEER)

# Each row has some families, and the readings that their manuals leave open.
_ROWS: dict[tuple[Family, ...], tuple[str, ...]] = {
    tuple(Family): ("shared_screen_mode",),
    (*_BINARY, Family.ASCII, Family.TV): ("shared_picture",),
    (*_BINARY, Family.ASCII): ("answers_in_standby",),
    (*_BINARY, Family.TV, Family.PANASONIC): ("standby_cancels_mute",),
    (Family.ASCII, Family.TV, Family.PANASONIC): (
        "input_cancels_mute",
        "volume_cancels_mute",
    ),
    (Family.TV, Family.PANASONIC): (
        "input_ends_picture_off",
        "picture_off_outlasts_standby",
    ),
    _BINARY: (
        "acknowledges_impossible",
        "mode_resets_levels",
        "nameless_in_standby",
        "no_refusals_in_standby",
        "refusal_has_data",
        "regular_replies",
        "reset_clears_everything",
        "same_input_keeps_mute",
        "same_power_refused",
        "sense_sets_low_bits",
        "unswapped_unit_ids",
        "zero_unit_ids",
    ),
    (Family.NEC, Family.MARANTZ): ("memory_holds_geometry",),
    (Family.NEC,): ("memory_needs_choice", "no_running_sense", "takes_underscan"),
    (Family.MARANTZ,): ("freeze_outlasts_standby", "power_on_input_wins"),
    (Family.PIONEER,): (
        "power_delay_waits",
        "replies_without_set_id",
        "wall_needs_auto_id",
        "whole_chain_answers",
    ),
    (Family.ASCII,): (
        "bad_command_ends_frame",
        "checksums",
        "dashes_in_dummy_fields",
        "echoes",
        "error_replies",
        "input_ends_adjustment",
        "mute_outlasts_standby",
        "no_video_card",
        "volume_ends_at_42",
        "waits_from_end",
    ),
    (Family.TV,): (
        "bare_service_reply",
        "channel_selects_tuner",
        "malformed_gets_error",
        "osd_returns_with_power",
        "unknown_refused_in_standby",
    ),
    (Family.PANASONIC,): (
        "every_series_answers_qmi",
        "last_step_answered",
        "three_digit_volume",
    ),
}

READINGS: dict[Family, tuple[str, ...]] = {
    family: tuple(
        sorted(name for row, names in _ROWS.items() if family in row for name in names)
    )
    for family in Family
}


def readings_of(model: Model, names: Collection[str]) -> frozenset[str]:
    """Return the names, if each is a reading of the model's manual."""
    known = READINGS[model.family]
    if unknown := sorted(set(names).difference(known)):
        raise ValueError(
            f"not readings of the {model.name}: {', '.join(unknown)}; "
            f"expected some of: {', '.join(known)}"
        )
    return frozenset(names)
