"""The pictures that a source can send."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Signal:
    """A picture's timing, and the mode number that a binary display gives it."""

    mode: int
    kilohertz: float
    hertz: float
    dots: int
    lines: int
    polarity: int = 0

    @property
    def is_pc(self) -> bool:
        """Whether this is a computer's RGB picture."""
        return self.mode in range(0x01, 0x81)

    @property
    def is_video(self) -> bool:
        """Whether this is composite video or S-video."""
        return self.mode in range(0x81, 0x8A)


SIGNALS = {
    "none": Signal(0x00, 0, 0, 0, 0),
    # The manuals do not list the PC mode numbers, so these are made up.
    "640x480": Signal(0x05, 31.5, 59.9, 640, 480, polarity=2),
    "1024x768": Signal(0x18, 48.4, 60.0, 1024, 768, polarity=2),
    "1280x1024": Signal(0x1D, 64.0, 60.0, 1280, 1024, polarity=1),
    "ntsc": Signal(0x81, 15.7, 59.9, 720, 480),
    "pal": Signal(0x83, 15.6, 50.0, 720, 576),
    "secam": Signal(0x87, 15.6, 50.0, 720, 576),
    "480i": Signal(0xA0, 15.7, 59.9, 720, 480),
    "480p": Signal(0xA1, 31.5, 59.9, 720, 480),
    "576i": Signal(0xA2, 15.6, 50.0, 720, 576),
    "576p": Signal(0xA3, 31.3, 50.0, 720, 576),
    "720p": Signal(0xA4, 45.0, 60.0, 1280, 720),
    "1035i": Signal(0xA5, 33.8, 60.0, 1920, 1035),
    "1080i": Signal(0xA6, 33.8, 60.0, 1920, 1080),
}

_USUAL = {
    "ntsc": ("video", "s_video", "input_3", "input_4"),
    "576i": ("scart",),
    "1024x768": ("pc", "rgb", "input_1", "input_2", "input_5"),
}


def usual_signal(input_name: str) -> str:
    """Return the signal that an input starts with."""
    fitting = (name for name, kinds in _USUAL.items() if input_name.startswith(kinds))
    return next(fitting, "1080i")
