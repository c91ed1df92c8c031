"""A workbook or a CSV file as the text that its cells show."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

UNSAVED = "\ufffc"
"""Stands for a formula whose value was not saved."""
_INVISIBLE = re.compile("[\u00ad\u200b\u2060\ufeff\ufffc]")

Line = dict[int, str]
"""The filled cells of a row, by column. Rows and columns count from 1."""


def tidy(text: str) -> str:
    """One width for letters and digits, and single spaces only between words."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def folded(text: str) -> str:
    """What is left to compare with width, spaces and case aside."""
    return tidy(text).casefold().replace(" ", "")


def column_letters(column: int) -> str:
    before, last = divmod(column - 1, 26)
    return (column_letters(before) if before else "") + chr(ord("A") + last)


class Merge(NamedTuple):
    rows: int
    columns: int


@dataclass(eq=False)
class Sheet:
    name: str = ""
    lines: dict[int, Line] = field(default_factory=dict)
    """Only rows that hold something, in order. Real dates are written as in ISO 8601."""
    merges: dict[tuple[int, int], Merge] = field(default_factory=dict)
    """By the row and column of the first cell."""
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    is_turned: bool = False

    def text(self, row: int, column: int) -> str:
        line = self.lines.get(row)
        return line.get(column, "") if line else ""

    def merge(self, row: int, column: int) -> Merge:
        return self.merges.get((row, column)) or Merge(1, 1)

    def place(self, row: int, column: int) -> str:
        """A cell's address as the user sees it."""
        row, column = (column, row) if self.is_turned else (row, column)
        return f"{column_letters(column)}{row}"

    @cached_property
    def turned(self) -> "Sheet":
        """With rows for columns."""
        lines: dict[int, Line] = defaultdict(dict)
        for row, line in self.lines.items():
            for column, text in line.items():
                lines[column][row] = text
        turned = Sheet(
            self.name,
            dict(sorted(lines.items())),
            {(column, row): Merge(*size[::-1]) for (row, column), size in self.merges.items()},
            self.hidden,
            self.hidden_columns,
            self.hidden_rows,
            not self.is_turned,
        )
        vars(turned)["turned"] = self
        return turned


@dataclass(frozen=True)
class Book:
    name: str
    """The file's name."""
    sheets: tuple[Sheet, ...]
    """A CSV file has one, with no name."""
