"""Reading a roster: choosing among a book's tables, and dating the one chosen."""

import datetime as dt
from collections import Counter
from dataclasses import replace
from pathlib import PurePath

from solver import capacity
from solver.errors import InputError, at
from solver.formats.sheets.cells import UNSAVED, Book, Sheet, folded, tidy
from solver.formats.sheets.dating import Dates, Dating, parse_month
from solver.formats.sheets.headers import SHORTEST_MONTH
from solver.formats.sheets.legend import find_legend
from solver.formats.sheets.reading import Answers, Question, Reading, no_values
from solver.formats.sheets.table import Table
from solver.formats.sheets.tables import find_tables
from solver.formats.sheets.titles import Month, mentions
from solver.formats.sheets.vocabulary import is_numeric
from solver.formats.sheets.work import Work
from solver.language import _

_LONGEST_MONTH = 31
_LEGEND_LINES = 1000


def read_grid(book: Book, answers: Answers | None = None) -> Reading:
    """Raises a Question where the file can be read in several ways."""
    answers = {key: value for key, value in (answers or {}).items() if value}
    month = parse_month(answers["month"]) if "month" in answers else None
    tables = labelled_tables(book, answers)
    table = chosen_table(book, tables, answers.get("sheet"), month)
    with at(book.name):
        check_rows(table)
    if table.question:
        raise table.question
    dates = _dating(book, table).dates(month)
    kept = _real_columns(table, dates)
    days = [date for index in kept if (date := dates[index])]
    rows = tuple(replace(row, cells=tuple(row.cells[i] for i in kept)) for row in table.rows)
    taken = {row.line for row in rows} | table.header.rows
    others = [
        sheet for sheet in book.sheets if all(t.sheet.name != sheet.name for t in tables.values())
    ]
    lines = [line for row, line in table.sheet.lines.items() if row not in taken]
    lines = [] if table.sheet.is_turned else lines
    lines += [line for sheet in others if not sheet.hidden for line in sheet.lines.values()]
    first, last = _period(days)
    return Reading(
        sheet=next(label for label, each in tables.items() if each is table),
        sheets=tuple(label for label, each in tables.items() if each is table or _is_worded(each)),
        dates=tuple(days),
        first=first,
        last=last,
        rows=rows,
        events={
            date: text
            for date, index in zip(days, kept, strict=True)
            if (text := table.events[index]) and UNSAVED not in text
        },
        legend=find_legend(lines[:_LEGEND_LINES], set(table.symbols)),
        skipped=tuple(table.skipped),
    )


def labelled_tables(book: Book, answers: Answers) -> dict[str, Table]:
    """By the sheet's name, with the place added where a sheet has several."""
    tables, work = {}, Work()
    for sheet in book.sheets:
        try:
            found = find_tables(sheet, answers, work)
        except Question:
            raise
        except InputError as error:
            raise InputError(": ".join(filter(None, (book.name, sheet.name, str(error))))) from None
        for table in found:
            place = table.sheet.place(table.header.row, min(table.header.marks))
            tables[sheet.name if len(found) == 1 else f"{sheet.name}!{place}".lstrip("!")] = table
    return tables


def named_sheets(book: Book, name: str) -> list[Sheet]:
    """The sheet of that name, or failing that of that name with width, spaces and case aside."""
    exact = [sheet for sheet in book.sheets if sheet.name in (name, "")]
    return exact or [sheet for sheet in book.sheets if folded(sheet.name) == folded(name)]


