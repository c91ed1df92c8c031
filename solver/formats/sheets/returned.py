"""One of our own workbooks, back from Excel: exactly what was changed in it.

A hidden sheet holds the roster as it was written. A hidden column beside the days holds a key
for each nurse, which moves with her row.
"""

import datetime as dt
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import quote, unquote

from solver import capacity
from solver.errors import InputError, at
from solver.formats.sheets.cells import UNSAVED, Book, Sheet, folded, tidy
from solver.formats.sheets.entries import day_cells
from solver.formats.sheets.keys import KEY, NO_NURSE, key_column
from solver.formats.sheets.marks import marks_of
from solver.formats.sheets.reading import Row, no_values
from solver.formats.sheets.spellings import Spellings
from solver.formats.sheets.vocabulary import is_numeric
from solver.language import _
from solver.problem import Problem, Roster

ORIGINAL = "wardroster"
"""The hidden sheet's name, and its first word."""
_VERSION = "1"
_UNDECIDED = "."
_FIRST_LETTER = ord("0")


class Edit(NamedTuple):
    nurse: str
    date: dt.date
    was: str | None
    now: str | None
    """None when the cell was cleared, or its symbol is not `known`."""
    text: str
    known: bool


@dataclass(frozen=True)
class Returned:
    origin: str
    start: dt.date
    days: int
    roster: Roster
    """As it was written."""
    edits: tuple[Edit, ...]
    lines: dict[str, int]
    """Each nurse's row."""
    added: tuple[Row, ...]
    missing: tuple[str, ...]
    """Nurses whose rows are gone."""
    renamed: dict[str, str]
    """The new name in a nurse's row."""


def original(
    problem: Problem, shown: Roster, symbols: Mapping[str, str], origin: str
) -> Iterator[list[str]]:
    """The hidden sheet's rows, in ASCII that no spreadsheet has a reason to change."""
    yield [ORIGINAL, _VERSION, _quoted(origin), problem.start.isoformat(), str(problem.days)]
    for shift in problem.shifts:
        yield ["shift", *map(_quoted, (shift.id, symbols[shift.id], shift.name))]
    letters = {shift.id: chr(_FIRST_LETTER + i) for i, shift in enumerate(problem.shifts)}
    for position, nurse in enumerate(problem.nurses):
        if nurse.id in shown:
            cells = "".join(letters.get(shift or "", _UNDECIDED) for shift in shown[nurse.id])
            names = map(_quoted, (nurse.id, nurse.name or nurse.id))
            yield ["nurse", *names, str(position), f"~{cells}"]


def _quoted(text: str) -> str:
    return "~" + quote(text, safe="", errors="replace").replace("_", "%5F")


class _Nurse(NamedTuple):
    id: str
    name: str
    shifts: tuple[str | None, ...]


class _Original:
    def __init__(self, sheet: Sheet) -> None:
        head, *lines = (
            [unquote(t[1:]) if t[0] == "~" else t for t in line.values()]
            for line in sheet.lines.values()
        )
        if head[1] != _VERSION:
            raise InputError(_("the workbook was made by a newer version of Wardroster"))
        self.origin, self.start, days = head[2], dt.date.fromisoformat(head[3]), int(head[4])
        capacity.check_count(_("the number of days"), days, capacity.MOST_DAYS)
        self.dates = [self.start + dt.timedelta(days=day) for day in range(days)]
        shifts = [(line[1], line[2], line[3]) for line in lines if line[0] == "shift"]
        self.symbols = {shift: tidy(symbol) for shift, symbol, _name in shifts}
        self.spellings = Spellings(
            (shift, (self.symbols[shift], name, shift)) for shift, _symbol, name in shifts
        )
        ids = {chr(_FIRST_LETTER + i): shift[0] for i, shift in enumerate(shifts)}
        letters = {_UNDECIDED: None, **ids}
        self.nurses = {
            int(line[3]): _Nurse(line[1], tidy(line[2]), tuple(letters[x] for x in line[4]))
            for line in lines
            if line[0] == "nurse"
        }
        if not days or any(len(nurse.shifts) != days for nurse in self.nurses.values()):
            raise ValueError


