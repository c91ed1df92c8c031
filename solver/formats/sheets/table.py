"""One row of days and the nurses under it."""

from dataclasses import dataclass, field, replace

from solver import capacity
from solver.formats.sheets.cells import Sheet
from solver.formats.sheets.columns import Columns, find_columns
from solver.formats.sheets.entries import Entry, day_cells, entries
from solver.formats.sheets.headers import Header
from solver.formats.sheets.keys import KEY, NO_NURSE, key_column
from solver.formats.sheets.marks import Mark
from solver.formats.sheets.nurses import Role, roles
from solver.formats.sheets.reading import Answers, Question, Row
from solver.formats.sheets.rows import staff_rows
from solver.formats.sheets.vocabulary import heading_of, is_numeric, says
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


def read_table(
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
    if not columns and heading_of(sheet.text(header.row, first - 1)) == "number":
        columns = Columns((first - 1,), {}, None, None)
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
