"""A real Home Assistant and the simulator as processes, for the demo and the tests."""

from .client import ApiError, Client
from .displays import Display, FlowError, add_display, add_entry
from .home_assistant import HomeAssistant, PortTakenError, home_assistant
from .simulator import Simulator, simulator

__all__ = [
    "ApiError",
    "Client",
    "Display",
    "FlowError",
    "HomeAssistant",
    "PortTakenError",
    "Simulator",
    "add_display",
    "add_entry",
    "home_assistant",
    "simulator",
]
