"""The inputs of the binary models, and the codes that stand for them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from ...features.table import Input

_NAMES_AND_CODES = {
    "video_1": ("Video 1", 0x01),
    "video_2": ("Video 2", 0x02),
    "video_3": ("Video 3", 0x03),
    "component_1": ("Component 1", 0x05),
    "component_2": ("Component 2", 0x06),
    "pc": ("PC", 0x07),
    "pc_1": ("PC 1", 0x07),
    "pc_2": ("PC 2", 0x08),
    "pc_3": ("PC 3", 0x0C),
    "scart": ("SCART", 0x0D),
    "hdmi_1": ("HDMI 1", 0x0E),
    "hdmi_2": ("HDMI 2", 0x1A),
}

# What many models report, which is not what selects the input.
_READ_BACK = {
    "video_1": (0x01,),
    "video_2": (0x02,),
    "video_3": (0x03,),
    "component_1": (0x04, 0x0A),
    "component_2": (0x0C, 0x0D),
    "pc": (0x05,),
    "pc_1": (0x05,),
    "pc_2": (0x06,),
    "pc_3": (0x0E,),
    "scart": (0x0F,),
    "hdmi_1": (0x0E,),
    "hdmi_2": (0x1A,),
}

SELECT_CODES = "select"
READ_BACK_CODES = "read_back"


@dataclass(frozen=True)
class InputSet:
    """A model's inputs, each with the manual's names for it, its label first."""

    labels: Mapping[str, str]
    dialects: tuple[str, ...]  # how it may report its input, the manual's way first

    @cached_property
    def inputs(self) -> tuple[Input, ...]:
        """The inputs."""
        return tuple(
            Input(key, _NAMES_AND_CODES[key][0], label, tuple(aliases))
            for key, (label, *aliases) in (
                (key, names.split()) for key, names in self.labels.items()
            )
        )

    @cached_property
    def codes(self) -> Mapping[str, int]:
        """The code that selects each input."""
        return {key: _NAMES_AND_CODES[key][1] for key in self.labels}

    def decode(self, code: int, dialect: str) -> str | None:
        """Return the input that a reported code stands for."""
        for key, select_code in self.codes.items():
            if code in (
                _READ_BACK[key] if dialect == READ_BACK_CODES else [select_code]
            ):
                return key
        return None


_VIDEO = {"video_1": "VIDEO1", "video_2": "VIDEO2"}
_COMPONENT = {"component_1": "DVD/HD1 HD1 DVD1", "component_2": "DVD/HD2 HD2 DVD2"}

WITH_HDMI = InputSet(
    {
        **_VIDEO,
        **_COMPONENT,
        "pc": "PC/RGB RGB/PC RGB",
        "hdmi_1": "DVD/HD3 HD3 DVD3",
        "hdmi_2": "DVD/HD4 HD4 DVD4",
    },
    (SELECT_CODES,),
)
# The manual gives no read-back table for NEC's first XR models.
NEC_EARLY_XR = InputSet(WITH_HDMI.labels, (SELECT_CODES, READ_BACK_CODES))
NEC_MONITOR = InputSet(
    {
        **_VIDEO,
        "video_3": "VIDEO3",
        **_COMPONENT,
        "scart": "HD3 SCART3 DVD3",
        "pc_1": "RGB1/PC1 RGB1",
        "pc_2": "RGB2/PC2 RGB2",
        "pc_3": "RGB3/PC3 RGB3",
    },
    (READ_BACK_CODES, SELECT_CODES),
)
PIONEER = InputSet(
    {
        **_VIDEO,
        "video_3": "VIDEO3",
        "component_1": "COMPNT1",
        "component_2": "COMPNT2",
        "pc_1": "PC1DSUB",
        "pc_2": "PC2-BNC",
        "pc_3": "PC3-DVI",
    },
    (READ_BACK_CODES, SELECT_CODES),
)
