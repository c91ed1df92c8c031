"""An upload's files, read: their sheets, people, symbols and columns."""

import datetime as dt
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from django.utils.translation import gettext as _

from roster.models import Period, Upload, UploadedFile
from roster.models.wards import LONGEST_NAME
from solver.errors import InputError
from solver.formats.sheets import (
    Question,
    Reading,
    Returned,
    Row,
    open_book,
    read_grid,
    read_returned,
    read_staff,
)
from solver.formats.sheets.cells import folded

MOST_PEOPLE, MOST_SYMBOLS = 500, 80
"""Each needs fields in one form, of which a request may have a thousand."""
_MOST_GROUPS = 12
_NOT_GROUPS = ("number", "email", "joins", "leaves")


class Unanswered(Exception):
    """The reader needs to ask about one of the files."""

    def __init__(self, file: UploadedFile, question: Question) -> None:
        self.file, self.question = file, question


@dataclass(frozen=True)
class Sheet:
    file: UploadedFile
    rows: tuple[Row, ...]
    reading: Reading | None = None
    """None for a staff list, and for our own workbook."""
    returned: Returned | None = None

    @property
    def first(self) -> dt.date:
        return self._span[0]

    @property
    def last(self) -> dt.date:
        return self._span[1]

    @property
    def _span(self) -> tuple[dt.date, dt.date]:
        if self.returned:
            start = self.returned.start
            return start, start + dt.timedelta(days=self.returned.days - 1)
        return (self.reading.first, self.reading.last) if self.reading else (dt.date.min,) * 2

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1

    @property
    def dates(self) -> tuple[dt.date, ...]:
        """Of each row's cells."""
        if self.returned:
            return tuple(self.first + dt.timedelta(days=day) for day in range(self.days))
        return self.reading.dates if self.reading else ()


@dataclass
class Person:
    """A name, with its row in each sheet. Rows that share a name are a person each."""

    key: str
    doubled: bool
    rows: list[tuple[Sheet, Row]] = field(default_factory=list)

    @property
    def row(self) -> Row:
        """The latest."""
        return self.rows[-1][1]

    @property
    def name(self) -> str:
        return self.row.name


class Found:
    """Raises Unanswered, or InputError for files that can't be used."""

    def __init__(self, upload: Upload, origin_of: Callable[[Period], str]) -> None:
        """`origin_of` gives the mark by which a period's own workbook is known."""
        self.upload = upload
        read = (_read(upload, file, origin_of) for file in upload.files.all())
        self.sheets = sorted(read, key=lambda sheet: sheet.first)
        for one, other in pairwise(self.sheets):
            if other.first <= one.last:
                names = {"one": one.file, "other": other.file}
                raise InputError(_("%(one)s and %(other)s hold the same days.") % names)
        if len(self.people) > MOST_PEOPLE or len(self.symbols) > MOST_SYMBOLS:
            raise InputError(
                _("One import takes up to %(people)d names and %(symbols)d different symbols.")
                % {"people": MOST_PEOPLE, "symbols": MOST_SYMBOLS}
            )
        for text in (*(person.name for person in self.people), *self.symbols):
            if len(text) > LONGEST_NAME - 10:
                raise InputError(_("“%s…” is too long for a name or a symbol.") % text[:20])

    @cached_property
    def people(self) -> list[Person]:
        """In the latest sheet's order, then those whom only earlier ones have."""
        counts = [Counter(folded(row.name) for row in sheet.rows) for sheet in self.sheets]
        doubled = {name for count in counts for name in count if count[name] > 1}
        people: dict[str, Person] = {}
        for sheet in reversed(self.sheets):
            for row in sheet.rows:
                name = folded(row.name)
                key = f"{name} {sheet.file.pk} {row.line}" if name in doubled else name
                people.setdefault(key, Person(key, name in doubled)).rows.insert(0, (sheet, row))
        return list(people.values())

    @cached_property
    def symbols(self) -> Counter[str]:
        """How often each comes. A row with nothing in it says nothing, not even by its blanks."""
        rows = (row.cells for sheet in self.sheets for row in sheet.rows if any(row.cells))
        edits = (edit for sheet in self.sheets if sheet.returned for edit in sheet.returned.edits)
        return Counter(cell for row in rows for cell in row) + Counter(
            edit.text for edit in edits if not edit.known
        )

    @cached_property
    def successions(self) -> Counter[tuple[str, str]]:
        return Counter(
            p for sheet in self.sheets for row in sheet.rows for p in pairwise(row.cells)
        )

    @cached_property
    def legend(self) -> dict[str, str]:
        legends = (sheet.reading.legend for sheet in self.sheets if sheet.reading)
        return {symbol: text for legend in legends for symbol, text in legend.items()}

    @cached_property
    def columns(self) -> dict[str, list[str]]:
        """The columns beside the names that could be groups, with their values."""
        values: dict[str, dict[str, str]] = {}
        for person in self.people:
            for column, value in person.row.details.items():
                if value and column not in _NOT_GROUPS:
                    values.setdefault(column, {}).setdefault(folded(value), value)
        return {
            column: list(seen.values())
            for column, seen in sorted(values.items(), key=lambda each: each[0] != "team")
            if len(seen) <= _MOST_GROUPS
            and all(len(value) <= LONGEST_NAME - 10 for value in seen.values())
            and (column == "team" or not any(value[0].isdigit() for value in seen.values()))
        }


def _read(upload: Upload, file: UploadedFile, origin_of: Callable[[Period], str]) -> Sheet:
    book = open_book(bytes(file.content), file.name)
    try:
        if upload.purpose == Upload.Purpose.STAFF:
            return Sheet(file, read_staff(book, file.answers))
        if upload.ward and upload.purpose != Upload.Purpose.REQUESTS:
            returned = read_returned(book)
            period = returned and upload.ward.periods.filter(start=returned.start).first()
            if returned and period and returned.origin == origin_of(period):
                return Sheet(file, returned.added, returned=returned)
        reading = read_grid(book, file.answers)
    except Question as question:
        raise Unanswered(file, question) from None
    return Sheet(file, reading.rows, reading)
