"""Opening a file as a book, whatever its name says that it is."""

import csv
import io
import re
from collections.abc import Iterator
from functools import cache

from solver import capacity
from solver.errors import InputError, at
from solver.formats.sheets.cells import Book, Sheet, tidy
from solver.formats.text import decode
from solver.language import _

ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_WEB_PAGE = re.compile(r"\s*<(\?xml|!doctype|html|table|meta)", re.IGNORECASE)
_STATED_SEPARATOR = re.compile('"?sep=(.)"?\n', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r"""'([=+\-@'].*)|="([^"]*)\"""")
_SAMPLE = 2**16
_EXCEL_ROWS = 2**20


def open_book(data: bytes, name: str) -> Book:
    with at(name):
        capacity.check_file_size(len(data))
        return Book(name, tuple(_sheets(data)))


def _sheets(data: bytes) -> list[Sheet]:
    if data.startswith(ZIP):
        # Imported when needed, since reading counts against a solve's time limit.
        from solver.formats.sheets.xlsx import read_sheets

        return read_sheets(data)
    if data.startswith(_COMPOUND_FILE) and _ENCRYPTED in data:
        raise InputError(
            _(
                "the workbook is encrypted; in Excel, clear the password under "
                "File > Info > Protect Workbook, and save a copy"
            )
        )
    if data.startswith(_COMPOUND_FILE):
        raise InputError(_("this is an old .xls file; open it in Excel and save it as .xlsx"))
    if data.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff")):
        raise InputError(_("this is a PDF or a picture; use the Excel file that it was made from"))
    text = decode(data)
    if _WEB_PAGE.match(text):
        raise other_format()
    if not text.strip():
        raise InputError(_("the file is empty"))
    return [_delimited(text)]


def other_format() -> InputError:
    return InputError(
        _("this is neither .xlsx nor CSV; open it in its own program and save it as .xlsx")
    )


def records(text: str) -> Iterator[tuple[int, list[str]]]:
    """The rows of a CSV text that hold something, each with its number in a spreadsheet."""
    if stated := _STATED_SEPARATOR.match(text):
        text = text[stated.end() :]
    separator = stated[1] if stated and stated[1] in "\t;,|" else _separator(text[:_SAMPLE])
    capacity.check_count(_("the number of rows"), text.count("\n"), _EXCEL_ROWS)
    capacity.check_count(_("the number of cells"), text.count(separator), capacity.MOST_VALUES)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    filled = rows = 0
    try:
        for number, cells in enumerate(reader, 1):
            if count := len(cells) - cells.count(""):
                filled, rows = filled + count, rows + 1
                check_filled(filled, rows)
                if "".join(cells).strip():
                    yield number, cells
    except csv.Error:
        with at(_("line {line}", line=reader.line_num)):
            raise InputError(_("a cell is too long, or its quotation mark is not closed")) from None


def check_filled(cells: int, rows: int) -> None:
    if cells > capacity.MOST_SHEET_CELLS or rows > capacity.MOST_SHEET_ROWS:
        capacity.check_count(_("the number of rows"), rows, capacity.MOST_SHEET_ROWS)
        capacity.check_count(_("the number of filled cells"), cells, capacity.MOST_SHEET_CELLS)


def _separator(sample: str) -> str:
    """The one that splits the most lines widely. Names and dates may hold any of the others."""
    lines = re.sub('"[^"]*"', "x", sample).split("\n")

    def fit(separator: str) -> float:
        return float(sum(line.count(separator) ** 0.5 for line in lines))

    return max("\t;,|", key=fit)


def _delimited(text: str) -> Sheet:
    shown = cache(_shown)
    sheet = Sheet()
    for number, cells in records(text):
        line = {column: shown(cell) for column, cell in enumerate(cells, 1) if cell and shown(cell)}
        if line:
            capacity.check_count(_("the number of columns"), max(line), capacity.MOST_SHEET_COLUMNS)
            sheet.lines[number] = line
    return sheet


def _shown(cell: str) -> str:
    """Without the marks that keep a spreadsheet from taking text for a formula or a number."""
    cell = cell[: capacity.MOST_CELL_LENGTH]
    kept = _KEPT_AS_TEXT.fullmatch(" ".join(cell.split()))
    return tidy(kept[1] or kept[2] or "") if kept else tidy(cell)
