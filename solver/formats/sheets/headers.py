"""Finding the rows of dates: cells that count up day by day, whatever their spelling."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from solver.formats.sheets.calendar_words import weekdays_of
from solver.formats.sheets.cells import Line, Sheet
from solver.formats.sheets.marks import ORDERS, Mark, marks_of, step
from solver.formats.sheets.titles import month_label

WEEK = 7
SHORTEST_MONTH = 28
_FEWEST_DAYS = 3
_LONGEST_STEP = 5
"""A clinic's sheet leaves out weekends and holidays."""
_MOST_PASSED = 3
"""Cells between two dates, such as a week's total or the names again."""
_NEAR = (1, -1, 2, -2, 3)

Run = dict[int, Mark]
"""By column."""


@dataclass
class Header:
    row: int
    marks: Run
    rows: set[int]
    """Those that it takes up, the weekdays' included."""

    @property
    def is_sure(self) -> bool:
        """Whether it is more than numbers that count up, as staff numbers do too."""
        return any(mark.month or mark.weekdays for mark in self.marks.values())

    @property
    def width(self) -> int:
        """How many columns each day has."""
        return _usual_width(self.marks)

    def continues(self, before: "Header") -> bool:
        return step(before.marks[max(before.marks)], self.marks[min(self.marks)]) == 1


def find_headers(sheet: Sheet) -> list[Header]:
    headers: list[Header] = []
    for row, line in sheet.lines.items():
        if len(line) < _FEWEST_DAYS or not (run := _best_run(line)):
            continue
        header = _with_neighbours(sheet, Header(row, run, {row}))
        last = headers[-1] if headers else None
        if not _is_believable(header, last, line):
            continue
        if last and row - last.row <= 2 and not header.continues(last):
            # Dates twice, once shown as weekdays, or under a count of the period's days.
            headers[-1] = max(last, header, key=_worth)
            headers[-1].rows = last.rows | header.rows
        else:
            headers.append(header)
    return headers


def _worth(header: Header) -> tuple[bool, bool, int, bool]:
    marks = list(header.marks.values())
    is_long = len(marks) > WEEK
    return is_long, all(mark.month for mark in marks), len(marks), marks[0].day != 1


def _is_believable(header: Header, last: Header | None, line: Line) -> bool:
    marks = list(header.marks.values())
    if last:
        # A nurse's numeric symbols may count up for a few days, but not all the way.
        under = [column for column in last.marks if column in line]
        if sum(column in header.marks for column in under) < 0.8 * len(under):
            return False
        if header.continues(last) and min(header.marks) == min(last.marks):
            return True
    if header.is_sure:
        return True
    return len(marks) >= WEEK and all(step(*pair) == 1 for pair in pairwise(marks))


def _best_run(line: Line) -> Run:
    if any(re.match(r"(?i)lun\b", text) for text in line.values()):
        # Here "mar" is Tuesday, and not March.
        line = {column: re.sub(r"(?i)^mar\b", "tue", text) for column, text in line.items()}
    meanings = [(column, marks_of(text)) for column, text in line.items()]
    orders = range(len(ORDERS) if any(len(set(marks)) > 1 for _column, marks in meanings) else 1)
    runs = [run for i in orders for run in _runs([(c, marks[i]) for c, marks in meanings])]
    # A second month further right is a table of workings.
    best = max(
        runs, key=lambda run: (min(len(run), SHORTEST_MONTH), -min(run), len(run)), default={}
    )
    return _mended(best) if best else best


def _runs(cells: list[tuple[int, Mark | None]]) -> list[Run]:
    runs, start = [], 0
    while start < len(cells):
        column, mark = cells[start]
        run, last = {column: mark} if mark else {}, start
        while run and (following := _next(cells, last, len(run))):
            last, mark = following
            run[cells[last][0]] = mark
        marks = list(run.values())
        if len(marks) >= _FEWEST_DAYS and _is_daily(marks):
            runs.append(run)
        start = last + 1
    return runs


def _next(cells: list[tuple[int, Mark | None]], last: int, length: int) -> tuple[int, Mark] | None:
    column, before = cells[last]
    assert before
    found = []
    for passed, (further, mark) in enumerate(cells[last + 1 : last + 2 + _MOST_PASSED]):
        days = mark and step(before, mark)
        if not (mark and days and 0 < days <= _LONGEST_STEP):
            continue
        turns = mark.day < before.day
        if (passed and turns and length >= SHORTEST_MONTH) or further - column > 2 * WEEK:
            continue
        if not passed and days == 1:
            return last + 1, mark
        if length > 1 or not passed:
            found.append((days, last + 1 + passed, mark))
    return min(found)[1:] if found else None


def _is_daily(marks: list[Mark]) -> bool:
    pairs = list(pairwise(marks))
    if sum(step(*pair) == 1 for pair in pairs) < 0.6 * len(pairs):
        return False
    named = [(a.weekdays, b.weekdays) for a, b in pairs if a.weekdays and b.weekdays]
    return sum(_follows(*pair) for pair in named) >= 0.6 * len(named)


def _follows(before: frozenset[int], after: frozenset[int]) -> bool:
    return any((weekday + 1) % WEEK in after for weekday in before)


def _usual_width(run: Run) -> int:
    return Counter(b - a for a, b in pairwise(run)).most_common(1)[0][0]


def _mended(run: Run) -> Run:
    """With a day that is mistyped, or overwritten by a holiday's name, known from its place."""
    width, mended = _usual_width(run), dict(run)
    for (left, before), (right, after) in pairwise(run.items()):
        if right - left == 2 * width and after.day - before.day == 2:
            mended[left + width] = Mark(before.day + 1, before.month, before.year)
    return dict(sorted(mended.items()))


def _with_neighbours(sheet: Sheet, header: Header) -> Header:
    """Add what the rows around it say: weekdays, and the months over their days."""
    marks = header.marks
    for row in (header.row + offset for offset in _NEAR):
        if not is_weekday_row(sheet, row, list(marks)):
            continue
        header.rows.add(row)
        # Numbers that go on past the weekdays head the totals of numeric symbols.
        beyond = [c for c in marks if c > max(c for c in marks if sheet.text(row, c))]
        if beyond and len(marks) - len(beyond) >= SHORTEST_MONTH and marks[beyond[-1]].day < 20:
            marks = {column: mark for column, mark in marks.items() if column not in beyond}
        marks = {c: m._replace(weekdays=weekdays_of(sheet.text(row, c))) for c, m in marks.items()}
        break
    for row in range(header.row - 3, header.row):
        labels = {c: label for c in marks if (label := month_label(sheet.text(row, c)))}
        # One month alone may be the title, which stands anywhere.
        if len(set(labels.values())) > 1 and any(marks[column].day == 1 for column in labels):
            for column, (year, month) in labels.items():
                if not marks[column].month and marks[column].day <= SHORTEST_MONTH:
                    marks[column] = marks[column]._replace(year=year, month=month)
    header.marks = marks
    return header


def is_weekday_row(sheet: Sheet, row: int, columns: list[int]) -> bool:
    texts = [sheet.text(row, column) for column in columns]
    if len(set(texts)) < min(len(texts), 4):
        return False
    pairs = list(pairwise(map(weekdays_of, texts)))
    return sum(_follows(*pair) for pair in pairs) >= (0.6 if len(pairs) > WEEK else 0.7) * len(
        pairs
    )
