"""Reads the log as its owner would."""

import logging


def logged(caplog):
    return [
        record.getMessage()
        for record in caplog.records
        if record.levelno >= logging.INFO
        and record.name.startswith("custom_components")
    ]
