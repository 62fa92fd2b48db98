"""The buttons and sensors that are this integration's own, and in no model's table."""

from ..protocol import Kind, Model, Reading, Role, Setting, Trigger

CHECK_DISPLAY = Trigger("check_display", role=Role.TUNING)
HOURS_ON = Reading("hours_on", Kind.HOURS, Role.EVERYDAY)
INPUT = Reading("input", Kind.CHOICE, role=Role.EVERYDAY)
RECALL_MEMORY = Trigger("recall_picture_memory")
SAVE_PICTURES = Trigger("save_pictures", role=Role.TUNING)
RESTORE_PICTURES = Trigger("restore_pictures", role=Role.TUNING)
PANEL_REFRESH = Reading("panel_refresh", Kind.RUNNING, Role.EVERYDAY)
REFRESH_END_TIME = Reading("panel_refresh_end", Kind.TIMESTAMP, Role.EVERYDAY)
START_REFRESH = Trigger("start_panel_refresh", role=Role.TUNING)
END_REFRESH = Trigger("end_panel_refresh", role=Role.TUNING)
CANCEL_REFRESH = Trigger("cancel_panel_refresh", role=Role.TUNING)
REFRESH_READINGS = {row.key: row for row in (PANEL_REFRESH, REFRESH_END_TIME)}
REFRESH_BUTTONS = {row.key: row for row in (START_REFRESH, END_REFRESH, CANCEL_REFRESH)}


def virtual_buttons(model: Model, *, one_way: bool) -> dict[str, Setting]:
    """Return the buttons that a display gets."""
    is_offered = [
        (REFRESH_BUTTONS.values(), bool(model.table.treatments)),
        ([RECALL_MEMORY], RECALL_MEMORY.key in model.table.actions),
        ([CHECK_DISPLAY], not one_way),
        (
            [SAVE_PICTURES, RESTORE_PICTURES],
            model.table.reports_picture and not one_way,
        ),
    ]
    return {row.key: row for rows, offered in is_offered if offered for row in rows}


def virtual_readings(model: Model, *, one_way: bool) -> dict[str, Reading]:
    """Return the sensors that a display gets."""
    has_hours = any(each.kind is Kind.HOURS for each in model.table.readings.values())
    return {
        INPUT.key: INPUT,
        **({} if has_hours and not one_way else {HOURS_ON.key: HOURS_ON}),
        **(REFRESH_READINGS if model.table.treatments else {}),
    }
