"""Roster CSV: a header row, then for each nurse her id and a shift id per day."""

import csv
import io
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path

from solver.errors import InputError, at
from solver.formats.text import read_text
from solver.language import _
from solver.problem import Problem, Roster
from solver.selectors import OFF

OTHER_DUTY = "+"
"""The id of a `.ros` file's fixed duty, whose cell is left empty."""
_FORMULA_OPENINGS = ("=", "+", "-", "@", "\t", "\r", "'")


def dumps(problem: Problem, roster: Roster) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["nurse", *(date.isoformat() for date in problem.dates)])
    for nurse in problem.nurses:
        shifts = ("" if shift in (None, OFF, OTHER_DUTY) else shift for shift in roster[nurse.id])
        writer.writerow([_as_text(cell or "") for cell in (nurse.id, *shifts)])
    return text.getvalue()


def _as_text(cell: str) -> str:
    """Keep a spreadsheet from running a cell as a formula. The reader drops the quote again."""
    return f"'{cell}" if cell.startswith(_FORMULA_OPENINGS) else cell


def read_roster(path: str | Path, problem: Problem) -> Roster:
    """A whole roster, in which an empty cell is a day off."""
    with at(path):
        roster = _rows(read_text(Path(path)), problem, empty=OFF)
        for nurse in problem.nurses:
            if nurse.id not in roster:
                raise InputError(_("nurse “{id}” has no row", id=nurse.id))
    return roster


def read_locks(path: str | Path, problem: Problem) -> Roster:
    """Locks for some nurses, in which an empty cell is free and "-" is locked off."""
    with at(path):
        return _rows(read_text(Path(path)), problem, empty=None)


def _folded(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


class _Spellings:
    """Finds an id as it is, or else by any of its names, with width, spaces and case aside."""

    def __init__(self, names: Iterable[tuple[str, ...]]) -> None:
        self._ids: set[str] = set()
        self._loose: list[dict[str, set[str]]] = [{}, {}]
        for own_id, *others in names:
            self._ids.add(own_id)
            self._loose[0].setdefault(_folded(own_id), set()).add(own_id)
            for name in filter(None, others):
                self._loose[1].setdefault(_folded(name), set()).add(own_id)

    def find(self, cell: str) -> str | None:
        for text in (cell.removeprefix("'"), cell):
            if text in self._ids:
                return text
        for spellings in self._loose:
            if found := spellings.get(_folded(cell.strip().removeprefix("'"))):
                return next(iter(found)) if len(found) == 1 else None
        return None


def _lines(text: str, days: int) -> Iterator[tuple[int, list[str]]]:
    def fit(delimiter: str) -> tuple[int, int]:
        return sum(line.count(delimiter) >= days for line in text.split("\n")), text.count(
            delimiter
        )

    reader = csv.reader(io.StringIO(text), delimiter=max(",;\t|", key=fit), skipinitialspace=True)
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                yield reader.line_num, cells
    except csv.Error as error:
        with at(_("line {line}", line=reader.line_num)):
            raise InputError(str(error)) from None


def _rows(text: str, problem: Problem, empty: str | None) -> Roster:
    nurses = _Spellings((nurse.id, nurse.name) for nurse in problem.nurses)
    shifts = _Spellings((shift.id, shift.symbol) for shift in problem.shifts)
    roster: dict[str, tuple[str | None, ...]] = {}
    for position, (line, (name, *cells)) in enumerate(_lines(text, problem.days)):
        nurse = nurses.find(name)
        filled = [cell for cell in cells if cell.strip()]
        # The header's corner may happen to be a nurse's id.
        is_header = position == 0 and len(filled) == problem.days
        if not roster and (nurse is None or is_header) and not any(map(shifts.find, filled)):
            continue
        with at(_("line {line}", line=line)):
            if nurse is None:
                raise InputError(_("there is no nurse “{id}”", id=name.strip()))
            if nurse in roster:
                raise InputError(_("nurse “{id}” has two rows", id=nurse))
            roster[nurse] = _row(cells, nurse, problem, shifts, empty)
    if not roster:
        raise InputError(_("no row starts with the id of one of the ward's nurses"))
    return roster


def _row(
    cells: list[str], nurse: str, problem: Problem, shifts: _Spellings, empty: str | None
) -> tuple[str | None, ...]:
    while len(cells) > problem.days and not cells[-1].strip():
        cells.pop()
    if len(cells) != problem.days:
        raise InputError(
            _("{count} days are given for a period of {days}", count=len(cells), days=problem.days)
        )
    fixed = problem.locks.get(nurse) or (None,) * problem.days
    row = []
    for day, (cell, lock) in enumerate(zip(cells, fixed, strict=True), 1):
        shift = shifts.find(cell) if cell.strip() else empty
        if cell.strip() and shift is None:
            with at(_("day {day}", day=day)):
                raise InputError(_("there is no shift “{id}”", id=cell.strip()))
        row.append(lock if shift == OFF and lock == OTHER_DUTY else shift)
    return tuple(row)
