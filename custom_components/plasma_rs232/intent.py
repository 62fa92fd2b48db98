"""Intents that choose a display's input, picture mode and screen mode."""

from dataclasses import dataclass
from typing import Any, override

import voluptuous as vol

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import config_validation as cv, intent

from .voice.phrases import Phrases
from .voice.selection import Subject, async_displays, async_select

# Whose exposure counts when a request names no assistant.
_ASSIST = "conversation"

_TARGET_SLOTS = ("name", "area", "floor", "preferred_area_id", "preferred_floor_id")


@dataclass(frozen=True)
class PlasmaIntent:
    """An intent, and what it chooses."""

    intent_type: str
    subject: Subject
    slot: str
    title: str
    description: str


INTENTS = (
    PlasmaIntent(
        "PlasmaSelectInput",
        Subject.INPUT,
        "input",
        "Select input",
        "Turns a plasma display or TV on and selects an input (source), such as HDMI 1.",
    ),
    PlasmaIntent(
        "PlasmaSetPictureMode",
        Subject.PICTURE_MODE,
        "mode",
        "Set picture mode",
        "Turns a plasma display or TV on and sets its picture mode, such as theater 1.",
    ),
    PlasmaIntent(
        "PlasmaSetScreenMode",
        Subject.SCREEN_MODE,
        "mode",
        "Set screen mode",
        "Turns a plasma display or TV on and sets its screen mode (aspect ratio), such "
        "as full or zoom.",
    ),
)


async def async_setup_intents(hass: HomeAssistant) -> None:
    """Register the intents."""
    for each in INTENTS:
        intent.async_register(hass, PlasmaIntentHandler(each))


class PlasmaIntentHandler(intent.IntentHandler):
    """Finds the one exposed display that is meant, and passes the choice on."""

    platforms = {Platform.MEDIA_PLAYER}

    def __init__(self, handled: PlasmaIntent) -> None:
        """Describe the intent, for language models among others."""
        self._handled = handled
        self.intent_type = handled.intent_type
        self.description = (
            f"{handled.description} An unknown {handled.slot} changes nothing, and is "
            "answered with those that the display has."
        )

    @property
    @override
    def slot_schema(self) -> dict[Any, Any]:
        return {
            vol.Required(self._handled.slot): cv.string,
            **{vol.Optional(slot): cv.string for slot in _TARGET_SLOTS},
        }

    @override
    async def async_handle(self, intent_obj: intent.Intent) -> intent.IntentResponse:
        hass = intent_obj.hass
        # Language models send blanks for the slots that they mean to leave out.
        given = {
            key: slot
            for key, slot in intent_obj.slots.items()
            if slot["value"] is not None and str(slot["value"]).strip()
        }
        slots = {
            key: slot["value"] for key, slot in self.async_validate_slots(given).items()
        }
        phrases = await Phrases.async_load(hass, intent_obj.language)
        response = intent_obj.create_response()

        display, *others = _match_displays(intent_obj, slots)
        if others:
            names = phrases.either([each.name for each in (display, *others)])
            response.async_set_error(
                intent.IntentResponseErrorCode.NO_VALID_TARGETS,
                phrases.say("ambiguous_display", names=names),
            )
            return response

        answer = await async_select(
            hass,
            display,
            self._handled.subject,
            slots[self._handled.slot],
            phrases,
            intent_obj.context,
        )
        if not answer.success:
            # The error is not raised, since Assist would replace its message with a general
            # one.
            response.async_set_error(
                intent.IntentResponseErrorCode.FAILED_TO_HANDLE, answer.speech
            )
            return response

        target = intent.IntentResponseTarget(
            display.name, intent.IntentResponseTargetType.ENTITY, display.entity_id
        )
        response.async_set_results([target])
        response.async_set_speech(answer.speech)
        return response


def _match_displays(intent_obj: intent.Intent, slots: dict[str, str]) -> list[State]:
    """Return the display that is meant, or all of those that might be."""
    constraints = intent.MatchTargetsConstraints(
        name=slots.get("name"),
        area_name=slots.get("area"),
        floor_name=slots.get("floor"),
        domains={Platform.MEDIA_PLAYER},
        assistant=intent_obj.assistant or _ASSIST,
        single_target=True,
    )
    preferences = intent.MatchTargetsPreferences(
        area_id=slots.get("preferred_area_id"), floor_id=slots.get("preferred_floor_id")
    )
    # Given no states, the matcher would choose among every media player.
    if displays := async_displays(intent_obj.hass):
        result = intent.async_match_targets(
            intent_obj.hass, constraints, preferences, displays
        )
    else:
        result = intent.MatchTargetsResult(False, intent.MatchFailedReason.DOMAIN)
    if not result.states:
        raise intent.MatchFailedError(result, constraints, preferences)
    return result.states
