"""The workbook's first sheet: the grid as it is pinned up on the ward."""

from collections.abc import Callable

from django.utils.translation import gettext as _
from openpyxl.styles import Border, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from roster.grid.findings import count_spot, cover_spot, date_spot, name_spot
from roster.grid.layout import Entry, Layout, Row
from roster.grid.tally import CoverLine
from roster.grid.tiers import tier_words
from roster.sheets.cells import (
    DATE_ROW,
    DAY_WIDTH,
    HEADING,
    INK,
    RULED,
    TINTS,
    WEEKDAY_ROW,
    box,
    print_landscape,
    put,
    put_dates,
    put_title,
    text_width,
)
from roster.sheets.editing import help_editing
from roster.sheets.formulas import Formula, RosterCells, day_parts
from roster.sheets.group_sheet import put_needs
from solver.formats.sheets.keys import KEY_HEADING, NO_NURSE, key_of
from solver.frame import Frame
from solver.rules import Request, Tier
from solver.selectors import OFF, ShiftSet

_FIRST_DAY_COLUMN = 2
_TALLEST_EVENTS = 90
_ABSENT = "d9dde1"
# Preferences are left unmarked: this page is for the whole staff, and another sheet lists them.
_TIER_BORDERS = {
    Tier.HARD: box(Side("thick", color="c4161c")),
    Tier.SP: box(Side("mediumDashed", color="b45309")),
}


