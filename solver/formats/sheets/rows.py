"""The nurses' rows, with what stands beside and above their names."""

from solver.formats.sheets.cells import UNSAVED, Sheet
from solver.formats.sheets.columns import Columns
from solver.formats.sheets.entries import Entry
from solver.formats.sheets.nurses import Role
from solver.formats.sheets.reading import Row
from solver.formats.sheets.vocabulary import says, unframed


def staff_rows(
    sheet: Sheet, judged: list[tuple[Entry, Role]], columns: Columns
) -> tuple[list[Row], list[tuple[int, str]]]:
    """The nurses, with teams and merged cells filled down, and the labels that were passed over."""
    rows, skipped = [], []
    heading: dict[str, str] = {}
    above: dict[int, tuple[str, float]] = {}
    teams = {c for c, key in columns.details.items() if key == "team" and _opens(judged, c)}
    for entry, role in judged:
        for column, text in entry.details.items():
            span = sheet.merge(entry.row, column).rows
            goes_on = column in teams and span == 1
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
