"""A list with a row for each nurse and date, as other programs and web forms export."""

import datetime as dt

from solver import capacity
from solver.formats.sheets.cells import Sheet
from solver.formats.sheets.marks import ORDERS, marks_of
from solver.formats.sheets.reading import Question
from solver.formats.sheets.vocabulary import heading_of, says
from solver.language import _

_TITLE_ROWS = 10
_PLAUSIBLE_DAYS = 62


def as_grid(sheet: Sheet, order: str | None) -> Sheet | None:
    """The same as a row of dates over a row for each nurse. None if it is no such list."""
    if not (found := _columns(sheet)):
        return None
    top, columns = found
    listed = [
        texts
        for row, line in sheet.lines.items()
        if row > top and all((texts := [line.get(column, "") for column in columns])[:2])
    ]
    spellings = {date for _name, date, _shift in listed}
    if len({name for name, _date, _shift in listed}) < 2 or len(spellings) > 2 * capacity.MOST_DAYS:
        return None
    if not (dates := whole_dates(spellings, order, _PLAUSIBLE_DAYS)):
        return None
    first = min(dates.values())
    days = max((max(dates.values()) - first).days + 1, 3)
    capacity.check_count(_("the number of days"), days, capacity.MOST_DAYS)
    header = {2 + day: str(first + dt.timedelta(days=day)) for day in range(days)}
    grid = Sheet(sheet.name, {1: {1: "Name", **header}}, hidden=sheet.hidden)
    rows: dict[str, int] = {}
    for name, date, shift in sorted(listed, key=lambda texts: dates[texts[1]]):
        line = grid.lines.setdefault(rows.setdefault(name, len(rows) + 2), {1: name})
        column = 2 + (dates[date] - first).days
        if shift and line.setdefault(column, shift) != shift:
            line[column] = f"{line[column]}/{shift}"[: capacity.MOST_CELL_LENGTH]
    return grid


def _columns(sheet: Sheet) -> tuple[int, list[int]] | None:
    """The headings' row, and the columns of the name, the date and the shift."""
    for row in list(sheet.lines)[:_TITLE_ROWS]:
        line = sheet.lines[row]
        names = [column for column, text in line.items() if heading_of(text) == "name"]
        dates = [column for column, text in line.items() if says("date", text)]
        shifts = [column for column, text in line.items() if says("duty", text)]
        if names and dates and shifts:
            return row, [names[0], dates[0], shifts[0]]
    return None


def whole_dates(
    spellings: set[str], answer: str | None, within: int = -1
) -> dict[str, dt.date] | None:
    """By the order of day and month that reads them all, or keeps them `within` so many days."""
    readings: dict[str, dict[str, dt.date]] = {}
    for index, order in enumerate(ORDERS):
        marks = {text: marks_of(text)[index] for text in spellings}
        dates = {text: mark.date for text, mark in marks.items() if mark and mark.date}
        if dates and len(dates) == len(spellings) and dates not in readings.values():
            readings[order] = dates
    if answer in readings:
        return readings[answer]
    near = {
        order: dates
        for order, dates in readings.items()
        if (max(dates.values()) - min(dates.values())).days <= within
    }
    if len(rivals := near or readings) > 1:
        text = min(spellings, key=lambda text: (len({d[text] for d in rivals.values()}) < 2, text))
        choices = [(order, str(dates[text])) for order, dates in rivals.items()]
        raise Question("order", _("which date is “{text}”?", text=text), choices)
    return next(iter(rivals.values()), None)
