"""The rosters on a sheet: each a row of days with the nurses under it."""

from bisect import bisect
from collections import defaultdict
from dataclasses import dataclass, field, replace

from solver import capacity
from solver.formats.sheets.cells import UNSAVED, Sheet
from solver.formats.sheets.columns import Columns, find_columns
from solver.formats.sheets.entries import Entry, day_cells, entries
from solver.formats.sheets.headers import SHORTEST_MONTH, WEEK, Header, find_headers
from solver.formats.sheets.keys import KEY, NO_NURSE, key_column
from solver.formats.sheets.listings import as_grid
from solver.formats.sheets.marks import Mark
from solver.formats.sheets.nurses import Role, roles
from solver.formats.sheets.reading import Answers, Question, Row
from solver.formats.sheets.vocabulary import heading_of, is_numeric, says, unframed
from solver.formats.sheets.work import Work
from solver.language import _

_TITLE_ROWS = 12


@dataclass
class Table:
    sheet: Sheet
    header: Header
    marks: list[Mark]
    titles: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    events: list[str] = field(default_factory=list)
    skipped: list[tuple[int, str]] = field(default_factory=list)
    question: Question | None = None
    is_ours: bool = False
    columns: Columns | None = None

    @property
    def symbols(self) -> list[str]:
        return [cell for row in self.rows for cell in row.cells if cell]


def find_tables(sheet: Sheet, answers: Answers, work: Work) -> list[Table]:
    """Days run across, or else down."""
    sheet = as_grid(sheet, answers.get("order")) or sheet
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
        table = _table(sheet, header, body, answers, before)
        if totals := _numeric_totals(table):
            header.marks = dict(list(header.marks.items())[:-totals])
            table = _table(sheet, header, body, answers, before)
        if table.rows and not (tables and _join(tables[-1], table)):
            tables.append(table)
    return tables


def _table(
    sheet: Sheet, header: Header, body: list[int], answers: Answers, before: Table | None
) -> Table:
    capacity.check_count(_("the number of days"), len(header.marks), capacity.MOST_DAYS)
    table = Table(sheet, header, list(header.marks.values()))
    first, last = min(header.marks), max(header.marks) + header.width - 1
    near = [header.row + offset for offset in (0, 1, -1, 2, -2)]
    near = [
        row for row in near if row <= header.row or row in header.rows or _only_headings(sheet, row)
    ]
    # Names stand left of the days, or failing that right of them.
    answer = answers.get("names")
    columns = before.columns if before and min(before.header.marks) == first else None
    columns = columns or find_columns(sheet, near, body, lambda column: column < first, answer)
    columns = columns or find_columns(sheet, near, body, lambda column: column > last, answer)
    if not columns:
        return table
    after = max(row.line for row in before.rows) if before else 0
    table.columns, table.titles = columns, _titles(sheet, header, columns, after)
    columns = _with_keys_at_right(sheet, header, columns)
    days = _day_columns(sheet, header)
    found = entries(sheet, [row for row in body if row not in near], columns, days)
    judged = list(zip(found, roles(found), strict=True))
    if keys := key_column(sheet, header.row, last):
        table.is_ours = True
        judged = [(e, _keyed(e, role, sheet.text(e.row, keys))) for e, role in judged]
    nurses = [entry for entry, role in judged if role is Role.NURSE]
    table.question = columns.question or _choose_lines(nurses, answers.get("line"))
    table.rows, table.skipped = staff_rows(sheet, judged, columns)
    above = [row for row in range(header.row - 3, header.row) if row in sheet.lines]
    events = [entry.cells for entry, role in judged if role is Role.EVENTS] + [
        day_cells(sheet, row, days)
        for row in above
        if any(says("events", text) for column, text in sheet.lines[row].items() if column < first)
    ]
    table.events = [" ".join(filter(None, day)) for day in zip(*events, strict=True)]
    table.events = table.events or [""] * len(days)
    return table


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


def _keyed(entry: Entry, role: Role, key: str) -> Role:
    """In our own workbook the hidden keys say who is a nurse, whatever she is called."""
    if KEY.match(key):
        return Role.NURSE
    if key != NO_NURSE or role is Role.EVENTS:
        return role
    return Role.OTHER if entry.values else Role.HEADING


