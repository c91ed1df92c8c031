"""Roster CSV: a header row, then for each nurse her id and a shift id per day.

A workbook, or a CSV in a ward's own layout, is read by its dates instead.
"""

import csv
import io
from pathlib import Path

from solver.errors import InputError, at
from solver.formats.sheets import Book, Question, Returned, open_book, read_grid, read_returned
from solver.formats.sheets.book import ZIP, records
from solver.formats.sheets.cells import tidy
from solver.formats.sheets.shuffled import shuffled_days
from solver.formats.sheets.spellings import Spellings
from solver.formats.text import decode, read_bytes
from solver.language import _
from solver.problem import Problem, Roster
from solver.selectors import OFF

OTHER_DUTY = "+"
"""The id of a `.ros` file's fixed duty, whose cell is left empty."""
_FORMULA_OPENINGS = ("=", "+", "-", "@", "\t", "\r", "'")
_TITLE_ROWS = 12
_SHOWN_FOR_OFF = ("–", "休")
"""What the grid shows for a day off that has no symbol of its own."""

_Line = tuple[int, list[str]]
"""Its number, and a nurse followed by her days."""


def dumps(problem: Problem, roster: Roster) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["nurse", *(date.isoformat() for date in problem.dates)])
    for nurse in problem.nurses:
        shifts = ("" if shift in (None, OFF, OTHER_DUTY) else shift for shift in roster[nurse.id])
        writer.writerow([as_text(cell or "") for cell in (nurse.id, *shifts)])
    return text.getvalue()


def encoded(problem: Problem, roster: Roster) -> bytes:
    text = dumps(problem, roster)
    # Excel reads UTF-8 only after a byte-order mark.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def as_text(cell: str) -> str:
    """Keep a spreadsheet from running a cell as a formula. The reader drops the quote again."""
    return f"'{cell}" if cell.startswith(_FORMULA_OPENINGS) else cell


def read_roster(path: str | Path, problem: Problem) -> Roster:
    """A whole roster, in which an empty cell is a day off."""
    roster = dict(_read(path, problem, empty=OFF))
    with at(path):
        for nurse in problem.nurses:
            first, last = nurse.joins or problem.start, nurse.leaves or problem.dates[-1]
            if nurse.id not in roster and first <= problem.dates[-1] and last >= problem.start:
                raise InputError(_("nurse “{id}” has no row", id=nurse.id))
            roster.setdefault(nurse.id, (OFF,) * problem.days)
    return roster


def read_locks(path: str | Path, problem: Problem) -> Roster:
    """Locks for some nurses, in which an empty cell is free and "-" is locked off."""
    return _read(path, problem, empty=None)


def _read(path: str | Path, problem: Problem, empty: str | None) -> Roster:
    reader = _Reader(problem, empty)
    with at(path):
        data = read_bytes(Path(path))
    book = open_book(data, str(path))
    if data.startswith(ZIP):
        lines = _dated_lines(book, problem)
    else:
        try:
            with at(path):
                plain = _plain_lines(decode(data), problem.days)
                return reader.roster(reader.under_header(_by_date(plain)))
        except InputError as error:
            try:
                lines = _dated_lines(book, problem)
            except InputError:
                raise error from None
    with at(path):
        return reader.roster(lines)