def read_returned(book: Book) -> Returned | None:
    """None unless Wardroster wrote the workbook, and its roster is still there."""
    hidden = next((sheet for sheet in book.sheets if sheet.text(1, 1) == ORIGINAL), None)
    if not hidden:
        return None
    with at(book.name):
        try:
            written = _Original(hidden)
        except InputError:
            raise
        except (ValueError, LookupError, OverflowError):
            return None
        found = [(s, *place) for s in book.sheets if (place := _header(s, written.dates))]
        if len(found) > 1:
            raise InputError(
                _(
                    "the roster is on several sheets ({names}); delete all but one",
                    names=", ".join(sheet.name for sheet, *_place in found),
                )
            )
        return _compared(written, *found[0]) if found else None


def _header(sheet: Sheet, dates: list[dt.date]) -> tuple[int, dict[dt.date, int], int] | None:
    """The row of dates, each date's column, and the keys' column."""
    for row, line in sheet.lines.items():
        if keys := key_column(sheet, row):
            marks = {column: marks_of(text)[-1] for column, text in reversed(line.items())}
            columns = {mark.date: column for column, mark in marks.items() if mark}
            if kept := {date: columns[date] for date in dates if date in columns}:
                return row, kept, keys
    return None


def _compared(
    written: _Original, sheet: Sheet, top: int, columns: dict[dt.date, int], keys: int
) -> Returned:
    body = [row for row in sheet.lines if row > top and sheet.text(row, keys) != NO_NURSE]
    capacity.check_count(_("the number of rows"), len(body), capacity.MOST_TABLE_ROWS)
    known = {nurse.name for nurse in written.nurses.values()}
    votes = Counter(c for row in body for c, text in sheet.lines[row].items() if text in known)
    names = min((c for c in votes if c < min(columns.values())), key=lambda c: -votes[c], default=1)
    owners = _owners(written, {r: (sheet.text(r, names), sheet.text(r, keys)) for r in body})
    order = sorted(columns, key=columns.__getitem__)
    edits: list[Edit] = []
    added, renamed = [], {}
    for row in body:
        name = sheet.text(row, names)
        cells = dict(zip(order, day_cells(sheet, row, [[columns[d]] for d in order]), strict=True))
        if nurse := owners.get(row):
            if UNSAVED in cells.values():
                raise no_values()
            edits += _edits(written, nurse, cells)
            if name and name != nurse.name:
                renamed[nurse.id] = name
        elif name and any(
            written.spellings.find(text) or not (text == "" or is_numeric(text))
            for text in cells.values()
        ):
            added.append(Row(name, tuple(cells.get(date, "") for date in written.dates), row))
    seen = {nurse.id for nurse in owners.values()}
    return Returned(
        origin=written.origin,
        start=written.start,
        days=len(written.dates),
        roster={nurse.id: nurse.shifts for nurse in written.nurses.values()},
        edits=tuple(edits),
        lines={owners[row].id: row for row in sorted(owners)},
        added=tuple(added),
        missing=tuple(nurse.id for nurse in written.nurses.values() if nurse.id not in seen),
        renamed=renamed,
    )


def _owners(written: _Original, rows: dict[int, tuple[str, str]]) -> dict[int, _Nurse]:
    """Whose each row is: by key and name together, then by a name of her own, then by key."""
    by_name = Spellings((str(key), (nurse.name,)) for key, nurse in written.nurses.items())
    waiting, owners = dict(written.nurses), {}
    keyed = {row: int(m[1]) for row, (_name, text) in rows.items() if (m := KEY.match(text))}
    named = {row: int(own) for row, (name, _key) in rows.items() if (own := by_name.find(name))}
    both = {
        row: key
        for row, key in keyed.items()
        if key in waiting and folded(waiting[key].name) == folded(rows[row][0])
    }
    for claims in (both, named, keyed):
        for row, key in claims.items():
            if row not in owners and key in waiting:
                owners[row] = waiting.pop(key)
    return owners


def _edits(written: _Original, nurse: _Nurse, cells: dict[dt.date, str]) -> Iterator[Edit]:
    for date, was in zip(written.dates, nurse.shifts, strict=True):
        text = cells.get(date)
        if text is None or text == written.symbols.get(was or "", ""):
            continue
        now = written.spellings.find(text) if text else None
        known = bool(now) or not text
        if now != was or not known:
            yield Edit(nurse.id, date, was, now, text, known)
