"""The hidden column of our own workbook, whose keys move with the nurses' rows."""

import re

from solver.formats.sheets.cells import Sheet

KEY_HEADING = "ID"
NO_NURSE = "#"
"""The key of a row that is not a nurse's. A row that someone inserted has none."""
KEY = re.compile(r"#([0-9]{1,4});")


def key_of(position: int) -> str:
    """How the key of a problem's nurse begins. More may follow."""
    return f"#{position};"


def key_column(sheet: Sheet, date_row: int, after: int = 0) -> int | None:
    for column, text in sheet.lines[date_row].items():
        if column > after and text == KEY_HEADING:
            under = (sheet.text(date_row + down, column) for down in range(1, 4))
            if any(key == NO_NURSE or KEY.match(key) for key in under):
                return column
    return None
