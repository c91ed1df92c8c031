"""The rosters on a sheet: across or down, on one page or several."""

from bisect import bisect
from collections import defaultdict
from dataclasses import replace

from solver import capacity
from solver.formats.sheets.cells import Sheet
from solver.formats.sheets.headers import SHORTEST_MONTH, WEEK, Header, find_headers
from solver.formats.sheets.listings import as_grid
from solver.formats.sheets.reading import Answers
from solver.formats.sheets.shuffled import in_date_order
from solver.formats.sheets.table import Table, read_table
from solver.formats.sheets.vocabulary import heading_of
from solver.formats.sheets.work import Work
from solver.language import _


def find_tables(sheet: Sheet, answers: Answers, work: Work) -> list[Table]:
    """Days run across, or else down."""
    sheet = as_grid(sheet, answers.get("order")) or in_date_order(sheet, work)
    across = find_headers(sheet, work)
    if any(header.is_sure and len(header.marks) >= WEEK for header in across):
        return _tables(sheet, across, answers, work)
    down = [header for header in find_headers(sheet.turned, work) if len(header.marks) >= WEEK]
    longest = max((len(header.marks) for header in across), default=0)
    if any(header.is_sure for header in down) or longest < SHORTEST_MONTH:
        down = [h for h in down if h.is_sure or len(h.marks) >= SHORTEST_MONTH]
        if found := [t for t in _tables(sheet.turned, down, answers, work) if _is_no_list(t)]:
            return found
    return _tables(sheet, across, answers, work)


def _is_no_list(table: Table) -> bool:
    """A numbered list of staff counts up too, but its cells don't repeat as shifts do."""
    sheet, header = table.sheet, table.header
    first = min(header.marks)
    if sheet.text(header.row, first) == sheet.text(header.row, first + 1):
        return False
    headings = sheet.turned.lines.get(first - 1, {})
    keys = {column: heading_of(text) for column, text in headings.items()}
    if keys.get(header.row) == "number" and {"name", "part"} & set(keys.values()):
        return False
    varied = [row for row in table.rows if len(set(row.cells)) > 0.7 * len(row.cells)]
    return header.is_sure or not varied


def _tables(sheet: Sheet, headers: list[Header], answers: Answers, work: Work) -> list[Table]:
    tables: list[Table] = []
    rows = list(sheet.lines)
    for index, header in enumerate(headers):
        end = min(headers[index + 1].rows) if index + 1 < len(headers) else rows[-1] + 1
        body = rows[bisect(rows, header.row) : bisect(rows, end - 1)]
        body = [row for row in body if row not in header.rows]
        first = min(header.marks)
        work.add_table(len(body), max(header.marks) - first)
        work.add_texts(sum(column < first for row in body for column in sheet.lines[row]))
        before = tables[-1] if tables else None
        table = read_table(sheet, header, body, answers, before)
        if totals := _numeric_totals(table):
            header.marks = dict(list(header.marks.items())[:-totals])
            table = read_table(sheet, header, body, answers, before)
        if table.rows and not (tables and _join(tables[-1], table)):
            tables.append(table)
    return tables


def _numeric_totals(table: Table) -> int:
    """How many of the last "days" are totals, headed by the numeric symbols that they count."""
    days = [mark.day for mark in table.marks]
    turn = max((i for i in range(1, len(days)) if days[i] < days[i - 1]), default=0)
    if turn < WEEK or len(days) - turn >= 10:
        return 0
    first = days.index(1) if 1 in days[:turn] else 0
    agree = [
        (row.cells[index] or "0")
        in (str(row.cells[start:turn].count(str(days[index]))) for start in (0, first))
        for row in table.rows
        for index in range(turn, len(days))
    ]
    is_used = any(cell.isdecimal() for row in table.rows for cell in row.cells[turn:])
    return len(days) - turn if is_used and sum(agree) >= 0.8 * len(agree) else 0


def _join(table: Table, more: Table) -> bool:
    """Add `more` to `table`, if it is its next page or its next days."""
    names = {row.name for row in table.rows}
    again = 2 * sum(row.name in names for row in more.rows) > len(more.rows)
    if not again and [m.day for m in more.marks] == [m.day for m in table.marks]:
        pairs = zip(table.marks, more.marks, strict=True)
        if any(a.date and b.date and a.date != b.date for a, b in pairs):
            return False
        table.rows += more.rows
    elif again and more.header.continues(table.header) and len(more.marks) < SHORTEST_MONTH:
        _extend(table, more)
    else:
        return False
    table.skipped += more.skipped
    table.question = table.question or more.question
    return True


def _extend(table: Table, more: Table) -> None:
    waiting = defaultdict(list)
    for row in more.rows:
        waiting[row.name].append(row)
    before, after = ("",) * len(table.marks), ("",) * len(more.marks)
    table.rows = [
        replace(
            row, cells=row.cells + (hers.pop(0).cells if (hers := waiting[row.name]) else after)
        )
        for row in table.rows
    ] + [replace(row, cells=before + row.cells) for hers in waiting.values() for row in hers]
    table.marks += more.marks
    table.events += more.events
    table.header = more.header
    capacity.check_count(_("the number of days"), len(table.marks), capacity.MOST_DAYS)
    capacity.check_count(_("the number of nurses"), len(table.rows), capacity.MOST_NURSES)
