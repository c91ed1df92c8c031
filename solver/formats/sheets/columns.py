"""Which of the columns beside the days holds the names, and what the others hold."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from solver.formats.sheets.cells import Sheet, column_letters
from solver.formats.sheets.reading import Question
from solver.formats.sheets.vocabulary import heading_of, is_note, is_numeric, says
from solver.language import _

_CODE = re.compile(r"[A-Za-z]{0,3}[-_ ]?\d[\d-]*|\S+@\S+|.")
_MOST_CHOICES = 6
_SAMPLED_ROWS, _MOST_COLUMNS = 300, 60


@dataclass(frozen=True)
class Columns:
    names: tuple[int, ...]
    """One, or two for a family name and a given name."""
    details: dict[int, str]
    """Each other column's key: what it holds if that is known, or else its heading."""
    kinds: int | None
    """The column that says of each row whether it is planned or actual."""
    question: Question | None
    """What must be asked before `names` can be trusted."""


def find_columns(
    sheet: Sheet,
    heading_rows: Iterable[int],
    body: list[int],
    beside: Callable[[int], bool],
    answer: str | None,
) -> Columns | None:
    """Among the columns that are `beside` the days. None if no column looks like names."""
    values: dict[int, list[str]] = defaultdict(list)
    for row in body[:_SAMPLED_ROWS]:
        for column, text in sheet.lines[row].items():
            if beside(column) and (column in values or len(values) < _MOST_COLUMNS):
                values[column].append(text)
    rows = list(heading_rows)
    headings = {column: _heading(sheet, rows, column) for column in sorted(values)}
    keys = {column: heading_of(heading) for column, heading in headings.items()}
    kinds = next((column for column in keys if _holds_kinds(values[column])), None)
    keys.pop(kinds or 0, None)
    names = {column: _names_among(values[column]) for column in keys}
    options = _headed(keys, headings, values, names) or _unheaded(keys, headings, names)
    if not options:
        return None
    labelled = {_answer_for(sheet, option): option for option in options}
    chosen = labelled.get((answer or "").upper().replace(" ", ""))
    question = None
    if not chosen and len(options) > 1:
        choices = [
            (key, ", ".join(_samples(sheet, body, option))) for key, option in labelled.items()
        ]
        question = Question("names", _("which of these are the nurses' names?"), choices)
    chosen = chosen or options[0]
    details = {}
    for column, key in keys.items():
        if column not in chosen:
            key = "" if key in ("name", "part") else key
            details[column] = key or _key_by_content(values[column], headings[column], column)
    return Columns(chosen, details, kinds, question)


def _heading(sheet: Sheet, rows: list[int], column: int) -> str:
    """The nearest known word over a column, or else the text in the first row given."""
    texts = [text for row in rows if (text := sheet.text(row, column))]
    return next(filter(heading_of, texts), sheet.text(rows[0], column) if rows else "")


def _holds_kinds(texts: list[str]) -> bool:
    planned = sum(says("planned", text) for text in texts)
    others = sum(says("unplanned", text) for text in texts)
    return bool(planned and others) and planned + others >= 0.6 * len(texts)


def _names_among(texts: list[str]) -> list[str]:
    kinds = ("job", "team", "aside", "events", "shift")
    return [
        text
        for text in texts
        if not (is_numeric(text) or is_note(text) or any(says(kind, text) for kind in kinds))
    ]


def _are_parts(names: list[str], beside: list[str]) -> bool:
    """Whether two columns look like the halves of names."""
    return len(beside) >= 0.6 * len(names) > 0 and all(
        sum(" " in text or bool(re.search(r"\d", text)) for text in texts) <= 0.2 * len(texts)
        and len(set(texts)) >= 0.6 * len(texts)
        and not all(len(text) == 1 and text.isascii() for text in texts)
        for texts in (names, beside)
    )


def _headed(
    keys: dict[int, str],
    headings: dict[int, str],
    values: dict[int, list[str]],
    names: dict[int, list[str]],
) -> list[tuple[int, ...]]:
    named = [column for column, key in keys.items() if key in ("name", "part")]
    if not named:
        return []
    first = max(named, key=lambda column: (2 * len(names[column]) > len(values[column]), -column))
    after = first + 1
    if after in named and "part" in (keys[first], keys[after]):
        return [(first, after)]
    if headings.get(after) == "" and after in names:
        # One heading over two columns: the halves of a name, or a job or number and the name.
        if _are_parts(names[first], names[after]):
            return [(first, after)]
        if len(set(names[after])) > 2 * len(set(names[first])):
            return [(after,)]
    return [(first,)]


def _unheaded(
    keys: dict[int, str], headings: dict[int, str], names: dict[int, list[str]]
) -> list[tuple[int, ...]]:
    def worth(column: int) -> float:
        return sum(0.4 if _CODE.fullmatch(text) else 1 for text in set(names[column]))

    worths = {column: worth(column) for column, key in keys.items() if not key}
    best = max(worths.values(), default=0)
    rivals = [column for column, each in worths.items() if each > 0.75 * best][:_MOST_CHOICES]
    # The same names may stand twice.
    rivals = list({tuple(names[column]): column for column in reversed(rivals)}.values())[::-1]
    full = [c for c in rivals if 2 * sum(" " in name for name in names[c]) > len(names[c])]
    options: list[tuple[int, ...]] = [(column,) for column in full or rivals]
    if not full and len(rivals) == 2 and _are_parts(names[rivals[0]], names[rivals[1]]):
        options.insert(0, tuple(rivals))
    return options


def _key_by_content(texts: list[str], heading: str, column: int) -> str:
    if heading:
        return heading
    for key in ("job", "team"):
        if 2 * sum(says(key, text) for text in texts) > len(texts):
            return key
    if len(set(texts)) == len(texts) > 1 and all(map(str.isdecimal, texts)):
        return "number"
    return column_letters(column)


def _answer_for(sheet: Sheet, option: tuple[int, ...]) -> str:
    return "+".join(map(str if sheet.is_turned else column_letters, option))


def _samples(sheet: Sheet, body: list[int], option: tuple[int, ...]) -> list[str]:
    return [name for row in body if (name := name_at(sheet, row, option))][:3]


def name_at(sheet: Sheet, row: int, columns: tuple[int, ...]) -> str:
    return " ".join(filter(None, (sheet.text(row, column) for column in columns)))
