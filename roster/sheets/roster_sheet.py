"""The workbook's first sheet: the grid as it is pinned up on the ward."""

from django.utils.translation import gettext as _
from openpyxl.styles import Border, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from roster.grid.findings import count_spot, cover_spot, date_spot, name_spot
from roster.grid.layout import Entry, Layout, Row
from roster.grid.tally import CoverLine
from roster.grid.tiers import tier_words
from roster.sheets.cells import HEADING, INK, MUTED, RULED, box, print_landscape, put, text_width
from solver.rules import Request, Tier
from solver.selectors import OFF

_DATE_ROW, _WEEKDAY_ROW = 2, 3
_FIRST_DAY_COLUMN = 2
_DAY_WIDTH = 4.3
_TALLEST_EVENTS = 90
_TINTS = {"saturday": "e6effa", "holiday": "fbe9e9"}
_DATE_INKS = {"saturday": "1d5aa6", "holiday": "b3261e"}
_ABSENT = "d9dde1"
# Preferences are left unmarked: this page is for the whole staff, and the next sheet lists them.
_TIER_BORDERS = {
    Tier.HARD: box(Side("thick", color="c4161c")),
    Tier.SP: box(Side("mediumDashed", color="b45309")),
}


class RosterSheet:
    def __init__(self, sheet: Worksheet, layout: Layout) -> None:
        self._sheet = sheet
        self._layout = layout
        self._first_count_column = _FIRST_DAY_COLUMN + len(layout.days)
        self._last_column = self._first_count_column + len(layout.counts) - 1
        self._refused = {
            spot
            for finding in layout.findings + layout.accepted
            if isinstance(finding.violation.rule, Request)
            for spot in finding.cells
        }
        self._row = _WEEKDAY_ROW
        self._legend_column = _FIRST_DAY_COLUMN

    def write(self) -> None:
        sheet, layout = self._sheet, self._layout
        self._write_headings()
        if layout.events:
            self._write_events()
        for team in layout.teams:
            if team.name:
                self._write_band(team.name)
            for row in team.rows:
                self._write_nurse(row)
        self._write_band(_("On duty"))
        for index, line in enumerate(layout.cover):
            if not line.group_name:
                self._write_cover(index, line)
        self._write_legend()

        widest = max((text_width(r.name) for team in layout.teams for r in team.rows), default=0)
        sheet.column_dimensions["A"].width = min(max(widest + 2, 14), 28)
        for column in range(_FIRST_DAY_COLUMN, self._last_column + 1):
            sheet.column_dimensions[get_column_letter(column)].width = _DAY_WIDTH
        sheet.freeze_panes = f"{get_column_letter(_FIRST_DAY_COLUMN)}{_WEEKDAY_ROW + 1}"
        print_landscape(sheet, one_page=True)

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
        put(sheet, 1, 1, title, size=15, bold=True, align="left", fit="spill", border=None)
        sheet.row_dimensions[1].height = 30
        put(sheet, _DATE_ROW, 1, _("Name"), fill=HEADING, bold=True, align="left")
        put(sheet, _WEEKDAY_ROW, 1, None, fill=HEADING)
        for index, day in enumerate(layout.days):
            column, border = _FIRST_DAY_COLUMN + index, self._border(date_spot(index))
            fill, ink = _TINTS.get(day.tint, HEADING), _DATE_INKS.get(day.tint, INK)
            put(
                sheet, _DATE_ROW, column, day.date.day, fill=fill, ink=ink, bold=True, border=border
            )
            put(sheet, _WEEKDAY_ROW, column, day.weekday, fill=fill, ink=ink, size=9)
        for column, count in enumerate(layout.counts, self._first_count_column):
            look = layout.looks[count.shift]
            put(sheet, _DATE_ROW, column, None, fill=HEADING, border=None)
            put(sheet, _WEEKDAY_ROW, column, look.symbol, fill=look.colour, ink=look.ink)
        first = self._first_count_column
        put(sheet, _DATE_ROW, first, _("Totals"), fill=HEADING, bold=True)
        sheet.merge_cells(None, _DATE_ROW, first, _DATE_ROW, self._last_column)

    def _write_events(self) -> None:
        """Set vertically, as a day's column is only two characters wide."""
        sheet, layout = self._sheet, self._layout
        longest = max(map(text_width, layout.events))
        row = self._next_row(min(max(longest * 5 + 6, 24), _TALLEST_EVENTS))
        put(sheet, row, 1, _("Events"), align="left")
        for column, (day, event) in enumerate(
            zip(layout.days, layout.events, strict=True), _FIRST_DAY_COLUMN
        ):
            put(sheet, row, column, event, fill=_TINTS.get(day.tint), size=8, fit="upright")

    def _write_band(self, label: str) -> None:
        row = self._next_row(16)
        for column in range(2, self._last_column + 1):
            put(self._sheet, row, column, None, fill=HEADING, border=None)
        put(self._sheet, row, 1, label, fill=HEADING, size=9, bold=True, align="left", border=None)

    def _write_nurse(self, nurse: Row) -> None:
        sheet, layout, row = self._sheet, self._layout, self._next_row()
        put(sheet, row, 1, nurse.name, align="left", border=self._border(name_spot(nurse.index)))
        for index, (day, entry) in enumerate(zip(layout.days, nurse.entries, strict=True)):
            self._write_entry(row, _FIRST_DAY_COLUMN + index, entry, _TINTS.get(day.tint))
        for index, count in enumerate(layout.counts):
            total, border = count.counts[nurse.index], self._border(count_spot(nurse.index, index))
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
        )

    def _write_cover(self, index: int, line: CoverLine) -> None:
        sheet, row = self._sheet, self._next_row(17)
        put(sheet, row, 1, line.shift_name, align="left")
        for day, staffed in enumerate(line.staffed):
            fill = _TINTS.get(self._layout.days[day].tint)
            border = self._border(cover_spot(index, day))
            put(sheet, row, _FIRST_DAY_COLUMN + day, staffed, fill=fill, border=border)
        if any(needs := [str(need) for need in line.needs]):
            row = self._next_row(13)
            put(sheet, row, 1, _("needed"), ink=MUTED, size=8, align="left")
            for day, need in enumerate(needs):
                fill = _TINTS.get(self._layout.days[day].tint)
                put(sheet, row, _FIRST_DAY_COLUMN + day, need, fill=fill, ink=MUTED, size=8)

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
        width = 2 + int(text_width(meaning) / _DAY_WIDTH)
        if self._legend_column + width > self._last_column + 1:
            self._next_row(4)
            self._next_row()
            self._legend_column = _FIRST_DAY_COLUMN
        column = self._legend_column
        self._legend_column += width
        sheet, row = self._sheet, self._row
        put(sheet, row, column + 1, meaning, size=9, align="left", fit="spill", border=None)
        return column
