"""The buttons and sensors that are this integration's own, and in no model's table."""

from ..jobs.panel_refresh import REFRESH_BUTTONS, REFRESH_READINGS
from ..jobs.picture_values import has_picture_request
from ..protocol import Kind, Model, Reading, Role, Setting, Trigger

CHECK_DISPLAY = Trigger("check_display", role=Role.TUNING)
INPUT = Reading("input", Kind.CHOICE, role=Role.EVERYDAY)
RECALL_MEMORY = Trigger("recall_picture_memory")
SAVE_PICTURES = Trigger("save_pictures", role=Role.TUNING)
RESTORE_PICTURES = Trigger("restore_pictures", role=Role.TUNING)


def virtual_buttons(model: Model, *, one_way: bool) -> dict[str, Setting]:
    """Return the buttons that a display gets."""
    is_offered = [
        (REFRESH_BUTTONS.values(), bool(model.table.treatments)),
        ([RECALL_MEMORY], RECALL_MEMORY.key in model.table.actions),
        ([CHECK_DISPLAY], not one_way),
        ([SAVE_PICTURES, RESTORE_PICTURES], has_picture_request(model) and not one_way),
    ]
    return {row.key: row for rows, offered in is_offered if offered for row in rows}


def virtual_readings(model: Model) -> dict[str, Reading]:
    """Return the sensors that a display gets."""
    return {INPUT.key: INPUT, **(REFRESH_READINGS if model.table.treatments else {})}
