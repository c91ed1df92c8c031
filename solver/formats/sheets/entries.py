"""The lines under a header, gathered into one entry for each label."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from solver.formats.sheets.cells import Sheet
from solver.formats.sheets.columns import Columns, name_at
from solver.formats.sheets.vocabulary import is_kana, is_numeric, says


@dataclass
class Entry:
    """A label and what stands beside it. It may yet turn out to be a count or a note."""

    row: int
    name: str
    cells: list[str]
    details: dict[int, str]
    """By column. Only what is written on its own lines."""
    is_banner: bool = False
    """Its label stands outside the names' column, or is merged across the days."""
    second: list[str] = field(default_factory=list)
    """The cells of an unlabelled line right under it."""

    @property
    def values(self) -> list[str]:
        return [cell for cell in self.cells if cell]


def entries(sheet: Sheet, body: list[int], columns: Columns, days: list[list[int]]) -> list[Entry]:
    """`days` has the columns of each day."""
    found: list[Entry] = []
    for rows in _groups(sheet, body, columns):
        read = next((row for row in rows if _is_planned(sheet, row, columns)), rows[0])
        labels = [name for row in rows if (name := name_at(sheet, row, columns.names))]
        name = min(labels, key=lambda text: says("job", text) or is_numeric(text), default="")
        details = {
            column: text
            for row in reversed(rows)
            for column, text in sheet.lines[row].items()
            if column in columns.details
        }
        if not columns.kinds and any(says("actual", text) for text in (name, *details.values())):
            continue
        entry = Entry(read, name, day_cells(sheet, read, days), details)
        label = next(iter(sheet.lines[read]))
        reaches = label + sheet.merge(read, label).columns
        if name:
            entry.is_banner = bool(days) and label <= columns.names[0] < days[0][0] < reaches
            found.append(entry)
        elif found and read == found[-1].row + 1 and not found[-1].is_banner and not details:
            found[-1].second = entry.cells
        elif details:
            entry.name, entry.is_banner = details[min(details)], True
            found.append(entry)
    return _named_from_below(found)


def _named_from_below(found: list[Entry]) -> list[Entry]:
    """A form may have the shifts beside a job, a number or a name's reading, over the name."""

    def is_caption(text: str) -> bool:
        return says("job", text) or is_numeric(text) or is_kana(text)

    pairs = [
        (upper, lower)
        for upper, lower in pairwise(found)
        if lower.row == upper.row + 1
        and 2 * len(lower.values) < len(upper.values)
        and is_caption(upper.name)
        and not (is_caption(lower.name) or lower.is_banner)
    ]
    if len(pairs) < 2 or 3 * len(pairs) <= len(found):
        return found
    for upper, lower in pairs:
        upper.name, upper.second = lower.name, lower.cells
        upper.details = lower.details | upper.details
    taken = {lower.row for _upper, lower in pairs}
    return [entry for entry in found if entry.row not in taken]


def _is_planned(sheet: Sheet, row: int, columns: Columns) -> bool:
    return columns.kinds is not None and says("planned", sheet.text(row, columns.kinds))


def _groups(sheet: Sheet, body: list[int], columns: Columns) -> Iterator[list[int]]:
    """Each line alone, or a nurse's planned and actual lines together."""
    group: list[int] = []
    seen: set[str] = set()
    for row in body:
        kind = sheet.text(row, columns.kinds or 0)
        kind = kind if says("planned", kind) or says("unplanned", kind) else ""
        # The kind of line that opened a nurse's group opens the next one too.
        if group and not (kind and seen and kind not in seen and row == group[-1] + 1):
            yield group
            group, seen = [], set()
        group.append(row)
        seen |= {kind} - {""}
    if group:
        yield group


def day_cells(sheet: Sheet, row: int, days: list[list[int]]) -> list[str]:
    """A merged cell counts for every day that it covers. Halves of a day are joined by "/"."""
    line, cells = sheet.lines.get(row, {}), []
    merged, until = "", 0
    for columns in days:
        texts = []
        for column in columns:
            if text := line.get(column):
                size = sheet.merges.get((row, column))
                merged, until = text, column + size.columns if size else 0
            if text or column < until:
                texts.append(merged)
        cells.append("/".join(text for text, _same in groupby(texts)) if texts else "")
    return cells