class RosterSheet:
    def __init__(
        self, sheet: Worksheet, layout: Layout, frame: Frame, tags: Callable[[int], str]
    ) -> None:
        """`tags` gives what other sheets need in a nurse's key."""
        self._sheet = sheet
        self._layout = layout
        self._frame = frame
        self._cells = RosterCells(
            sheet=sheet.title,
            symbols={shift: look.symbol for shift, look in layout.looks.items()},
            date_row=DATE_ROW,
            first_column=_FIRST_DAY_COLUMN,
            last_column=_FIRST_DAY_COLUMN + len(layout.days) - 1,
            keys={r.index: key_of(r.index) + tags(r.index) for t in layout.teams for r in t.rows},
        )
        self._first_count_column = self._cells.key_column + 1
        self._last_column = self._first_count_column + len(layout.counts) - 1
        self._refused = {
            spot
            for finding in layout.findings + layout.accepted
            if isinstance(finding.violation.rule, Request)
            for spot in finding.cells
        }
        self._row = WEEKDAY_ROW
        self._legend_column = _FIRST_DAY_COLUMN

    def write(self) -> RosterCells:
        sheet, layout, cells = self._sheet, self._layout, self._cells
        self._write_headings()
        if layout.events:
            self._write_events()
        cells.first_row = self._row + 1
        for team in layout.teams:
            if team.name:
                self._write_band(team.name)
            for row in team.rows:
                self._write_nurse(row)
        self._write_band(_("On duty"))
        # With the band, so that a nurse who is inserted above it is counted too.
        cells.last_row = self._row
        for index, line in enumerate(layout.cover):
            if not line.group_name:
                self._write_cover(index, line)
        self._write_legend()
        self._write_keys()
        help_editing(sheet, layout, cells)

        widest = max((text_width(r.name) for team in layout.teams for r in team.rows), default=0)
        sheet.column_dimensions["A"].width = min(max(widest + 2, 14), 28)
        for column in range(_FIRST_DAY_COLUMN, self._last_column + 1):
            sheet.column_dimensions[get_column_letter(column)].width = DAY_WIDTH
        sheet.freeze_panes = f"{get_column_letter(_FIRST_DAY_COLUMN)}{WEEKDAY_ROW + 1}"
        print_landscape(sheet, one_page=True)
        return cells

    def _write_keys(self) -> None:
        sheet, column = self._sheet, self._cells.key_column
        sheet.cell(DATE_ROW, column, KEY_HEADING)
        for row in range(WEEKDAY_ROW, self._row + 1):
            sheet.cell(row, column, sheet.cell(row, column).value or NO_NURSE)
        sheet.column_dimensions[get_column_letter(column)].hidden = True

    def _next_row(self, height: int = 22) -> int:
        self._row += 1
        self._sheet.row_dimensions[self._row].height = height
        return self._row

    def _border(self, spot: str) -> Border:
        return _TIER_BORDERS.get(self._layout.marks.get(spot, Tier.SOFT), RULED)

    def _write_headings(self) -> None:
        sheet, layout = self._sheet, self._layout
        title = _("%(ward)s: roster for %(period)s") % {"ward": layout.ward, "period": layout.title}
        title = title if layout.ward else layout.title
        put_title(sheet, title)
        put_dates(sheet, _("Name"), layout.days)
        for index in range(len(layout.days)):
            sheet.cell(DATE_ROW, _FIRST_DAY_COLUMN + index).border = self._border(date_spot(index))
        for column, count in enumerate(layout.counts, self._first_count_column):
            look = layout.looks[count.shift]
            put(sheet, DATE_ROW, column, None, fill=HEADING, border=None)
            put(sheet, WEEKDAY_ROW, column, look.symbol, fill=look.colour, ink=look.ink)
        first = self._first_count_column
        put(sheet, DATE_ROW, first, _("Totals"), fill=HEADING, bold=True)
        sheet.merge_cells(None, DATE_ROW, first, DATE_ROW, self._last_column)

    def _write_events(self) -> None:
        """Set vertically, as a day's column is only two characters wide."""
        sheet, layout = self._sheet, self._layout
        longest = max(map(text_width, layout.events))
        row = self._next_row(min(max(longest * 5 + 6, 24), _TALLEST_EVENTS))
        put(sheet, row, 1, _("Events"), align="left")
        for column, (day, event) in enumerate(
            zip(layout.days, layout.events, strict=True), _FIRST_DAY_COLUMN
        ):
            put(sheet, row, column, event, fill=TINTS.get(day.tint), size=8, fit="upright")

    def _write_band(self, label: str) -> None:
        row = self._next_row(16)
        for column in range(2, self._last_column + 1):
            put(self._sheet, row, column, None, fill=HEADING, border=None)
        put(self._sheet, row, 1, label, fill=HEADING, size=9, bold=True, align="left", border=None)

    def _write_nurse(self, nurse: Row) -> None:
        sheet, layout, row = self._sheet, self._layout, self._next_row()
        put(sheet, row, 1, nurse.name, align="left", border=self._border(name_spot(nurse.index)))
        for index, (day, entry) in enumerate(zip(layout.days, nurse.entries, strict=True)):
            self._write_entry(row, _FIRST_DAY_COLUMN + index, entry, TINTS.get(day.tint))
        cells = self._cells
        sheet.cell(row, cells.key_column, cells.keys[nurse.index])
        days = ":".join(
            f"${get_column_letter(c)}{row}" for c in (cells.first_column, cells.last_column)
        )
        for index, count in enumerate(layout.counts):
            formula = cells.count(days, day_parts(self._frame, ShiftSet.of(count.shift)))
            total = Formula(formula, count.counts[nurse.index])
            border = self._border(count_spot(nurse.index, index))
            put(sheet, row, self._first_count_column + index, total, border=border)

    def _write_entry(self, row: int, column: int, entry: Entry, tint: str | None) -> None:
        look = entry.look
        granted = entry.wish is not None and entry.spot not in self._refused
        fill = tint if entry.present else _ABSENT
        ink = INK
        if look and not (tint and look.id == OFF):
            fill, ink = look.colour, look.ink
        put(
            self._sheet,
            row,
            column,
            look.symbol if look else None,
            fill=fill,
            ink=ink,
            size=11,
            bold=granted,
            underline=granted,
            border=self._border(entry.spot),
            # As text, or Excel would take a symbol such as 7-3 for a date.
            shown="@",
        )

    def _write_cover(self, index: int, line: CoverLine) -> None:
        sheet, row = self._sheet, self._next_row(17)
        put(sheet, row, 1, line.shift_name, align="left")
        cells, parts = self._cells, day_parts(self._frame, line.shifts)
        for day, staffed in enumerate(line.staffed):
            letter = get_column_letter(_FIRST_DAY_COLUMN + day)
            nurses = f"{letter}${cells.first_row}:{letter}${cells.last_row}"
            total = Formula(cells.count(nurses, parts, down=True), staffed)
            fill = TINTS.get(self._layout.days[day].tint)
            border = self._border(cover_spot(index, day))
            put(sheet, row, _FIRST_DAY_COLUMN + day, total, fill=fill, border=border)
        self._row = put_needs(sheet, row, line, self._layout)

    def _write_legend(self) -> None:
        sheet, layout = self._sheet, self._layout
        self._next_row(8)
        put(sheet, self._next_row(), 1, _("Legend"), bold=True, align="left", border=None)
        for look in layout.looks.values():
            column = self._explain(f"{look.name} {look.times}".strip())
            put(sheet, self._row, column, look.symbol, fill=look.colour, ink=look.ink)
        column = self._explain(_("Underlined: as requested"))
        put(sheet, self._row, column, "Aa", bold=True, underline=True)
        for tier, border in _TIER_BORDERS.items():
            if tier in layout.marks.values():
                column = self._explain(_("%(tier)s: not met") % {"tier": tier_words()[tier].name})
                put(sheet, self._row, column, None, border=border)

    def _explain(self, meaning: str) -> int:
        """Add `meaning` to the legend, and give the column that is left for its sample."""
        width = 2 + int(text_width(meaning) / DAY_WIDTH)
        # The legend keeps to the days' columns, short of the hidden one.
        is_first = self._legend_column == _FIRST_DAY_COLUMN
        if self._legend_column + width > self._cells.key_column and not is_first:
            self._next_row(4)
            self._next_row()
            self._legend_column = _FIRST_DAY_COLUMN
        column = self._legend_column
        self._legend_column += width
        sheet, row = self._sheet, self._row
        put(sheet, row, column + 1, meaning, size=9, align="left", fit="spill", border=None)
        return column
