"""Totals that follow edits in Excel, and show their values where nothing recalculates."""

import datetime as dt
import io
import re
import zipfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from solver.formats.sheets.numbers import EPOCH, plain
from solver.frame import Frame, indices
from solver.selectors import ShiftSet

# openpyxl writes a formula or a value, never both. So the value rides behind this mark until
# `with_values` moves it to its place in the saved file.
_MARK = "\ue000"
_MARKED = re.compile(rf"{_MARK}([-+.e0-9]+)</f><v ?(?:/>|></v>)".encode())
_LONGEST = 8000
"""Excel refuses a longer formula."""

Weights = Mapping[str, float]
"""By shift."""


class Formula(NamedTuple):
    text: str | None
    """None where no formula can give the value."""
    value: float

    @property
    def written(self) -> str | float:
        if not self.text or len(self.text) > _LONGEST:
            return self.value
        return f"={self.text}{_MARK}{plain(self.value)}"


def with_values(saved: bytes) -> bytes:
    mended = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(saved)) as source,
        zipfile.ZipFile(mended, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for part in source.namelist():
            target.writestr(part, _MARKED.sub(rb"</f><v>\1</v>", source.read(part)))
    return mended.getvalue()


def day_parts(frame: Frame, shifts: ShiftSet) -> Weights:
    """How much of a day each shift gives to `shifts`, as the rules count it."""
    return {
        frame.problem.shifts[index].id: halves / 2
        for halves, mask in frame.half_days(shifts).items()
        for index in indices(mask)
    }


def whole_days(frame: Frame, shifts: ShiftSet) -> Weights:
    return {frame.problem.shifts[index].id: 1 for index in indices(frame.mask(shifts))}


@dataclass
class RosterCells:
    """Where the roster's cells are, for formulas that count them."""

    sheet: str
    symbols: dict[str, str]
    date_row: int
    first_column: int
    last_column: int
    first_row: int = 0
    last_row: int = 0
    keys: dict[int, str] = field(default_factory=dict)
    """What the hidden column says of each nurse, by her position in the problem."""

    @property
    def key_column(self) -> int:
        return self.last_column + 1

    def area(self, top: int, left: int, bottom: int, right: int) -> str:
        """As another sheet refers to it."""
        corners = (f"${get_column_letter(left)}${top}", f"${get_column_letter(right)}${bottom}")
        return f"'{self.sheet}'!{':'.join(corners)}"

    def column(self, column: int) -> str:
        return self.area(self.first_row, column, self.last_row, column)

    def hers(self, nurse: int, day: int | None = None) -> str:
        """Her days, or one of them. Found by her key, so that sorting the roster does no harm."""
        row = f'MATCH("{self.keys[nurse]}",{self.column(self.key_column)},0)'
        if day is not None:
            return f"INDEX({self.column(self.first_column + day)},{row})"
        days = self.area(self.first_row, self.first_column, self.last_row, self.last_column)
        return f"INDEX({days},{row},0)"

    def on(self, dates: Iterable[dt.date]) -> str:
        """A factor that leaves only these dates of a row."""
        serials = ",".join(str((date - EPOCH).days) for date in dates)
        header = self.area(self.date_row, self.first_column, self.date_row, self.last_column)
        return f"ISNUMBER(MATCH({header},{{{serials or 0}}},0))"

    def count(self, cells: str, weights: Weights, only: str = "", *, down: bool = False) -> str:
        """The sum of `weights` over a row of cells, or `down` a column. "" if it can't be told.

        COUNTIF would take "*" and "?" for wildcards, ">" for a test, and "d" for "D".
        """
        weights = {shift: weight for shift, weight in weights.items() if weight}
        symbols = [self.symbols[shift] for shift in weights]
        others = {symbol for shift, symbol in self.symbols.items() if shift not in weights}
        if len(set(symbols) - others) < len(symbols) or not all(map(str.isprintable, symbols)):
            return ""
        if not weights:
            return "0"
        between = "," if down else ";"
        quoted = ('"{}"'.format(symbol.replace('"', '""')) for symbol in symbols)
        lists = [between.join(quoted), between.join(map(plain, weights.values()))]
        texts, factors = (f"{{{each}}}" if len(symbols) > 1 else each for each in lists)
        # Joined to "", a symbol that was typed as a number is text again.
        matched = f'EXACT({cells}&"",{texts})'
        return f"SUMPRODUCT({'*'.join(filter(None, (matched, factors, only)))})"
