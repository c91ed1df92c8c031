"""Columns that are not in the order of their dates, as after sorting or a pivot."""

from dataclasses import replace
from itertools import islice, pairwise

from solver import capacity
from solver.formats.sheets.cells import Line, Sheet
from solver.formats.sheets.marks import ORDERS, Mark, could_be_day, marks_of, step
from solver.formats.sheets.work import Work

_TITLE_ROWS = 12
_FEWEST_DAYS = 3


def in_date_order(sheet: Sheet, work: Work) -> Sheet:
    """The days go to the right of everything else, so that other columns keep their letters."""
    for top, header in islice(sheet.lines.items(), _TITLE_ROWS):
        if not (days := _days(header)):
            continue
        work.add_texts(len(days))
        order = shuffled_days(days)
        if order and not any(row >= top and column in days for row, column in sheet.merges):
            end = max(max(line) for line in sheet.lines.values())
            moved = {column: new for new, column in enumerate(order, end + 1)}
            lines = {
                row: dict(sorted((moved.get(c, c), text) for c, text in line.items()))
                for row, line in sheet.lines.items()
                if row >= top
            }
            return replace(sheet, lines=sheet.lines | lines)
    return sheet


def shuffled_days(header: Line, *, numbered: bool = False) -> list[int] | None:
    """Its days' columns by date, if they are an unbroken period in another order.

    Only whole dates can be sorted, or with `numbered` 1, 2, 3. Others may run backwards.
    """
    meanings = {column: marks_of(text) for column, text in _days(header).items()}
    readings = [
        {column: mark for column, marks in meanings.items() if (mark := marks[order])}
        for order in range(len(ORDERS))
    ]
    most = max(map(len, readings))
    readings = [marks for marks in readings if len(marks) == most >= _FEWEST_DAYS]
    if any(_is_unbroken(marks, list(marks)) for marks in readings):
        return None
    for marks in readings:
        orders = []
        if numbered or all(mark.date for mark in marks.values()):
            keys = {c: (mark.year or 0, mark.month or 0, mark.day) for c, mark in marks.items()}
            orders.append(sorted(marks, key=keys.__getitem__))
        if all(mark.month or mark.weekdays for mark in marks.values()):
            orders.append(list(reversed(marks)))
        for order in orders:
            if _is_unbroken(marks, order):
                return order
    return None


def _days(line: Line) -> Line:
    """The cells that could be days, unless one repeats, as shifts and counts do."""
    days = {column: text for column, text in line.items() if could_be_day(text)}
    is_period = _FEWEST_DAYS <= len(days) <= capacity.MOST_DAYS
    return days if is_period and len(set(days.values())) == len(days) else {}


def _is_unbroken(marks: dict[int, Mark], order: list[int]) -> bool:
    return all(step(marks[before], marks[after]) == 1 for before, after in pairwise(order))
