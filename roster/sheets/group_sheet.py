"""The sheet of totals by group: how many of each are on each shift, day by day."""

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from roster.grid.layout import Layout
from roster.grid.tally import CoverLine, CoverNeeds, Need, cover_lines
from roster.sheets.cells import (
    DAY_WIDTH,
    HEADING,
    MUTED,
    TINTS,
    print_landscape,
    put,
    put_dates,
    put_title,
)
from roster.sheets.formulas import Formula, RosterCells, day_parts
from solver.frame import Frame, Grid
from solver.selectors import EVERYONE, Who

_MOST_CELLS = 20_000
"""Beyond this, only the groups that a rule counts are listed."""


class GroupSheet:
    def __init__(self, frame: Frame, grid: Grid, needs: CoverNeeds) -> None:
        self._frame = frame
        groups = [Who(groups=(group.id,)) for group in frame.problem.groups]
        if len(groups) * len(needs) * frame.days > _MOST_CELLS:
            groups = []
        unbounded = dict.fromkeys((EVERYONE, *groups), [Need()] * frame.days)
        self._lines = cover_lines(frame, grid, {s: unbounded | own for s, own in needs.items()})
        # Groups change within a period, so each set of nurses that occurs has a tag of its own.
        self._sets: dict[tuple[bool, ...], int] = {}
        self._tags = {
            who: [
                self._sets.setdefault(tuple(members), len(self._sets))
                for members in frame.members(who).T.tolist()
            ]
            for who in dict.fromkeys(line.who for line in self._lines if line.group_name)
        }

    def tags(self, nurse: int) -> str:
        """For her key on the roster, where this sheet's formulas look for them."""
        return "".join(f"{tag};" for members, tag in self._sets.items() if members[nurse])

    def write(self, sheet: Worksheet, layout: Layout, cells: RosterCells) -> None:
        last = len(layout.days) + 1
        put_title(sheet, f"{sheet.title} · {layout.title}")
        put_dates(sheet, _("Group"), layout.days)
        put(sheet, 2, last + 1, _("Totals"), fill=HEADING, bold=True)
        put(sheet, 3, last + 1, None, fill=HEADING)
        row = 3
        for line in self._lines:
            row += 1
            fill, bold = (None, False) if line.group_name else (HEADING, True)
            label = line.group_name or line.shift_name
            put(sheet, row, 1, label, fill=fill, bold=bold, align="left", indent=not bold)
            for day, staffed in enumerate(line.staffed):
                total = Formula(self._count(line, day, cells), staffed)
                tint = fill or TINTS.get(layout.days[day].tint)
                put(sheet, row, day + 2, total, fill=tint, bold=bold)
            total = Formula(f"SUM(B{row}:{get_column_letter(last)}{row})", sum(line.staffed))
            put(sheet, row, last + 1, total, fill=fill, bold=bold)
            row = put_needs(sheet, row, line, layout)
        sheet.column_dimensions["A"].width = 26
        for column in range(2, last + 2):
            width = DAY_WIDTH if column <= last else 8
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.freeze_panes = "B4"
        sheet.print_title_rows = "2:3"
        print_landscape(sheet, one_page=False)

    def _count(self, line: CoverLine, day: int, cells: RosterCells) -> str:
        only = ""
        if line.group_name:
            tag = self._tags[line.who][day]
            only = f'ISNUMBER(FIND(";{tag};",{cells.column(cells.key_column)}))'
        column = cells.column(cells.first_column + day)
        return cells.count(column, day_parts(self._frame, line.shifts), only, down=True)


def put_needs(sheet: Worksheet, row: int, line: CoverLine, layout: Layout) -> int:
    """Under the line of cover in `row`, its needs if it has any. Gives the last row used."""
    if not any(needs := [str(need) for need in line.needs]):
        return row
    row += 1
    sheet.row_dimensions[row].height = 13
    put(sheet, row, 1, _("needed"), ink=MUTED, size=8, align="left", indent=True)
    for column, (day, need) in enumerate(zip(layout.days, needs, strict=True), 2):
        put(sheet, row, column, need, fill=TINTS.get(day.tint), ink=MUTED, size=8)
    return row
