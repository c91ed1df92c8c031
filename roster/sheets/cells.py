"""Writing cells, so that text stays text and every sheet looks alike."""

import datetime as dt
import re
import unicodedata
from collections.abc import Sequence
from copy import copy
from typing import Literal
from weakref import WeakKeyDictionary

from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.borders import DEFAULT_BORDER
from openpyxl.styles.fills import DEFAULT_EMPTY_FILL
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from roster.grid.calendar import Day
from roster.sheets.formulas import Formula

INK, MUTED, HEADING = "1f2933", "66717d", "eef1f4"
TINTS = {"saturday": "e6effa", "holiday": "fbe9e9"}
DATE_ROW, WEEKDAY_ROW = 2, 3
DAY_WIDTH = 4.3
_DATE_INKS = {"saturday": "1d5aa6", "holiday": "b3261e"}
_STACKED = 255
_FONT = "Yu Gothic"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_STYLES = WeakKeyDictionary[Worksheet, dict[object, tuple[object, Border | None]]]()
"""The styles used on each sheet. A border is known by its id, so it is kept alive here."""


def box(side: Side) -> Border:
    return Border(left=side, right=side, top=side, bottom=side)


RULED = box(Side("thin", color="c5ccd3"))


def put(
    sheet: Worksheet,
    row: int,
    column: int,
    value: str | float | dt.date | Formula | None,
    *,
    fill: str | None = None,
    ink: str = INK,
    size: int = 10,
    bold: bool = False,
    underline: bool = False,
    align: Literal["left", "center"] = "center",
    fit: Literal["shrink", "wrap", "spill", "upright"] = "shrink",
    border: Border | None = RULED,
    indent: bool = False,
    shown: str = "General",
) -> None:
    """`shown` is a number format."""
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    if isinstance(value, str) and value:
        cell.value = _NOT_IN_XML.sub("\ufffd", value)
        # Left alone, openpyxl would store "=1+1" as a formula and "#N/A" as an error.
        cell.data_type = "s"
    elif isinstance(value, Formula):
        cell.value = value.written
    elif value != "":
        cell.value = value
    is_quoted = isinstance(value, str) and value.startswith(tuple("=+-@"))
    # Japanese is stacked letter by letter, and other writing is turned on its side.
    is_stacked = fit == "upright" and text_width(str(value)) > len(str(value))
    look = (fill, ink, size, bold, underline, align, fit, indent, shown, is_quoted, is_stacked)
    # openpyxl takes far longer to look a style up than to write a cell, so each is set only once.
    styles, key = _STYLES.setdefault(sheet, {}), (look, id(border))
    if key in styles:
        cell._style = copy(styles[key][0])  # type: ignore[attr-defined]
        return
    cell.quotePrefix = is_quoted
    cell.font = Font(_FONT, size, bold, color=ink, underline="single" if underline else None)
    cell.alignment = Alignment(
        align, "center", shrink_to_fit=fit == "shrink", wrap_text=fit == "wrap", indent=int(indent)
    )
    cell.number_format = shown
    if fit == "upright":
        turn = _STACKED if is_stacked else 90
        cell.alignment = Alignment(align, "center", text_rotation=turn, wrap_text=True)
    cell.fill = PatternFill("solid", fgColor=fill) if fill else DEFAULT_EMPTY_FILL
    cell.border = border or DEFAULT_BORDER
    styles[key] = copy(cell._style), border  # type: ignore[attr-defined]


def put_title(sheet: Worksheet, title: str) -> None:
    put(sheet, 1, 1, title, size=15, bold=True, align="left", fit="spill", border=None)
    sheet.row_dimensions[1].height = 30


def put_note(sheet: Worksheet, row: int, note: str) -> None:
    put(sheet, row, 1, note, ink=MUTED, size=9, align="left", fit="spill", border=None)


def put_dates(sheet: Worksheet, corner: str, days: Sequence[Day]) -> None:
    """Real dates, shown as day numbers, so that a file never has to be asked its month."""
    put(sheet, DATE_ROW, 1, corner, fill=HEADING, bold=True, align="left")
    put(sheet, WEEKDAY_ROW, 1, None, fill=HEADING)
    for column, day in enumerate(days, 2):
        fill, ink = TINTS.get(day.tint, HEADING), _DATE_INKS.get(day.tint, INK)
        put(sheet, DATE_ROW, column, day.date, fill=fill, ink=ink, bold=True, shown="d")
        put(sheet, WEEKDAY_ROW, column, day.weekday, fill=fill, ink=ink, size=9)


def text_width(text: str) -> int:
    """In Excel's unit, the width of a digit. A Japanese character takes two."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def print_landscape(sheet: Worksheet, *, one_page: bool) -> None:
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.page_setup.fitToWidth = 1
    sheet.page_setup.fitToHeight = int(one_page)
    sheet.print_options.horizontalCentered = True
    margins = sheet.page_margins
    margins.left = margins.right = margins.top = margins.bottom = 0.4
