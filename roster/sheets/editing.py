"""What makes the roster's sheet pleasant to edit: a list of symbols, and colours that follow."""

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from roster.grid.layout import Layout
from roster.sheets.cells import INK, TINTS
from roster.sheets.formulas import RosterCells
from solver.selectors import OFF

_LONGEST_LIST = 255


def help_editing(sheet: Worksheet, layout: Layout, cells: RosterCells) -> None:
    if not cells.keys:
        return
    columns = [get_column_letter(cells.first_column + day) for day in range(len(layout.days))]
    top, bottom = cells.first_row, cells.last_row - 1
    whole = f"{columns[0]}{top}:{columns[-1]}{bottom}"
    looks = [look for look in layout.looks.values() if _is_plain(look.symbol)]
    for look in looks:
        if look.id != OFF:
            _colour(sheet, whole, look.symbol, look.colour, look.ink)
            continue
        for tint in sorted({day.tint for day in layout.days}):
            tinted = (c for c, day in zip(columns, layout.days, strict=True) if day.tint == tint)
            area = " ".join(f"{column}{top}:{column}{bottom}" for column in tinted)
            fill, ink = (TINTS[tint], INK) if tint else (look.colour, look.ink)
            _colour(sheet, area, look.symbol, fill, ink)
    offered = ",".join(look.symbol for look in looks)
    if 0 < len(offered) <= _LONGEST_LIST:
        # It only offers. A new symbol is asked about when the workbook is uploaded.
        sheet.add_data_validation(DataValidation("list", f'"{offered}"', sqref=whole))


def _is_plain(symbol: str) -> bool:
    return symbol.isprintable() and not set(symbol) & set('",') and not symbol.startswith("=")


def _colour(sheet: Worksheet, area: str, symbol: str, fill: str, ink: str) -> None:
    style = DifferentialStyle(font=Font(color=ink), fill=PatternFill("solid", fill, fill))
    rule = Rule("cellIs", operator="equal", formula=[f'"{symbol}"'], dxf=style)
    sheet.conditional_formatting.add(area, rule)