def chosen_table(
    book: Book, tables: dict[str, Table], name: str | None, month: Month | None
) -> Table:
    if name in tables:
        return tables[name]
    sheets = named_sheets(book, name) if name else list(book.sheets)
    rivals = {
        label: table
        for label, table in tables.items()
        if any(table.sheet.name == sheet.name for sheet in sheets)
    }
    unsaved = any(UNSAVED in line.values() for sheet in sheets for line in sheet.lines.values())
    if not rivals and (unsaved or not tables):
        with at(book.name):
            raise no_values() if unsaved else _no_roster()
    if not rivals:
        text = _("there is no roster on a sheet called “{name}”; which sheet is it?", name=name)
        raise Question("sheet", text, ((label, label) for label in tables))
    if month and len(rivals) > 1:
        says = {label: _dating(book, table).is_of(month) for label, table in rivals.items()}
        fitting = [label for label in says if says[label]]
        fitting = fitting or [label for label in says if says[label] is None]
        rivals = {label: rivals[label] for label in fitting} or rivals
    ranks = {label: _rank(table) for label, table in rivals.items()}
    best = [label for label, rank in ranks.items() if rank == max(ranks.values())]
    if len(best) > 1:
        text = _("the file holds several rosters; which is to be read?")
        raise Question("sheet", text, ((label, label) for label in best))
    return rivals[best[0]]


def _rank(table: Table) -> tuple[bool, ...]:
    """A roster comes before hidden sheets, blank forms, tables of hours, and one nurse's copy."""
    is_shown = not table.sheet.hidden
    return table.is_ours, is_shown, bool(table.symbols), _is_worded(table), len(table.rows) > 1


def _is_worded(table: Table) -> bool:
    symbols = table.symbols
    return 10 * sum(each == UNSAVED or not is_numeric(each) for each in symbols) > len(symbols)


def check_rows(table: Table) -> None:
    capacity.check_count(_("the number of nurses"), len(table.rows), capacity.MOST_NURSES)
    lines = [table.sheet.lines[table.header.row].get(max(table.header.marks) + 1, "")]
    if UNSAVED in lines or any(UNSAVED in "".join((r.name, *r.cells)) for r in table.rows):
        raise no_values()


def _no_roster() -> InputError:
    return InputError(
        _("no roster was found; it needs a row of dates, and under it a row for each nurse")
    )


def _dating(book: Book, table: Table) -> Dating:
    columns = [set(cells) for cells in zip(*(row.cells for row in table.rows), strict=True)]
    # A form may strike out the days that a short month lacks.
    struck = [len(cells) == 1 and not min(cells).isalnum() for cells in columns]
    used = [any(cells) and not out for cells, out in zip(columns, struck, strict=True)]
    names = (table.titles, [tidy(table.sheet.name)[:100]], [tidy(PurePath(book.name).stem)])
    said = list(map(mentions, names))
    if not any(each.months or each.lone_months for each in said) and table.marks[0].weekdays:
        # A title may stand under the table. So may notes, hence only where weekdays can tell.
        under = [line for row, line in table.sheet.lines.items() if row > table.rows[-1].line]
        said[0].months = mentions(" ".join(line.values())[:200] for line in under[:20]).months
    return Dating(table.marks, used, said)


def _real_columns(table: Table, dates: Dates) -> list[int]:
    """Without the days that a form made for 31 has to spare in a short month."""
    marks = table.marks
    if len(marks) == _LONGEST_MONTH and marks[0].day == 1 and marks[0].year:
        # Dates that are formulas run on into the next month.
        own = sum(mark.month == marks[0].month for mark in marks)
        if not any(any(row.cells[own:]) for row in table.rows):
            dates = dates[:own]
    return [index for index, date in enumerate(dates) if date]


def _period(days: list[dt.date]) -> tuple[dt.date, dt.date]:
    """A whole month with a few days around it is that month. Anything else is as it stands."""
    month, count = Counter((date.year, date.month) for date in days).most_common(1)[0]
    own = [date for date in days if (date.year, date.month) == month]
    is_whole = own[0].day == 1 and (own[-1] + dt.timedelta(days=1)).day == 1
    if is_whole and len(days) - count <= SHORTEST_MONTH // 2:
        return own[0], own[-1]
    # So is the 21st to the 20th, after a few days of the period before.
    for start in days[1 : SHORTEST_MONTH // 4 + 1]:
        if len(days) > _LONGEST_MONTH and len(days) % 7 and start.day == days[-1].day + 1:
            return start, days[-1]
    return days[0], days[-1]