def _plain_lines(text: str, days: int) -> list[_Line]:
    """Without the empty columns left of the names."""
    lines = list(records(text))
    filled = [[i for i, cell in enumerate(cells) if cell.strip()] for _number, cells in lines]
    # A title may stand further left than the table, but only the table has a cell for each day.
    table = filled[len(filled) // 2 :] + [columns for columns in filled if len(columns) > days]
    # The column of names is kept even if it is empty.
    spare = max((len(cells) - days - 1 for _number, cells in lines), default=0)
    indent = min([spare, *(columns[0] for columns in table)]) if spare >= 0 else 0
    return [(number, cells[indent:] or [""]) for number, cells in lines]


def _by_date(lines: list[_Line]) -> list[_Line]:
    """With each day's cells where the header says that they belong, and the rest before them."""
    width = max((len(cells) for _number, cells in lines[:_TITLE_ROWS]), default=0)
    # The header is the first line to fill most of the table's width.
    for top, (_number, header) in enumerate(lines[:_TITLE_ROWS]):
        filled = {column: tidy(cell) for column, cell in enumerate(header) if cell.strip()}
        if 2 * len(filled) <= width:
            continue
        if not (days := shuffled_days(filled, numbered=True)):
            break
        order = [column for column in range(max(filled) + 1) if column not in days] + days
        return [
            (number, [cells[c] for c in order] + cells[len(order) :])
            if len(cells) >= len(order)
            else (number, cells)
            for number, cells in lines[top:]
        ]
    return lines


def _dated_lines(book: Book, problem: Problem) -> list[_Line]:
    if returned := read_returned(book):
        with at(book.name):
            return _returned_lines(returned, problem)
    middle = problem.dates[problem.days // 2]
    try:
        reading = read_grid(book, {"month": f"{middle:%Y-%m}"})
    except Question as question:
        raise InputError(f"{book.name}: {question.text}") from None
    columns = {date: column for column, date in enumerate(reading.dates)}
    if lacking := [date for date in problem.dates if date not in columns]:
        with at(book.name):
            raise InputError(_("there is no column for {date}", date=lacking[0]))
    return [
        (row.line, [row.name, *(row.cells[columns[date]] for date in problem.dates)])
        for row in reading.rows
    ]


def _returned_lines(returned: Returned, problem: Problem) -> list[_Line]:
    if returned.start != problem.start:
        raise InputError(_("the workbook's period starts on {date}", date=returned.start))
    cells = {nurse: [shift or "" for shift in row] for nurse, row in returned.roster.items()}
    for edit in returned.edits:
        cells[edit.nurse][problem.day(edit.date)] = edit.now or edit.text
    own = [(line, [nurse, *cells[nurse]]) for nurse, line in returned.lines.items()]
    return own + [(row.line, [row.name, *row.cells]) for row in returned.added]


def _find(spellings: Spellings, cell: str) -> str | None:
    return spellings.find(cell.lstrip(" ").removeprefix("'")) or spellings.find(cell)


class _Reader:
    def __init__(self, problem: Problem, empty: str | None) -> None:
        self._problem, self._empty = problem, empty
        self._nurses = Spellings((nurse.id, (nurse.id, nurse.name)) for nurse in problem.nurses)
        self._shown = {
            shift.id: (shift.symbol or shift.id, *(_SHOWN_FOR_OFF if shift.id == OFF else ()))
            for shift in problem.shifts
        }
        self._shifts = Spellings((shift, (shift, *shown)) for shift, shown in self._shown.items())

    def under_header(self, lines: list[_Line]) -> list[_Line]:
        for position, (_number, (name, *cells)) in enumerate(lines):
            filled = [cell for cell in cells if cell.strip()]
            # The header's corner may happen to be a nurse's id.
            is_header = position == 0 and len(filled) == self._problem.days
            is_nurse = _find(self._nurses, name) and not is_header
            if is_nurse or any(_find(self._shifts, cell) for cell in filled):
                return lines[position:]
        return []

    def _spellings_in(self, lines: list[_Line]) -> Spellings:
        """One shift's symbol may be another's id. It is the symbol in a file of symbols alone."""
        ids = Spellings((shift, (shift,)) for shift in self._shown)
        symbols = Spellings(self._shown.items())
        used = {cell for _line, (_name, *cells) in lines for cell in cells if cell.strip()}
        by_id, by_symbol = (all(_find(each, cell) for cell in used) for each in (ids, symbols))
        return symbols if by_symbol and not by_id else self._shifts

    def roster(self, lines: list[_Line]) -> Roster:
        shifts = self._spellings_in(lines)
        roster: dict[str, tuple[str | None, ...]] = {}
        for line, (name, *cells) in lines:
            nurse = _find(self._nurses, name)
            with at(_("line {line}", line=line)):
                if not name.strip():
                    raise InputError(_("the nurse's name or id is missing"))
                if nurse is None:
                    raise InputError(_("there is no nurse “{id}”", id=name.strip()))
                if nurse in roster:
                    raise InputError(_("nurse “{id}” has two rows", id=nurse))
                roster[nurse] = self._row(cells, nurse, shifts)
        if not roster:
            raise InputError(_("no row starts with the id of one of the ward's nurses"))
        return roster

    def _row(self, cells: list[str], nurse: str, shifts: Spellings) -> tuple[str | None, ...]:
        days = self._problem.days
        while len(cells) > days and not cells[-1].strip():
            cells.pop()
        if len(cells) != days:
            raise InputError(
                _("{count} days are given for a period of {days}", count=len(cells), days=days)
            )
        fixed = self._problem.locks.get(nurse) or (None,) * days
        row = []
        for day, (cell, lock) in enumerate(zip(cells, fixed, strict=True), 1):
            shift = _find(shifts, cell) if cell.strip() else self._empty
            if cell.strip() and shift is None:
                with at(_("day {day}", day=day)):
                    raise InputError(_("there is no shift “{id}”", id=cell.strip()))
            row.append(lock if shift == OFF and lock == OTHER_DUTY else shift)
        return tuple(row)
