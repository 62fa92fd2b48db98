"""NEC's PX models."""

from .common import (
    BNC_INPUT,
    MULTI_MODE_ROWS,
    PICTURE_MEMORY_ROWS,
    SPLIT_SCREEN_ROWS,
    basic_rows,
    input_pair,
)
from .fields import Command, procedure, toggle
from .inputs import NEC_BASIC, NEC_EARLY_XR, NEC_MONITOR, WITH_HDMI
from .queries import audio_query, faults_query, identity_queries
from .table import BinaryTable, Row, build_table


def nec_table(group: int, *, xr: bool = False) -> BinaryTable:
    """Return the table for a column of NEC's availability table; 1 to 3 are alike."""
    inputs = NEC_MONITOR if not xr else WITH_HDMI if group == 9 else NEC_EARLY_XR
    fade = Command(0x07, toggle("sub_picture_fade", on=0xA3, off=0xA2))
    seamless_switch = procedure(
        "set_seamless_switch",
        Command(0x7E, toggle("enabled", on=0x02, off=0x01), *input_pair(inputs.codes)),
        defaults={"enabled": True},
    )
    by_group: dict[tuple[int, ...], tuple[Row, ...]] = {
        (1, 2, 3, 4, 5, 6, 7, 8): (BNC_INPUT, *MULTI_MODE_ROWS),
        (4, 7, 9): (*SPLIT_SCREEN_ROWS, fade),
        (6, 7, 9): PICTURE_MEMORY_ROWS,
        (5, 6, 7, 8, 9): (seamless_switch,),
    }
    return build_table(
        inputs,
        *basic_rows("stadium", reports_volume=group in (6, 7, 9)),
        faults_query(),
        audio_query(inputs, read_back_codes=not xr),
        *(row for groups, rows in by_group.items() if group in groups for row in rows),
        *identity_queries(documented=False),
    )


def basic_table() -> BinaryTable:
    """Return the table for a display that speaks this protocol but is in no manual."""
    return build_table(
        NEC_BASIC,
        *basic_rows("stadium", reports_volume=False),
        faults_query(),
        *identity_queries(documented=False),
    )
