"""One ward and one period: everything that a roster is built from and judged by."""

from __future__ import annotations

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING

from solver.selectors import OFF, Record, ShiftSet

if TYPE_CHECKING:
    from solver.rules.base import Rule

MINUTES_PER_DAY = 24 * 60
SATURDAY = 5

Roster = Mapping[str, tuple[str | None, ...]]
"""For each nurse's id, a shift id per day. None, or a missing nurse, is not decided yet."""


class ShiftKind(StrEnum):
    OFF = "off"
    """The regular day off."""
    WORK = "work"
    SEMINAR = "seminar"
    """Work that is not cover. Placed only where it is locked or requested."""
    LEAVE = "leave"
    """Free, but not a regular day off. Placed only where it is locked or requested."""


@dataclass(frozen=True, kw_only=True)
class Shift(Record):
    id: str
    symbol: str = ""
    name: str = ""
    colour: str = ""
    """As #rrggbb."""
    kind: ShiftKind = ShiftKind.WORK
    start: int | None = None
    """Minutes after the midnight that opens the shift's column. Past 1440 is the next day."""
    end: int | None = None
    paid_minutes: int = 0
    night: bool = False
    """Counts as one night. Of a night written over two days, only the first part does."""
    duty_of: str | None = None
    """The shift that this duty is done in, and counts toward."""
    continues: str | None = None
    """The shift on the day before with which this is one stretch of duty."""
    halves: tuple[str, str] | None = None
    """A day split between two shifts, such as work and leave. It counts half for each."""

    @property
    def is_work(self) -> bool:
        return self.kind in (ShiftKind.WORK, ShiftKind.SEMINAR)

    @property
    def is_fixed_entry(self) -> bool:
        """Whether people enter this shift, rather than the search."""
        return self.kind in (ShiftKind.SEMINAR, ShiftKind.LEAVE) or self.halves is not None


PLAIN_DAY_OFF = Shift(id=OFF, kind=ShiftKind.OFF)


@dataclass(frozen=True, kw_only=True)
class Group(Record):
    id: str
    name: str = ""
    team: bool = False
    """Teams divide the grid's rows. Other groups are skills and roles."""


@dataclass(frozen=True)
class Membership(Record):
    group: str
    since: dt.date | None = None
    until: dt.date | None = None


@dataclass(frozen=True)
class CarriedRun(Record):
    """For how many days in a row, up to the eve of the period, a nurse had one of `shifts`."""

    shifts: ShiftSet
    days: int


@dataclass(frozen=True, kw_only=True)
class Nurse(Record):
    id: str
    name: str = ""
    groups: tuple[Membership, ...] = ()
    contract: int = 100
    """Percent of full time."""
    joins: dt.date | None = None
    leaves: dt.date | None = None
    """Her last day on the ward."""
    history: tuple[str | None, ...] = ()
    """Her shifts on the days before the period, oldest first."""
    runs: tuple[CarriedRun, ...] | None = None
    """Runs stated outright, any other being unknown. None takes them from `history`."""


@dataclass(frozen=True, kw_only=True)
class Problem:
    name: str = ""
    start: dt.date
    days: int
    shifts: tuple[Shift, ...]
    """The regular day off comes first."""
    groups: tuple[Group, ...] = ()
    nurses: tuple[Nurse, ...]
    holidays: tuple[dt.date, ...] = ()
    """Public holidays, those just before and after the period included."""
    rules: tuple[Rule, ...] = ()
    """Requests too."""
    locks: Roster = field(default_factory=dict)
    """The cells that no search may move."""
    roster: Roster = field(default_factory=dict)
    """The roster as it stands. A search starts here, and prefers it among equals."""

    def date(self, day: int) -> dt.date:
        return self.start + dt.timedelta(days=day)

    def day(self, date: dt.date) -> int:
        return (date - self.start).days

    @cached_property
    def dates(self) -> tuple[dt.date, ...]:
        return tuple(self.date(day) for day in range(self.days))

    def is_holiday(self, date: dt.date) -> bool:
        """Whether `date` is a Saturday, a Sunday or a public holiday."""
        return date.weekday() >= SATURDAY or date in self.holidays

    @cached_property
    def shift_index(self) -> dict[str, int]:
        return {shift.id: index for index, shift in enumerate(self.shifts)}

    @cached_property
    def nurse_index(self) -> dict[str, int]:
        return {nurse.id: index for index, nurse in enumerate(self.nurses)}

    def shift(self, shift_id: str) -> Shift:
        return self.shifts[self.shift_index[shift_id]]

    def nurse(self, nurse_id: str) -> Nurse:
        return self.nurses[self.nurse_index[nurse_id]]
