"""Other ways to read the manuals, where they are silent or unclear.

Each comment says what a display does under that reading, and then, where it is not just
the opposite, what the simulator does otherwise.
"""

from collections.abc import Collection

from .models import Family, Model

_BINARY = (Family.NEC, Family.MARANTZ, Family.PIONEER)

# Each row has some families, and the readings that their manuals leave open.
_ROWS: dict[tuple[Family, ...], tuple[str, ...]] = {
    # All inputs have one screen mode.
    tuple(Family): ("shared_screen_mode",),
    # All inputs have one picture, but for a binary model's sharpness, whose range
    # depends on the signal. A Panasonic has one contrast in any case.
    (*_BINARY, Family.ASCII, Family.TV): ("shared_picture",),
    # Standby answers requests, on ASCII models all but `GWB`, and a binary model
    # acknowledges commands without doing them. Otherwise an ASCII model takes only the
    # power, and a binary one also the power delay, running sense, name and serial.
    (*_BINARY, Family.ASCII): ("answers_in_standby",),
    # A client cannot tell the mains switch from standby, and that always ends a mute.
    (*_BINARY, Family.TV, Family.PANASONIC): ("standby_cancels_mute",),
    # NEC's manual says that these two end a mute, so on binary models they always do.
    (Family.ASCII, Family.TV, Family.PANASONIC): (
        "input_cancels_mute",
        "volume_cancels_mute",
    ),
    (Family.TV, Family.PANASONIC): (
        "input_ends_picture_off",
        "picture_off_outlasts_standby",
    ),
    _BINARY: (
        # A value that is impossible just now is acknowledged and not done, not refused.
        "acknowledges_impossible",
        # A picture mode puts the five levels back to the factory's.
        "mode_resets_levels",
        # Standby refuses the name and the serial number too.
        "nameless_in_standby",
        # Standby is silent where it would refuse.
        "no_refusals_in_standby",
        # A refusal has the request's data, or `01`.
        "refusal_has_data",
        # Replies lack the odd command bytes, flags and addresses of the manuals.
        "regular_replies",
        # ALL RESET also clears the input, the volume and the memories.
        "reset_clears_everything",
        # Selecting the current input does not end a mute.
        "same_input_keeps_mute",
        # A power command that changes nothing is refused.
        "same_power_refused",
        # Running sense has bits 0 and 1 set. The higher ones are documented as 0.
        "sense_sets_low_bits",
        # A reply has the request's addresses, or `00 00`. Otherwise they are swapped.
        "unswapped_unit_ids",
        "zero_unit_ids",
    ),
    # A picture memory also holds the screen mode, position, size, phase and clock.
    # Otherwise it has the levels, mode, color temperature and tune, noise and gamma.
    (Family.NEC, Family.MARANTZ): ("memory_holds_geometry",),
    (Family.NEC,): (
        # A memory is saved or cleared only while one is selected, as on a Marantz.
        "memory_needs_choice",
        "no_running_sense",
        "takes_underscan",
    ),
    (Family.MARANTZ,): (
        "freeze_outlasts_standby",
        # The power-on input wins over the power-on split screen.
        "power_on_input_wins",
    ),
    (Family.PIONEER,): (
        # After `F2`, a display is deaf for the delay times its place in the chain, on
        # top of its warm-up. Otherwise it comes on at once.
        "power_delay_waits",
        # A reply starts with `60 80` under a set ID too.
        "replies_without_set_id",
        # A display without an ID ignores the commands that ask for auto ID first.
        "wall_needs_auto_id",
        # Each display answers a frame without an ID. Otherwise only the first does.
        "whole_chain_answers",
    ),
    (Family.ASCII,): (
        # The first command of a frame that is not done takes the rest with it.
        "bad_command_ends_frame",
        # The reply to a GET has two more characters.
        "checksums",
        # Fields that do not apply have dashes. Otherwise they have plausible values.
        "dashes_in_dummy_fields",
        # Each command that is done comes back without the ID.
        "echoes",
        # An unknown command gets `ERR`, and any other that is not done gets `XXX`.
        "error_replies",
        "input_ends_adjustment",
        # The video mute and the still picture outlast it too.
        "mute_outlasts_standby",
        # `IN3` to `IN5` do nothing.
        "no_video_card",
        # Otherwise the volume ends at 60, as on later Pioneer models.
        "volume_ends_at_42",
        # Waiting times run from the end of a frame or its reply, not from its start.
        "waits_from_end",
    ),
    (Family.TV,): (
        # The reply to `QIP` lacks its three letters.
        "bare_service_reply",
        # Away from a tuner, `CHN` switches to the first one. Otherwise it is refused.
        "channel_selects_tuner",
        # A frame without `**`, or with an argument of another length, gets `ERR`.
        # Otherwise it gets no reply.
        "malformed_gets_error",
        # The on-screen display is on again after standby or the mains switch.
        "osd_returns_with_power",
        # In standby an unknown command gets `XXX` like any other, and not `ERR`.
        "unknown_refused_in_standby",
    ),
    (Family.PANASONIC,): (
        # Otherwise the models that take `IIS` refuse `QMI`.
        "every_series_answers_qmi",
        # A volume step at the end of the range is answered, though it changes nothing.
        "last_step_answered",
        # Otherwise `QAV` answers with two digits.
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
