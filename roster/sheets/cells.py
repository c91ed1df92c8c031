"""Writing cells, so that text stays text and every sheet looks alike."""

import re
import unicodedata
from functools import cache
from typing import Literal

from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

INK, MUTED, HEADING = "1f2933", "66717d", "eef1f4"
_STACKED = 255
_FONT = "Yu Gothic"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def box(side: Side) -> Border:
    return Border(left=side, right=side, top=side, bottom=side)


RULED = box(Side("thin", color="c5ccd3"))


def put(
    sheet: Worksheet,
    row: int,
    column: int,
    value: str | float | None,
    *,
    fill: str | None = None,
    ink: str = INK,
    size: int = 10,
    bold: bool = False,
    underline: bool = False,
    align: Literal["left", "center"] = "center",
    fit: Literal["shrink", "wrap", "spill", "upright"] = "shrink",
    border: Border | None = RULED,
) -> None:
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    if isinstance(value, str) and value:
        cell.value = _NOT_IN_XML.sub("\ufffd", value)
        # Left alone, openpyxl would store "=1+1" as a formula and "#N/A" as an error.
        cell.data_type = "s"
        cell.quotePrefix = value[0] in "=+-@"
    elif value != "":
        cell.value = value
    cell.font = _font(ink, size, bold, underline)
    cell.alignment = Alignment(
        align, "center", shrink_to_fit=fit == "shrink", wrap_text=fit == "wrap"
    )
    if fit == "upright":
        # Japanese is stacked letter by letter, and other writing is turned on its side.
        turn = _STACKED if text_width(str(value)) > len(str(value)) else 90
        cell.alignment = Alignment(align, "center", text_rotation=turn, wrap_text=True)
    if fill:
        cell.fill = PatternFill("solid", fgColor=fill)
    if border:
        cell.border = border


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


@cache
def _font(ink: str, size: int, bold: bool, underline: bool) -> Font:
    return Font(_FONT, size, bold, color=ink, underline="single" if underline else None)
