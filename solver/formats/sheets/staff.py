"""Reading a list of staff, which has names and no dates."""

from dataclasses import replace

from solver import capacity
from solver.errors import InputError, at
from solver.formats.sheets.cells import UNSAVED, Book, Sheet
from solver.formats.sheets.columns import find_columns
from solver.formats.sheets.entries import entries
from solver.formats.sheets.grid import check_rows, chosen_table, labelled_tables, named_sheets
from solver.formats.sheets.listings import whole_dates
from solver.formats.sheets.nurses import roles
from solver.formats.sheets.reading import Answers, Question, Row
from solver.formats.sheets.rows import staff_rows
from solver.formats.sheets.vocabulary import heading_of
from solver.language import _

_TITLE_ROWS = 20
_DATES = ("joins", "leaves")


def read_staff(book: Book, answers: Answers | None = None) -> tuple[Row, ...]:
    """The rows of a sheet with a heading over its names, else a roster's, else a bare list's."""
    answers = answers or {}
    name = answers.get("sheet")
    tables = labelled_tables(book, answers)
    rosters = {table.sheet.name for table in tables.values()}
    sheets = named_sheets(book, name) if name else [s for s in book.sheets if not s.hidden]
    sheets = [sheet for sheet in sheets if sheet.name not in rosters]
    headed = [sheet for sheet in sheets if _heading_row(sheet)]
    if tables and not headed and not (name and sheets):
        table = chosen_table(book, tables, name, None)
        with at(book.name):
            check_rows(table)
        lists = {"": (table.rows, table.question)}
    else:
        with at(book.name):
            lists = {sheet.name: _listed(sheet, answers) for sheet in headed or sheets}
    lists = {label: found for label, found in lists.items() if found[0]}
    if len(lists) > 1:
        text = _("the file holds several lists of names; which is to be read?")
        raise Question("sheet", text, ((label, label) for label in lists))
    if not lists:
        with at(book.name):
            raise InputError(_("no names were found; put them in one column, under “Name”"))
    ((rows, question),) = lists.values()
    if question:
        raise question
    spelled = {row.details[key] for row in rows for key in _DATES if key in row.details}
    dates = whole_dates(spelled, answers.get("order")) or {}
    return tuple(
        replace(
            row,
            cells=(),
            details=row.details
            | {
                key: str(dates[text])
                for key, text in row.details.items()
                if key in _DATES and text in dates
            },
        )
        for row in rows
    )


def _heading_row(sheet: Sheet) -> int:
    """The row with the most known headings, that of the names among them. 0 if there is none."""
    known = {
        row: set(map(heading_of, sheet.lines[row].values())) - {""}
        for row in list(sheet.lines)[:_TITLE_ROWS]
    }
    headed = [row for row, keys in known.items() if keys & {"name", "part"}]
    best = max(headed, key=lambda row: len(known[row]), default=0)
    # 看護師 heads a column of names, but beside a name it is her job.
    repeats = sum(sheet.lines[row].items() & sheet.lines[best].items() != set() for row in headed)
    return best if best and (repeats == 1 or len(known[best]) > 1) else 0


def _listed(sheet: Sheet, answers: Answers) -> tuple[list[Row], Question | None]:
    top = _heading_row(sheet)
    body = [row for row in sheet.lines if row > top]
    capacity.check_count(_("the number of rows"), len(body), capacity.MOST_TABLE_ROWS)
    columns = find_columns(sheet, [top], body, lambda _column: True, answers.get("names"))
    if not columns:
        return [], None
    found = entries(sheet, body, columns, [])
    rows, _skipped = staff_rows(sheet, list(zip(found, roles(found), strict=True)), columns)
    capacity.check_count(_("the number of nurses"), len(rows), capacity.MOST_NURSES)
    return [row for row in rows if UNSAVED not in row.name], columns.question
