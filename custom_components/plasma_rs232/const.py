"""Names that users' configuration depends on."""

import logging

DOMAIN = "plasma_rs232"
LOGGER = logging.getLogger(__package__)

AUTO = "auto"

CONF_BAUD_RATE = "baud_rate"
CONF_ONE_WAY = "one_way"
CONF_PARITY = "parity"
CONF_SET_ID = "set_id"

CONF_HIDDEN_INPUTS = "hidden_inputs"
CONF_INPUTS = "inputs"
CONF_POLL_INTERVAL = "poll_interval"
CONF_VOLUME_LIMIT = "volume_limit"
