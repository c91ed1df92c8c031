"""A problem in numbers: selectors as bit masks and arrays, rosters as grids of shift indices."""

import datetime as dt
from collections.abc import Iterator
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from solver.problem import SATURDAY, Problem, Roster, Shift
from solver.selectors import ANY_NIGHT, ANY_WORK, DayKind, ShiftSet, When, Who

Bools = NDArray[np.bool_]
Ints = NDArray[np.int64]
Grid = NDArray[np.int8]
"""Nurses by days, holding shift indices."""

_Kind = TypeVar("_Kind")

UNDECIDED = -1
UNKNOWN = 1 << 62
"""The mask of a day that is not known, or not spent on the ward. No ShiftSet holds it."""


def indices(mask: int) -> list[int]:
    """The shifts in a mask."""
    return [index for index in range(mask.bit_length()) if mask >> index & 1]


def alike(rows: Bools) -> Iterator[tuple[list[int], list[int]]]:
    """Group equal rows, so that they share a template: (the rows, their true columns)."""
    groups: dict[bytes, list[int]] = {}
    for index, row in enumerate(rows):
        groups.setdefault(row.tobytes(), []).append(index)
    for members in groups.values():
        yield members, np.flatnonzero(rows[members[0]]).tolist()


class Frame:
    """What rules look up while they expand."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.days = problem.days
        self.every_shift = (1 << len(problem.shifts)) - 1
        self._rules: dict[type, list[Any]] = {}
        self._masks: dict[ShiftSet, int] = {}
        self._members: dict[Who, Bools] = {}
        self._chosen: dict[tuple[When, int], Bools] = {}

    def spend(self, steps: int) -> None:
        """A rule says here that it is about to do much in one piece. See `solver.expansion`."""

    def _is_in(self, shift: Shift, shifts: ShiftSet) -> bool:
        night = shift.night or (
            shift.duty_of is not None and self.problem.shift(shift.duty_of).night
        )
        return shifts.but != (
            shift.id in shifts.ids
            or shift.duty_of in shifts.ids
            or (shift.is_work and ANY_WORK in shifts.ids)
            or (night and ANY_NIGHT in shifts.ids)
        )

    def mask(self, shifts: ShiftSet) -> int:
        """The shifts of a set, a bit each. A split day goes with its working half."""
        if shifts not in self._masks:
            self._masks[shifts] = sum(
                1 << index
                for index, shift in enumerate(self.problem.shifts)
                if self._is_in(self._standing_for(shift, shifts), shifts)
            )
        return self._masks[shifts]

    def _standing_for(self, shift: Shift, shifts: ShiftSet) -> Shift:
        if shift.halves is None or shift.id in shifts.ids:
            return shift
        return max(map(self.problem.shift, shift.halves), key=lambda half: half.is_work)

    def other(self, mask: int) -> int:
        """Every shift outside `mask`."""
        return self.every_shift & ~mask

    def half_days(self, shifts: ShiftSet) -> dict[int, int]:
        """The masks of the shifts that give `shifts` one half day and two."""
        masks: dict[int, int] = {}
        for index, shift in enumerate(self.problem.shifts):
            parts = [shift, shift]
            if shift.halves and shift.id not in shifts.ids:
                parts = [self.problem.shift(half) for half in shift.halves]
            if halves := sum(self._is_in(part, shifts) for part in parts):
                masks[halves] = masks.get(halves, 0) | 1 << index
        return masks

    def rules_of(self, kind: type[_Kind]) -> list[_Kind]:
        """The problem's rules of one kind, which may be few among many requests."""
        if kind not in self._rules:
            self._rules[kind] = [rule for rule in self.problem.rules if isinstance(rule, kind)]
        return self._rules[kind]

    def _between(self, since: dt.date | None, until: dt.date | None) -> slice:
        first = self.problem.day(since) if since else 0
        last = self.problem.day(until) if until else self.days
        return slice(max(first, 0), max(last + 1, 0))

    @cached_property
    def present(self) -> Bools:
        """Nurses by days: who belongs to the ward."""
        present = np.zeros((len(self.problem.nurses), self.days), dtype=bool)
        for index, nurse in enumerate(self.problem.nurses):
            present[index, self._between(nurse.joins, nurse.leaves)] = True
        return present

    @cached_property
    def _groups(self) -> dict[str, Bools]:
        groups = {group.id: np.zeros_like(self.present) for group in self.problem.groups}
        for index, nurse in enumerate(self.problem.nurses):
            for member in nurse.groups:
                groups[member.group][index, self._between(member.since, member.until)] = True
        return groups

    def members(self, who: Who) -> Bools:
        """Nurses by days: who is on the ward and among `who`."""
        if who not in self._members:
            chosen = np.full_like(self.present, not who.groups and not who.nurses)
            chosen[[self.problem.nurse_index[nurse] for nurse in who.nurses]] = True
            for group in who.groups:
                chosen |= self._groups[group]
            for group in who.within:
                chosen &= self._groups[group]
            for group in who.without:
                chosen &= ~self._groups[group]
            self._members[who] = chosen & self.present
        return self._members[who]

    def _is_of_kind(self, date: dt.date, kind: DayKind) -> bool:
        is_holiday = self.problem.is_holiday
        match kind:
            case DayKind.WORKDAY:
                return not is_holiday(date)
            case DayKind.HOLIDAY:
                return is_holiday(date)
            case DayKind.PUBLIC_HOLIDAY:
                return date in self.problem.holidays
            case DayKind.EVE:
                return not is_holiday(date) and is_holiday(date + dt.timedelta(days=1))

    def chosen(self, when: When, first: int = 0) -> Bools:
        """For each day from `first`, which may lie in history, whether it is among `when`."""
        if (when, first) not in self._chosen:
            self._chosen[when, first] = self._choose(when, first)
        return self._chosen[when, first].copy()

    def _choose(self, when: When, first: int) -> Bools:
        days = np.arange(first, self.days)
        day_of = self.problem.day
        chosen = np.full(len(days), not (when.kinds or when.weekdays or when.dates))
        for weekday in when.weekdays:
            chosen |= (days + self.problem.start.weekday()) % 7 == weekday
        for kind in when.kinds:
            dates = map(self.problem.date, days.tolist())
            chosen |= np.array([self._is_of_kind(date, kind) for date in dates], dtype=bool)
        for dates_listed, value in ((when.dates, True), (when.skip, False)):
            listed = [day_of(date) - first for date in dates_listed]
            chosen[[offset for offset in listed if 0 <= offset < len(days)]] = value
        if when.since:
            chosen &= days >= day_of(when.since)
        if when.until:
            chosen &= days <= day_of(when.until)
        if when.half:
            chosen &= (days >= 0) & ((days < self.days // 2) == (when.half == 1))
        return chosen

    def saturdays(self, first: int = 0) -> range:
        return range(first + (SATURDAY - self.problem.date(first).weekday()) % 7, self.days, 7)

    def carried_run(self, nurse_index: int, mask: int) -> tuple[int, bool]:
        """The run of `mask` that a nurse brings along: its days, and whether its start is known."""
        nurse = self.problem.nurses[nurse_index]
        if nurse.runs is not None:
            stated = [run.days for run in nurse.runs if self.mask(run.shifts) == mask]
            return (stated[0], True) if stated else (0, False)
        for days, shift in enumerate(reversed(nurse.history)):
            if shift is None or not mask >> self.problem.shift_index[shift] & 1:
                return days, shift is not None
        return len(nurse.history), False

    def grid(self, roster: Roster) -> Grid:
        grid = np.full(self.present.shape, UNDECIDED, dtype=np.int8)
        index = self.problem.shift_index
        for nurse, row in roster.items():
            grid[self.problem.nurse_index[nurse]] = [
                UNDECIDED if shift is None else index[shift] for shift in row
            ]
        return grid

    def roster(self, grid: Grid) -> Roster:
        """The roster in `grid`. Days that a nurse is not on the ward are None."""
        ids = [*(shift.id for shift in self.problem.shifts), None]
        rows = np.where(self.present, grid, UNDECIDED).tolist()
        return {
            nurse.id: tuple(ids[shift] for shift in row)
            for nurse, row in zip(self.problem.nurses, rows, strict=True)
        }
