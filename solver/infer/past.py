"""Past rosters, and the counts that rules are read from."""

import datetime as dt
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from solver.frame import UNDECIDED, Bools, Frame, Ints
from solver.problem import Problem, Shift, ShiftKind
from solver.selectors import DAY_OFF, EVERY_DAY, EVERYONE, FREE, WORK, ShiftSet, When, Who
from solver.words import Names

_LONG_LEAVE = 7
_LONG_ABSENCE = 12
"""So many days off in a row mean that she had not joined yet, or had left."""
_RARE = 0.4
"""A shift that is worked less often than this, per day, is an exception."""


class Spell(NamedTuple):
    days: int
    whole: bool
    """Both of its ends were seen."""


class Past:
    """The rosters of `months`, which share their nurses, groups and shifts, side by side.

    Arrays are nurses by days. Each month follows its own history, behind an unknown day.
    """

    def __init__(self, months: Sequence[Problem]) -> None:
        self.months = months
        self.problem = months[-1]
        self.names = Names(self.problem)
        self._frames = [Frame(month) for month in months]
        self._grids = [frame.grid(frame.problem.roster) for frame in self._frames]
        self.grid = np.hstack(self._grids)
        self.known: Bools = self.grid != UNDECIDED
        self._timeline = self._laid_out()

    def _laid_out(self) -> Ints:
        """One column a day from the first known day to the last, so that sequences cross months."""
        index, cells = self.problem.shift_index, {}
        for month in self.months:
            for row, nurse in enumerate(month.nurses):
                days = (*nurse.history, *month.roster.get(nurse.id, ()))
                first = month.start - dt.timedelta(days=len(nurse.history))
                for day, shift in enumerate(days, first.toordinal()):
                    if shift is not None:
                        cells[row, day] = index[shift]
        seen = {day for _, day in cells}
        columns = {day: at for at, day in enumerate(sorted(seen | {day + 1 for day in seen}))}
        timeline = np.full((len(self.problem.nurses), len(columns)), UNDECIDED, dtype=np.int64)
        for (row, day), shift_index in cells.items():
            timeline[row, columns[day]] = shift_index
        return timeline

    def _among(self, shifts: ShiftSet) -> Bools:
        """By shift index. The last place answers for an undecided cell."""
        mask = self._frames[-1].mask(shifts)
        return np.array([*(mask >> i & 1 for i in range(len(self.problem.shifts))), 0], dtype=bool)

    def has(self, shifts: ShiftSet) -> Bools:
        return self._among(shifts)[self.grid]

    def amount(self, shifts: ShiftSet) -> np.ndarray:
        """What each cell counts toward `shifts`, where a split day gives a half."""
        halves = np.zeros(len(self.problem.shifts) + 1)
        for count, mask in self._frames[-1].half_days(shifts).items():
            halves[[i for i in range(len(halves) - 1) if mask >> i & 1]] = count / 2
        counted: np.ndarray = halves[self.grid]
        return counted

    def days(self, when: When = EVERY_DAY) -> Bools:
        """The days among `when` on which most of the roster is filled in."""
        chosen = np.concatenate([frame.chosen(when) for frame in self._frames])
        filled = self.known.sum(axis=0)
        usable: Bools = chosen & (filled * 2 > filled.max())
        return usable

    def members(self, who: Who = EVERYONE) -> Bools:
        """Who is among `who` on any day."""
        among: Bools = np.hstack([frame.members(who) for frame in self._frames]).max(axis=1)
        return among

    def staffing(self, shifts: ShiftSet, when: When = EVERY_DAY, who: Who = EVERYONE) -> np.ndarray:
        """How many had `shifts`, on each of the days."""
        people: np.ndarray = self.amount(shifts)[self.members(who)].sum(axis=0)[self.days(when)]
        return people

    def by_month(self, cells: np.ndarray) -> np.ndarray:
        """Nurses by months: the sums of `cells`."""
        starts = np.cumsum([0, *(month.days for month in self.months[:-1])])
        return np.add.reduceat(cells.astype(float), starts, axis=1)

    @cached_property
    def ordinary(self) -> Bools:
        """Nurses by months: she was there throughout, so that her totals say something."""
        leave = self.by_month(self.has(FREE) & ~self.has(DAY_OFF))
        off = self._among(DAY_OFF)
        absent = [
            [np.convolve(off[row], np.ones(_LONG_ABSENCE)).max() >= _LONG_ABSENCE for row in grid]
            for grid in self._grids
        ]
        whole = (leave < _LONG_LEAVE) & (self.by_month(~self.known) == 0)
        there: Bools = whole & ~np.array(absent).T
        return there

    def totals(self, shifts: ShiftSet, who: Who = EVERYONE) -> np.ndarray:
        """The days of `shifts` in each ordinary month of each of `who`."""
        counted: np.ndarray = self.by_month(self.amount(shifts))[self.ordinary_among(who)]
        return counted

    def ordinary_among(self, who: Who) -> Bools:
        return self.ordinary & self.members(who)[:, None]

    def occurrences(self, *steps: ShiftSet) -> int:
        """How often a nurse had `steps` on successive days."""
        width = self._timeline.shape[1] - len(steps) + 1
        found = np.ones((len(self._timeline), max(width, 0)), dtype=bool)
        for offset, step in enumerate(steps):
            found &= self._among(step)[self._timeline[:, offset : offset + found.shape[1]]]
        return int(found.sum())

    def spells(self, shifts: ShiftSet) -> Iterator[Spell]:
        """Every run of `shifts`."""
        states = np.where(self._timeline == UNDECIDED, -1, self._among(shifts)[self._timeline])
        for row in states.tolist():
            runs = [(state, len(list(days))) for state, days in groupby([-1, *row, -1])]
            for before, (state, days), after in zip(runs, runs[1:], runs[2:], strict=False):
                if state == 1:
                    yield Spell(days, before[0] == after[0] == 0)

    @cached_property
    def _given(self) -> dict[Shift, int]:
        """The shifts that a search gives out, and how often each was worked."""
        return {
            shift: int(self.has(ShiftSet.of(shift.id)).sum())
            for shift in self.problem.shifts
            if shift.kind is ShiftKind.WORK and not shift.is_fixed_entry and not shift.continues
        }

    @cached_property
    def regular(self) -> list[Shift]:
        least = min(_RARE * self.days().sum(), self.has(WORK).sum() / 20)
        return [shift for shift, count in self._given.items() if count and count >= least]

    @cached_property
    def rare(self) -> list[Shift]:
        return [shift for shift in self._given if shift not in self.regular]

    @cached_property
    def main(self) -> Shift | None:
        """The shift that takes whoever is not needed on another."""
        by_day = [shift for shift in self.regular if not shift.night]
        return max(by_day, key=self._given.__getitem__, default=None)

    def named(self, nurses: Bools) -> Who:
        """These nurses, as whole groups if they make some up."""
        groups, covered = [], np.zeros_like(nurses)
        held = {group.id: self.members(Who(groups=(group.id,))) for group in self.problem.groups}
        for group, members in sorted(held.items(), key=lambda entry: -entry[1].sum()):
            if not (members & ~nurses).any() and (members & ~covered).any():
                groups.append(group)
                covered = covered | members
        if (covered == nurses).all():
            return Who(groups=tuple(groups))
        return Who(nurses=tuple(self.problem.nurses[row].id for row in np.flatnonzero(nurses)))

    def listed(self, nurses: Bools) -> list[str]:
        return [self.names.nurse(self.problem.nurses[row].id) for row in np.flatnonzero(nurses)]
