"""Names that users' configuration depends on."""

from enum import StrEnum
import logging

DOMAIN = "plasma_rs232"
LOGGER = logging.getLogger(__package__)

AUTO = "auto"

CONF_BAUD_RATE = "baud_rate"
CONF_ONE_WAY = "one_way"
CONF_OVERRULED = "overruled_claims"
CONF_PARITY = "parity"
CONF_SET_ID = "set_id"

CONF_ASSIST_SENTENCES = "assist_sentences"
CONF_HIDDEN_INPUTS = "hidden_inputs"
CONF_INPUT_PLAYERS = "input_players"
CONF_INPUTS = "inputs"
CONF_OWN_INPUTS = "own_inputs"
CONF_POLL_INTERVAL = "poll_interval"
CONF_READ_AT_EVERY_POLL = "read_at_every_poll"
CONF_RECEIVER_FOLLOWS = "receiver_follows"
CONF_RECEIVER_SOURCES = "receiver_sources"
CONF_TURN_ON_WITH_INPUT = "turn_on_with_input"
CONF_VOLUME_LIMIT = "volume_limit"
CONF_VOLUME_PLAYER = "volume_player"

ATTR_DISPLAY = "display"
ATTR_INPUT = "input"
ATTR_SUBJECT = "subject"


class Subject(StrEnum):
    """What can be chosen by voice."""

    INPUT = "input"
    PICTURE_MODE = "picture_mode"
    SCREEN_MODE = "screen_mode"
