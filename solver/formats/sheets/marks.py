"""What one cell of a date row says: a day of the month, and perhaps more."""

import datetime as dt
import re
from functools import lru_cache
from typing import NamedTuple

from solver.formats.sheets.calendar_words import month_words, weekday_words, western
from solver.formats.sheets.numbers import EPOCH

ORDERS = ("dmy", "mdy", "ymd")
YEARS = range(1990, 2101)
_LONGEST = 48
_NUMERAL = re.compile("[0-9]|[一二三四五六七八九十]日")
_TIME = re.compile(r"[t ]\d\d?:\d\d(:\d\d(\.\d+)?)?\s*([ap]m)?\s*(z|utc|[+-]\d\d:?\d\d)?$")
_KANJI_DATE = re.compile(r"(?:(\d{1,4})\s*年\s*)?(\d\d?)\s*月\s*(\d\d?)\s*日?")
_DAY_SUFFIX = re.compile(r"(?<=\d)(\s*日(?!曜)|(st|nd|rd|th|er|o)\b)")
_FILLERS = {"day", "of", "de", "den", "le", "the", "振", "休", "振休", "元日", "ph", "bh"}


class Mark(NamedTuple):
    day: int
    month: int | None = None
    year: int | None = None
    weekdays: frozenset[int] = frozenset()
    """Those that it may be. Empty when the sheet doesn't say."""

    @property
    def date(self) -> dt.date | None:
        return dt.date(self.year, self.month, self.day) if self.year and self.month else None


def could_be_day(text: str) -> bool:
    """A quick look, which most cells fail."""
    if text.isdecimal():
        return len(text) in (1, 2, 8) or (len(text) == 5 and "3" <= text[0] <= "7")
    return len(text) <= _LONGEST and bool(_NUMERAL.search(text))


@lru_cache(2**12)
def marks_of(text: str) -> tuple[Mark | None, ...]:
    """The cell's meaning in each of the `ORDERS`, since only its neighbours can tell which."""
    nothing = (None,) * len(ORDERS)
    if not could_be_day(text):
        return nothing
    text = _TIME.sub("", western(text)).replace("祝日", " ").replace("祝", " ")
    spelled = _KANJI_DATE.search(text)
    rest = text.replace(spelled[0], " ") if spelled else _DAY_SUFFIX.sub(" ", text)
    digits = re.findall("[0-9]+", rest)
    words = [word for word in re.findall(r"[^\W\d_]+", rest) if word not in _FILLERS]
    month = None
    if len(digits) < 3 and (named := [word for word in words if word in month_words()]):
        month = month_words()[named[-1]]
        words.remove(named[-1])
    weekdays = next(filter(None, map(weekday_words().get, words)), frozenset[int]())
    if spelled:
        year = spelled[1] and int(spelled[1])
        # A short year before 年 may be of an era, so the title must say.
        year = year if year and year in YEARS else None
        return (_mark(int(spelled[3]), int(spelled[2]), year, weekdays),) * len(ORDERS)
    if words and not weekdays:
        return nothing
    return tuple(_ordered(digits, month, weekdays, order) for order in ORDERS)


def _ordered(
    digits: list[str], month: int | None, weekdays: frozenset[int], order: str
) -> Mark | None:
    if len(digits) == 2 and digits[1] == "0":
        digits = digits[:1]  # A whole number, written as "1.0".
    if len(digits) == 1 and len(only := digits[0]) == 5:
        date = EPOCH + dt.timedelta(days=int(only))
        return _mark(date.day, date.month, date.year, weekdays)
    if len(digits) == 1 and len(only := digits[0]) == 8:
        cuts = (4, 6) if order == "ymd" else (2, 4)
        digits = [only[: cuts[0]], only[cuts[0] : cuts[1]], only[cuts[1] :]]
    fields = order.replace("m", "") if month else order
    if len(digits) < len(fields):
        fields = fields.replace("y", "")
    if len(digits) < len(fields):
        fields = "d"
    if len(digits) != len(fields):
        return None
    parts = dict(zip(fields, map(int, digits), strict=True))
    year = parts.get("y")
    if year is not None and year < 100:
        year += 2000
    return _mark(parts["d"], parts.get("m", month), year, weekdays)


def _mark(day: int, month: int | None, year: int | None, weekdays: frozenset[int]) -> Mark | None:
    if not (1 <= day <= 31 and month in (None, *range(1, 13)) and (year is None or year in YEARS)):
        return None
    try:
        dt.date(year or 2000, month or 1, day if year else 1)
    except ValueError:
        return None
    return Mark(day, month, year, weekdays)


def step(before: Mark, after: Mark) -> int | None:
    """How many days `after` comes after `before`. A month of unknown length ends when it must."""
    if before.date and after.date:
        return (after.date - before.date).days
    turns = after.day < before.day
    if before.month and after.month and (after.month - before.month) % 12 != turns:
        return None
    return after.day + max(28 - before.day, 0) if turns else after.day - before.day
