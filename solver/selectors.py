"""How a rule says which shifts, which nurses and which days it is about."""

import datetime as dt
from dataclasses import dataclass
from enum import StrEnum
from typing import ClassVar, Literal

OFF = "-"
"""The id of the regular day off."""
ANY_WORK = "@work"
"""In a ShiftSet: every shift that is work, seminars included."""
ANY_NIGHT = "@night"
"""In a ShiftSet: every shift marked as a night."""


class Record:
    """A piece of a ward file. A misspelt field is refused instead of being dropped."""

    __pydantic_config__: ClassVar[dict[str, object]] = {"extra": "forbid", "allow_inf_nan": False}


@dataclass(frozen=True)
class ShiftSet(Record):
    """Some shifts, or with `but` anything except them. A shift brings its duties along."""

    ids: tuple[str, ...] = ()
    but: bool = False

    @classmethod
    def of(cls, *ids: str) -> "ShiftSet":
        return cls(ids)

    def opposite(self) -> "ShiftSet":
        return ShiftSet(self.ids, not self.but)


ANYTHING = ShiftSet(but=True)
DAY_OFF = ShiftSet.of(OFF)
WORK = ShiftSet.of(ANY_WORK)
NIGHTS = ShiftSet.of(ANY_NIGHT)
FREE = WORK.opposite()
"""A day off or leave."""


@dataclass(frozen=True, kw_only=True)
class Who(Record):
    """The members of any of `groups` and the listed `nurses`; everyone if both are empty.

    `within` keeps those who are in all of its groups, `without` drops members of any.
    """

    groups: tuple[str, ...] = ()
    nurses: tuple[str, ...] = ()
    within: tuple[str, ...] = ()
    without: tuple[str, ...] = ()


class DayKind(StrEnum):
    WORKDAY = "workday"
    """Monday to Friday, unless a public holiday."""
    HOLIDAY = "holiday"
    """Saturday, Sunday or a public holiday."""
    PUBLIC_HOLIDAY = "public-holiday"
    EVE = "eve"
    """A workday that a holiday follows."""


@dataclass(frozen=True, kw_only=True)
class When(Record):
    """The days in any of `kinds`, `weekdays` (Monday is 0) or `dates`; every day if all are empty.

    The other fields narrow that down. `half` is the first or second half of the period.
    """

    kinds: tuple[DayKind, ...] = ()
    weekdays: tuple[int, ...] = ()
    dates: tuple[dt.date, ...] = ()
    since: dt.date | None = None
    until: dt.date | None = None
    half: Literal[1, 2] | None = None
    skip: tuple[dt.date, ...] = ()


EVERYONE = Who()
EVERY_DAY = When()
