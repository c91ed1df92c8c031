"""Finding the rows of dates: cells that count up day by day, whatever their spelling."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice, pairwise

from solver.formats.sheets.calendar_words import in_order, weekdays_in
from solver.formats.sheets.cells import Line, Sheet
from solver.formats.sheets.marks import ORDERS, Mark, could_be_day, marks_of, step
from solver.formats.sheets.titles import month_label
from solver.formats.sheets.work import Work

WEEK = 7
SHORTEST_MONTH = 28
_FEWEST_DAYS = 3
_LONGEST_STEP = 5
"""A clinic's sheet leaves out weekends and holidays."""
_MOST_PASSED = 3
"""Cells between two dates, such as a week's total or the names again."""
_FIRST_CELLS = 50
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


def find_headers(sheet: Sheet, work: Work) -> list[Header]:
    headers: list[Header] = []
    for row, line in sheet.lines.items():
        last = headers[-1] if headers else None
        if last and (rest := _last_days(row, line, last)):
            headers.append(rest)
            continue
        if len(line) < _FEWEST_DAYS or not (run := _run_in(line, work)):
            continue
        work.add_texts(2 * len(run))
        header = _with_neighbours(sheet, Header(row, run, {row}))
        if not _is_believable(header, last, line):
            continue
        if last and row - last.row <= 2 and not header.continues(last):
            # Dates twice, once shown as weekdays, or under a count of the period's days.
            headers[-1] = max(last, header, key=_worth)
            headers[-1].rows = last.rows | header.rows
        else:
            headers.append(header)
    return headers


def _last_days(row: int, line: Line, last: Header) -> Header | None:
    """The day or two that are left of a month that is laid out week by week."""
    if len(last.marks) != WEEK or last.marks[max(last.marks)].day < SHORTEST_MONTH - 1:
        return None
    cells = {column: marks_of(line[column]) for column in last.marks if column in line}
    if len(cells) >= _FEWEST_DAYS or min(last.marks) not in cells:
        return None
    for order in range(len(ORDERS)):
        run = {column: mark for column, marks in cells.items() if (mark := marks[order])}
        days = pairwise([last.marks[max(last.marks)], *run.values()])
        if len(run) == len(cells) and all(b.day > a.day and step(a, b) == 1 for a, b in days):
            return Header(row, run, {row + other - last.row for other in last.rows})
    return None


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
        is_aligned = list(header.marks) == list(last.marks)[: len(marks)]
        if is_aligned and len(last.marks) < SHORTEST_MONTH and header.continues(last):
            return True
    if header.is_sure:
        return True
    return len(marks) >= WEEK and all(step(*pair) == 1 for pair in pairwise(marks))


def _run_in(line: Line, work: Work) -> Run:
    """The whole line is only searched if its first cells hold some days."""
    run: Run = {}
    for part in (dict(islice(line.items(), _FIRST_CELLS)), line)[: 1 + (len(line) > _FIRST_CELLS)]:
        if (count := sum(map(could_be_day, set(part.values())))) < _FEWEST_DAYS:
            return {}
        work.add_texts(max(count, len(part) // 4))
        if not (run := _best_run(part)):
            break
    return run


def _best_run(line: Line) -> Run:
    if any(re.match(r"(?i)lun\b", text) for text in line.values()):
        # Here "mar" is Tuesday, and not March.
        line = {column: re.sub(r"(?i)^mar\b", "tue", text) for column, text in line.items()}
    meanings = [(column, marks_of(text)) for column, text in line.items()]
    days = [line[column] for column, marks in meanings if any(marks)]
    if 0 < 4 * sum(len(text) < 3 and text.isdecimal() for text in days) < len(days):
        # Beside days that are spelled out, bare numbers head the totals of numeric symbols.
        meanings = [
            each for each in meanings if len(line[each[0]]) > 2 or not line[each[0]].isdecimal()
        ]
    orders = range(len(ORDERS) if any(len(set(marks)) > 1 for _column, marks in meanings) else 1)
    runs = [run for i in orders for run in _runs([(c, marks[i]) for c, marks in meanings])]
    best = max(runs, key=_rank, default={})
    return _mended(best) if best else best


def _rank(run: Run) -> tuple[int, ...]:
    """A second month further right is a table of workings."""
    daily = sum(step(*pair) == 1 for pair in pairwise(run.values()))
    return min(len(run), SHORTEST_MONTH), -min(run), daily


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
        others = sum(each not in (None, before) for _c, each in cells[last + 1 : last + 1 + passed])
        if (length > 1 or not passed) and others < 2:
            found.append((days, last + 1 + passed, mark))
    return min(found)[1:] if found else None


def _is_daily(marks: list[Mark]) -> bool:
    pairs = list(pairwise(marks))
    if sum(step(*pair) == 1 for pair in pairs) < 0.6 * len(pairs):
        return False
    named = sum(bool(a.weekdays and b.weekdays) for a, b in pairs)
    return in_order([mark.weekdays for mark in marks]) >= 0.6 * named


def _usual_width(run: Run) -> int:
    return Counter(b - a for a, b in pairwise(run)).most_common(1)[0][0] if len(run) > 1 else 1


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
        texts = [sheet.text(row, column) for column in marks]
        # With its days, it is the next page's header.
        if any(map(str.isdigit, "".join(texts[:2]))) or not (weekdays := weekdays_in(texts)):
            continue
        header.rows.add(row)
        named = zip(marks.items(), weekdays, strict=True)
        marks = {column: mark._replace(weekdays=each) for (column, mark), each in named}
        # Numbers that go on past the weekdays head the totals of numeric symbols.
        last = max(column for column in marks if sheet.text(row, column))
        beyond = [column for column in marks if column > last]
        if beyond and len(marks) - len(beyond) >= SHORTEST_MONTH and marks[beyond[-1]].day < 20:
            marks = {column: mark for column, mark in marks.items() if column not in beyond}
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
