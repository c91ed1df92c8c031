"""The sheets of an .xlsx file.

openpyxl either builds every cell that a merge or a format touches, or loses merges and hidden
rows, and it can't tell an empty cell from a formula with no value in one pass. Hence this reader.
"""

import datetime as dt
import re
from collections.abc import Callable
from functools import cache, lru_cache

from solver import capacity
from solver.errors import InputError
from solver.formats.sheets import numbers
from solver.formats.sheets.archive import DAMAGE, Archive, Attributes
from solver.formats.sheets.book import check_filled, other_format
from solver.formats.sheets.cells import UNSAVED, Merge, Sheet, tidy
from solver.language import _

_TRUE = ("1", "true")
_ESCAPE = re.compile("_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")


def read_sheets(data: bytes) -> list[Sheet]:
    try:
        return _sheets(Archive(data))
    except InputError:
        raise
    except DAMAGE:
        raise InputError(
            _("the workbook is damaged; open it in Excel and save it again as .xlsx")
        ) from None


def _sheets(archive: Archive) -> list[Sheet]:
    main = (
        dict(archive.links("").values()).get("officeDocument") if "_rels/.rels" in archive else ""
    )
    if not main or not main.endswith(".xml"):
        raise other_format()
    listed = archive.elements(main, "sheet", "workbookPr")
    entries = [entry for tag, entry in listed if tag == "sheet"]
    if not entries:
        raise other_format()
    capacity.check_count(_("the number of sheets"), len(entries), capacity.MOST_SHEETS)
    links = archive.links(main)
    parts = {kind: part for kind, part in links.values() if part in archive}
    from_1904 = any(entry.get("date1904") in _TRUE for _tag, entry in listed)
    epoch = numbers.EPOCH_1904 if from_1904 else numbers.EPOCH
    reader = _Reader(_formats(archive, parts.get("styles")), epoch)
    if "sharedStrings" in parts:
        reader.read(archive, parts["sharedStrings"], Sheet())
    sheets = []
    for entry in entries:
        kind, part = links[{key.rpartition(":")[2]: value for key, value in entry.items()}["id"]]
        if kind == "worksheet":
            name = entry["name"][: capacity.MOST_CELL_LENGTH]
            sheet = Sheet(name, hidden=entry.get("state", "visible") != "visible")
            reader.read(archive, part, sheet)
            sheet.lines = {
                row: dict(sorted(sheet.lines[row].items())) for row in sorted(sheet.lines)
            }
            sheets.append(sheet)
    return sheets


def _formats(archive: Archive, part: str | None) -> list[str]:
    """The number format of each cell style."""
    codes, formats, section = dict(numbers.BUILT_IN), [], ""
    tags = ("numFmt", "xf", "cellXfs", "cellStyleXfs", "dxfs")
    for tag, entry in archive.elements(part, *tags) if part else ():
        if tag == "numFmt" and section != "dxfs":
            codes[int(entry["numFmtId"])] = entry.get("formatCode", "")
        elif tag == "xf" and section == "cellXfs":
            formats.append(codes.get(int(entry.get("numFmtId", 0)), ""))
        elif tag not in ("numFmt", "xf"):
            section = tag
    return formats


@lru_cache(2**14)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum(26**power * (ord(letter) - 64) for power, letter in enumerate(reversed(letters)))


def _position(address: str) -> tuple[int, int]:
    letters = address.rstrip("0123456789")
    return int(address[len(letters) :]), _column(letters)


def _unescaped(text: str) -> str:
    return tidy(_ESCAPE.sub(lambda code: chr(int(code[1], 16)), text))


class _Reader:
    """Reads the shared strings, and then each sheet."""

    def __init__(self, formats: list[str], epoch: dt.date) -> None:
        self._formats = formats
        self._writer: Callable[[str], Callable[[float], str]] = cache(
            lambda code: numbers.writer(code, epoch)
        )
        self._unescaped = cache(_unescaped)
        self._strings: list[str] = []
        self._filled = 0

    def read(self, archive: Archive, part: str, sheet: Sheet) -> None:
        self._sheet = sheet
        self._row = self._column = self._depth = 0
        self._cell: Attributes = {}
        self._text = ""
        self._in_text = self._in_furigana = self._has_formula = self._hides_zeros = False
        archive.parse(part, self._start, self._end, self._characters)

    def _start(self, tag: str, attributes: Attributes) -> None:
        self._depth += 1
        if self._depth > capacity.MOST_NESTING:
            capacity.check_count(_("the depth of nesting"), self._depth, capacity.MOST_NESTING)
        tag = tag.rpartition(":")[2]
        if tag in ("c", "si"):
            self._cell, self._text, self._has_formula = attributes, "", False
        elif tag in ("v", "t"):
            self._in_text = not self._in_furigana
        elif tag == "f":
            self._has_formula = True
        elif tag == "rPh":
            self._in_furigana = True
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            if attributes.get("hidden") in _TRUE:
                self._sheet.hidden_rows.add(self._row)
        elif tag == "col" and attributes.get("hidden") in _TRUE:
            # Columns are listed in order, and a hidden span often runs to the sheet's edge.
            first = max(int(attributes["min"]), self._column + 1)
            self._column = max(self._column, min(int(attributes["max"]), 2**14))
            self._sheet.hidden_columns.update(range(first, self._column + 1))
        elif tag == "mergeCell" and ":" in attributes["ref"]:
            (top, left), (bottom, right) = map(_position, attributes["ref"].split(":"))
            self._sheet.merges[top, left] = Merge(bottom - top + 1, right - left + 1)
        elif tag == "sheetView":
            self._hides_zeros = attributes.get("showZeros", "1") not in _TRUE

    def _characters(self, text: str) -> None:
        if self._in_text:
            self._text = (self._text + text)[: capacity.MOST_CELL_LENGTH]

    def _end(self, tag: str) -> None:
        self._depth -= 1
        self._in_text = False
        tag = tag.rpartition(":")[2]
        if tag == "c":
            address = self._cell.get("r")
            row, self._column = _position(address) if address else (self._row, self._column + 1)
            if text := self._shown():
                self._filled += 1
                check_filled(self._filled, len(self._sheet.lines))
                self._sheet.lines.setdefault(row, {})[self._column] = text
        elif tag == "si":
            self._strings.append(self._unescaped(self._text))
        elif tag == "rPh":
            self._in_furigana = False

    def _shown(self) -> str:
        kind, text = self._cell.get("t", "n"), self._text
        if not text:
            return UNSAVED if self._has_formula and kind != "str" else ""
        if kind == "s":
            return self._strings[int(text)]
        if kind == "b":
            return "TRUE" if text in _TRUE else "FALSE"
        if kind != "n":
            return text[:10] if kind == "d" else self._unescaped(text)
        number, style = float(text), int(self._cell.get("s", 0))
        # A formula that copies an empty cell gives 0, which such sheets don't show.
        if self._hides_zeros and not number:
            return ""
        code = self._formats[style] if 0 <= style < len(self._formats) else ""
        return self._unescaped(self._writer(code)(number))
