"""What the reader gives back: a reading, or a question."""

import datetime as dt
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from solver.errors import InputError
from solver.language import _

Answers = Mapping[str, str]
"""By the key of the question."""


@dataclass(frozen=True)
class Row:
    name: str
    cells: tuple[str, ...]
    line: int
    details: dict[str, str] = field(default_factory=dict)
    """What stands beside the name: "team", "job", "number" and so on, or under its own heading."""


@dataclass(frozen=True)
class Reading:
    sheet: str
    sheets: tuple[str, ...]
    """All that hold a roster."""
    dates: tuple[dt.date, ...]
    first: dt.date
    """With `last`, the period proper: without the days shown of the months around it."""
    last: dt.date
    rows: tuple[Row, ...]
    events: dict[dt.date, str]
    legend: dict[str, str]
    """The meaning of each symbol that the file explains. "" is the blank."""
    skipped: tuple[tuple[int, str], ...]
    """The line and label of each row that was not taken for a nurse."""


class Question(InputError):
    """The file can be read in several ways. Read it again with an answer under `key`."""

    def __init__(self, key: str, text: str, choices: Iterable[tuple[str, str]] = ()) -> None:
        super().__init__(text)
        self.key = key
        self.text = text
        self.choices = tuple(choices)
        """Each is an answer and its label. For "month", any other YYYY-MM will do too."""


def no_values() -> InputError:
    return InputError(
        _("its formulas have no saved values; open it in Excel, enable editing, and save it again")
    )
