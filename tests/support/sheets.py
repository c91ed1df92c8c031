"""Spreadsheet files for tests, from lists of rows."""

import csv
import io
import zipfile
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from openpyxl import Workbook

Rows = Iterable[Iterable[Any]]


def saved(workbook: Workbook) -> bytes:
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def xlsx(sheets: Mapping[str, Rows], adjust: Callable[[Workbook], object] | None = None) -> bytes:
    """`sheets` has rows by name. `adjust` may merge, hide or format before it is saved."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row, cells in enumerate(rows, 1):
            for column, value in enumerate(cells, 1):
                if value not in (None, ""):
                    sheet.cell(row, column, value)
    if adjust:
        adjust(workbook)
    return saved(workbook)


def delimited(rows: Rows, encoding: str = "utf-8", separator: str = ",") -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode(encoding)


def rezipped(data: bytes, changes: Mapping[str, Callable[[str], str]]) -> bytes:
    """`changes` has a function of the XML for each part that it names."""
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for part in source.namelist():
            target.writestr(part, changes.get(part, str)(source.read(part).decode()))
    return file.getvalue()
