"""The inputs of the binary models, and the codes that stand for them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from ...features.table import Input

# Name, the code that selects it, and the codes that older models report for it.
_INPUTS = {
    "video_1": ("Video 1", 0x01, (0x01,)),
    "video_2": ("Video 2", 0x02, (0x02,)),
    "video_3": ("Video 3", 0x03, (0x03,)),
    "component_1": ("Component 1", 0x05, (0x04, 0x0A)),
    "component_2": ("Component 2", 0x06, (0x0C, 0x0D)),
    "pc_1": ("PC 1", 0x07, (0x05,)),
    "pc": ("PC", 0x07, (0x05,)),
    "pc_2": ("PC 2", 0x08, (0x06,)),
    "pc_3": ("PC 3", 0x0C, (0x0E,)),
    "scart": ("SCART", 0x0D, (0x0F,)),
    "hdmi_1": ("HDMI 1", 0x0E, (0x0E,)),
    "hdmi_2": ("HDMI 2", 0x1A, (0x1A,)),
}
SELECT_CODES = {key: code for key, (_, code, _) in _INPUTS.items()}
OLDER_CODES = {key: codes for key, (_, _, codes) in _INPUTS.items()}


def _input(key: str, labels: str) -> Input:
    label, *aliases = labels.split()
    return Input(key, _INPUTS[key][0], label, tuple(aliases))


@dataclass(frozen=True)
class InputSet:
    """A model's inputs, each with the manual's names for it, its label first."""

    labels: Mapping[str, str]
    reports_older_codes: bool = False
    is_certain: bool = False  # The model's table of reported codes is known.
    renamed: Mapping[str, str] = field(default_factory=dict)
    retired: tuple[str, ...] = ()

    @cached_property
    def inputs(self) -> tuple[Input, ...]:
        """The inputs, with the retired ones."""
        plain = (_input(key, labels) for key, labels in self.labels.items())
        return tuple(replace(i, name=self.renamed.get(i.key, i.name)) for i in plain)

    @cached_property
    def spare(self) -> tuple[Input, ...]:
        """An input for each code that only other models have."""
        own = self.codes.values()
        return tuple(i for i in _ANY_MODEL.inputs if SELECT_CODES[i.key] not in own)

    @cached_property
    def codes(self) -> Mapping[str, int]:
        """The code that selects each input."""
        return {key: SELECT_CODES[key] for key in self.labels}

    def reported(self, key: str, *, older: bool) -> tuple[int, ...]:
        """Return the codes that one of the two tables gives for an input."""
        return OLDER_CODES[key] if older else (SELECT_CODES[key],)

    def decode(self, code: int, *, older: bool) -> str | None:
        """Return the input that a code stands for in one of the two tables."""
        keys = (key for key in self.labels if code in self.reported(key, older=older))
        return next(keys, None)


_VIDEO = {"video_1": "VIDEO1", "video_2": "VIDEO2"}
_THREE_VIDEO = {**_VIDEO, "video_3": "VIDEO3"}
_COMPONENT = {"component_1": "DVD/HD1 HD1 DVD1", "component_2": "DVD/HD2 HD2 DVD2"}
_RGB = {"pc_1": "RGB1/PC1 RGB1", "pc_2": "RGB2/PC2 RGB2", "pc_3": "RGB3/PC3 RGB3"}

WITH_HDMI = InputSet(
    {
        **_VIDEO,
        **_COMPONENT,
        "pc": "PC/RGB RGB/PC RGB",
        "hdmi_1": "DVD/HD3 HD3 DVD3",
        "hdmi_2": "DVD/HD4 HD4 DVD4",
    },
    is_certain=True,
)
# The manual gives NEC's first XR models the inputs of the later ones, but they have DVI
# and no HDMI. The HDMI keys and names stay valid, since automations written for an
# earlier release may use them.
NEC_EARLY_XR = InputSet(
    {
        **_THREE_VIDEO,
        **_COMPONENT,
        "pc": "RGB1/PC1 RGB1 PC1 PC/RGB RGB/PC RGB",
        "pc_2": _RGB["pc_2"],
        "pc_3": _RGB["pc_3"],
        "hdmi_1": "DVD/HD3 HD3 DVD3 HDMI1",
        "hdmi_2": WITH_HDMI.labels["hdmi_2"],
    },
    renamed={"hdmi_1": "DVI"},
    retired=("hdmi_2",),
)
NEC_MONITOR = InputSet(
    {**_THREE_VIDEO, **_COMPONENT, "scart": "HD3 SCART3 DVD3", **_RGB},
    reports_older_codes=True,
)
# Every select code, under labels that no model uses for a different input. Models
# without HDMI may have their DVI socket on the first HDMI code.
_ANY_MODEL = InputSet(
    {
        **_THREE_VIDEO,
        **_COMPONENT,
        **_RGB,
        "scart": "SCART3",
        "hdmi_1": "DVD/HD3 HDMI1",
        "hdmi_2": "DVD/HD4",
    },
    renamed={"hdmi_1": "DVI"},
)
NEC_BASIC = InputSet({**_THREE_VIDEO, **_COMPONENT, **_RGB}, reports_older_codes=True)
PIONEER = InputSet(
    {
        **_THREE_VIDEO,
        "component_1": "COMPNT1",
        "component_2": "COMPNT2",
        "pc_1": "PC1DSUB",
        "pc_2": "PC2-BNC",
        "pc_3": "PC3-DVI",
    },
    reports_older_codes=True,
)
