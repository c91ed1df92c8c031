"""The backup file: gzipped lines of JSON.

A heading comes first. Each table has a line that names it and its columns, then a list for each
row. The last line gives the number of rows, and gzip's checksum covers them all.
"""

import base64
import datetime as dt
import gzip
import json
import zlib
from collections.abc import Iterable, Iterator
from typing import IO, Any, NamedTuple

from django.utils import timezone
from django.utils.duration import duration_iso_string
from django.utils.translation import gettext as _

from solver import capacity
from solver.capacity import MEGABYTE
from solver.errors import InputError
from solver.formats import json_text

FORMAT = "wardroster-backup"
VERSION = 1
_OPENING = f'{{"format":"{FORMAT}"'.encode()
_SHORT = 500
"""A line up to this long can do no harm, however it is nested."""


class Table(NamedTuple):
    name: str
    columns: list[str]
    rows: Iterable[Any]


def _as_text(value: object) -> str:
    if isinstance(value, dt.date | dt.time):
        return value.isoformat()
    if isinstance(value, dt.timedelta):
        return duration_iso_string(value)
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return str(value)


def write(file: IO[bytes], migrations: list[str], tables: Iterable[Table]) -> None:
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_as_text).encode
    heading = {"format": FORMAT, "version": VERSION, "made": timezone.now()}
    with gzip.open(file, "wt", compresslevel=3, encoding="utf-8", newline="\n") as lines:
        lines.write(encode(heading | {"migrations": migrations}) + "\n")
        count = 0
        for table in tables:
            lines.write(encode({"table": table.name, "columns": table.columns}) + "\n")
            for row in table.rows:
                lines.write(encode(row) + "\n")
                count += 1
        lines.write(encode({"rows": count}) + "\n")


def is_backup(file: IO[bytes]) -> bool:
    try:
        return gzip.GzipFile(fileobj=file).read(len(_OPENING)) == _OPENING
    except (OSError, EOFError, zlib.error):
        return False
    finally:
        file.seek(0)


class Reader:
    """One pass through a backup. Each table's rows must be used before the next is asked for."""

    def __init__(self, file: IO[bytes]) -> None:
        if not is_backup(file):
            raise InputError(_("This is not a backup made by Wardroster."))
        self._file, self._lines = file, gzip.GzipFile(fileobj=file)
        self.line = self._size = self._rows = 0
        match self._next():
            case {"version": 1, "made": str(made), "migrations": [_first, *_rest] as names}:
                self.made, self.migrations = made[:19].replace("T", " "), list(map(str, names))
            case {"version": int(version)} if version > VERSION:
                raise too_new()
            case _:
                raise _damaged()

    def tables(self) -> Iterator[Table]:
        self._entry = self._next()
        while True:
            match self._entry:
                case {"table": str(name), "columns": list(columns)}:
                    yield Table(name, list(map(str, columns)), self._table_rows())
                case {"rows": self._rows} if not self._read():
                    return
                case _:
                    raise _damaged()

    def _table_rows(self) -> Iterator[list[Any]]:
        self._entry = self._next()
        while isinstance(self._entry, list):
            self._rows += 1
            yield self._entry
            self._entry = self._next()

    def _next(self) -> Any:
        line = self._read()
        try:
            text = line.decode()
            return json.loads(text) if len(text) <= _SHORT else json_text.parse(text)
        except InputError:
            raise
        except ValueError:
            raise _damaged() from None

    def _read(self) -> bytes:
        self.line += 1
        most = capacity.MOST_RECORD_MEGABYTES
        try:
            line = self._lines.readline(most * MEGABYTE + 1)
        except (OSError, EOFError, zlib.error):
            raise _damaged() from None
        if len(line) > most * MEGABYTE:
            raise InputError(_("A row is larger than the limit of %d MB.") % most)
        self._size += len(line)
        if len(line) > _SHORT and self._size > max(
            capacity.MOST_UNZIPPED_MEGABYTES * MEGABYTE, capacity.MOST_RATIO * self._file.tell()
        ):
            raise InputError(
                _("Unzipped, it is over the limit of %d times its size.") % capacity.MOST_RATIO
            )
        return line


def too_new() -> InputError:
    return InputError(_("It is from a newer version of Wardroster. Install that version first."))


def _damaged() -> InputError:
    return InputError(_("The backup is damaged or cut short."))