def _only_headings(sheet: Sheet, row: int) -> bool:
    return any(says("name", text) for text in sheet.lines.get(row, {}).values())


def _with_keys_at_right(sheet: Sheet, header: Header, columns: Columns) -> Columns:
    """A team, job or number may stand right of the days, among the totals."""
    last, line = max(header.marks), sheet.lines[header.row]
    if key_column(sheet, header.row, last):
        return columns
    keys = {column: heading_of(text) for column, text in line.items() if column > last}
    known = {column: key for column, key in keys.items() if key in ("team", "job", "number")}
    return replace(columns, details=columns.details | known)


def _day_columns(sheet: Sheet, header: Header) -> list[list[int]]:
    """Where a day has several columns, all but those headed as actual."""
    starts, width = list(header.marks), header.width
    under = range(header.row + 1, header.row + 3)
    return [
        [
            column
            for column in range(start, min(start + width, following))
            if width == 1 or not any(says("unplanned", sheet.text(row, column)) for row in under)
        ]
        or [start]
        for start, following in zip(starts, [*starts[1:], starts[-1] + width], strict=True)
    ]


def _titles(sheet: Sheet, header: Header, columns: Columns, after: int) -> list[str]:
    """The text over the table and in its corner, a row at a time, as a date may span cells."""
    first, last = min(header.marks), max(header.marks)
    if sheet.is_turned:
        upright = sheet.turned.lines
        # A nurse may be called May, so of the names' row only the corner counts.
        texts = [
            sheet.text(header.row, row) if row in columns.names else " ".join(upright[row].values())
            for row in list(upright)[:_TITLE_ROWS]
            if row < first
        ]
        return [text[: capacity.MOST_CELL_LENGTH] for text in texts]
    rows = [row for row in sheet.lines if after < row <= max(header.rows)][-_TITLE_ROWS:]
    return [
        " ".join(
            text
            for column, text in sheet.lines[row].items()
            if row not in header.rows or not first <= column <= last
        )[: capacity.MOST_CELL_LENGTH]
        for row in rows
    ]


def _choose_lines(nurses: list[Entry], answer: str | None) -> Question | None:
    """Of two unlabelled lines the upper is the plan, unless the lower looks more like one."""
    upper = [cell for entry in nurses for cell in entry.values]
    lower = [cell for entry in nurses for cell in entry.second if cell and not is_numeric(cell)]
    paired = sum(bool(entry.second) for entry in nurses)
    if len(lower) <= 2 * len(upper) or 2 * paired < len(nurses) or answer == "upper":
        return None
    if upper and answer != "lower":
        choices = [("upper", _("The upper line")), ("lower", _("The lower line"))]
        return Question("line", _("each nurse has two lines; which is to be read?"), choices)
    for entry in nurses:
        entry.cells = entry.second or [""] * len(entry.cells)
    return None


def staff_rows(
    sheet: Sheet, judged: list[tuple[Entry, Role]], columns: Columns
) -> tuple[list[Row], list[tuple[int, str]]]:
    """The nurses, with teams and merged cells filled down, and the labels that were passed over."""
    rows, skipped = [], []
    heading: dict[str, str] = {}
    above: dict[int, tuple[str, float]] = {}
    for entry, role in judged:
        for column, text in entry.details.items():
            span = sheet.merge(entry.row, column).rows
            goes_on = columns.details[column] == "team" and span == 1 and _opens(judged, column)
            above[column] = text, float("inf") if goes_on else entry.row + span
        if role is Role.HEADING:
            heading = {"job" if says("job", entry.name) else "team": unframed(entry.name)}
        elif role is Role.NURSE and entry.row not in sheet.hidden_rows:
            details = {
                columns.details[column]: text
                for column, (text, until) in sorted(above.items(), reverse=True)
                if entry.row < until and column not in sheet.hidden_columns and text != UNSAVED
            }
            rows.append(Row(entry.name, tuple(entry.cells), entry.row, heading | details))
        elif role is not Role.EVENTS:
            skipped.append((entry.row, entry.name))
    return rows, skipped


def _opens(judged: list[tuple[Entry, Role]], column: int) -> bool:
    """Whether a column names each team once, beside its first nurse."""
    seen = set()
    for entry, role in judged:
        if role is Role.NURSE and (text := entry.details.get(column)):
            if text in seen:
                return False
            seen.add(text)
    return True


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
