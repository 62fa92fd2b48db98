"""The options of `make_display`."""

from collections.abc import Collection, Mapping
from typing import TypedDict


class Options(TypedDict, total=False):
    """How a display starts, and its quirks. Times are in seconds."""

    on: bool  # The default is on.
    first_input: str
    readings: Collection[str]  # These are names from readings.py.
    # The display is deaf for this long after a change of power: by default 3 and 2.
    warm_up: float
    cool_down: float
    # An empty name or serial number makes the display refuse that request.
    name: str | None
    serial: str | None
    # Standby answers only power-on. Without this, a Panasonic answers `QPW:0`.
    silent_in_standby: bool
    ignores_unknown: bool  # A command that the display lacks gets no refusal.
    # Replies have a wrong checksum (binary), three more characters (ASCII), or only the
    # value (televisions and Panasonic).
    odd_replies: bool
    replies: Mapping[bytes, bytes]  # A display that is ready answers these frames so.

    # Each of these maps an input's name. The first two replace the model's inputs.
    # A source sends 1080i, unless the name is that of a video or PC socket.
    inputs: Mapping[str, int]  # Binary models and televisions take this code.
    input_commands: Mapping[str, str]  # A text protocol takes this command.
    read_back: Mapping[str, int]  # A binary model reports this code, shared or not.
    input_replies: Mapping[str, str]  # A television or a Panasonic reports this.

    # These are for binary models.
    select_codes: bool | None  # An input is reported with the code that selects it.
    answers_volume: bool | None
    misprints: bool  # Replies have the wrong or missing lengths that the manuals print.
    chatter: bool  # The unrequested frame of older NEC models comes every second.
    switch_time: float  # The input request reports the old input for this long.

    # These are for televisions, and `lacks` is for a Panasonic too.
    knows: Collection[str]  # Adding `INA`, `INC`, `IND` or `INH` adds its tuner.
    lacks: Collection[str]  # These commands get `ERR`, or a Panasonic's refusal.
    same_value_refused: bool  # A value that the set has already gets `XXX`.
    sr_plus: bool  # The port is in SR+ mode, and ignores everything.
    isf: bool  # The ISF picture modes are calibrated. Otherwise they get `XXX`.
    tuner_codes: Mapping[str, int]  # `INP` answers this, not 81, 83, 84 or 88.

    # These are for a Panasonic.
    same_value_answered: bool  # A value that the display has already is acknowledged.
    dual_board: bool  # Series 11 takes `SL1A` to `SL2B`, as it does by default.
    refusal: str  # This is `ER401`, the default, or `ER402`.

    # The manuals give almost no times, so these default to 0 on every model. A spell
    # starts whether a frame or the remote made the change, and the next change of power
    # ends it. An ASCII model refuses by doing nothing.
    deaf_after_input: float  # No frame gets through.
    busy_after_input: float  # Every frame is refused.
    busy_after_power: float  # The same holds after the warm-up.
    busy_after_command: float  # The same holds after any command that was done.
    unready_after_input: float  # Commands are refused, and requests are answered.
    unready_after_power: float
    # A change of power, input or picture mode is acknowledged this late, and no frame
    # gets through until then.
    action_time: float
    gap: float  # The line must be idle this long after a frame or its reply.
    # An earlier frame is `ignored`, or `refused`, which starts the gap again.
    within_gap: str
    # The signal locks this long after the warm-up, or a change of input or signal.
    lock_time: float
    # Until then a picture setting is `refused`, `ignored` though acknowledged, or
    # `lost`: read back at first, and gone at the lock. The remote's levels stand.
    before_lock: str
    stale_picture: bool  # Until the lock, requests report the last input's picture.
    # Requests report the old value for this long after a command. The power, the
    # on-screen display and the remote's changes never lag.
    lag: float
    stray_bytes: bytes  # These are sent at each change of power or mains.
    # An input keeps a picture for each `mode`, each `signal`, or both.
    pictures_per: Collection[str]
