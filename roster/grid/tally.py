"""The sums around the grid: counts per nurse, and cover against need per day."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.frame import UNDECIDED, Frame, Grid, indices
from solver.problem import ShiftKind
from solver.rules import Cover
from solver.selectors import EVERYONE, ShiftSet, Who
from solver.words import Names, capitalised


class Need(NamedTuple):
    low: int = 0
    high: int | None = None

    def __str__(self) -> str:
        if self.high is None:
            return f"{self.low}+" if self.low else ""
        if self.low == self.high:
            return str(self.low)
        return f"{self.low}–{self.high}" if self.low else f"≤{self.high}"

    def tightened(self, rule: Cover) -> "Need":
        highs = [high for high in (self.high, rule.high) if high is not None]
        return Need(max(self.low, rule.low or 0), min(highs, default=None))


CoverNeeds = dict[ShiftSet, dict[Who, list[Need]]]


@dataclass(frozen=True)
class CoverLine:
    shifts: ShiftSet
    who: Who
    shift_name: str
    group_name: str
    """Empty on the line for all staff."""
    staffed: list[float]
    needs: list[Need]


@dataclass(frozen=True)
class CountColumn:
    shift: str
    counts: list[float]
    """In the order of the problem's nurses."""


def count_columns(frame: Frame, grid: Grid) -> list[CountColumn]:
    """Shifts, then days off, then whichever kinds of leave and seminar occur."""
    problem = frame.problem
    columns = []
    for shift in sorted(problem.shifts, key=lambda s: (s.is_fixed_entry, not s.is_work)):
        counts = _amounts(frame, grid, ShiftSet.of(shift.id)).sum(axis=1)
        if shift.halves is None and (counts.any() or not shift.is_fixed_entry):
            columns.append(CountColumn(shift.id, counts.tolist()))
    return columns


def cover_needs(frame: Frame) -> CoverNeeds:
    """For each shift the needs of all staff, then those of each group that a rule counts."""
    problem = frame.problem
    rules: dict[ShiftSet, dict[Who, list[Cover]]] = {}
    for rule in problem.rules:
        if isinstance(rule, Cover):
            rules.setdefault(rule.shifts, {EVERYONE: []}).setdefault(rule.who, []).append(rule)
    for shift in problem.shifts:
        if shift.kind is ShiftKind.WORK and not (shift.halves or shift.duty_of or shift.continues):
            rules.setdefault(ShiftSet.of(shift.id), {EVERYONE: []})
    return {
        shifts: {who: _needs(frame, covers) for who, covers in rules[shifts].items()}
        for shifts in sorted(rules, key=lambda s: (s.but, len(s.ids), indices(frame.mask(s))))
    }


def cover_lines(frame: Frame, grid: Grid, needed: CoverNeeds) -> list[CoverLine]:
    names = Names(frame.problem)
    lines = []
    for shifts, by_who in needed.items():
        amounts = _amounts(frame, grid, shifts)
        lines += [
            CoverLine(
                shifts=shifts,
                who=who,
                shift_name=capitalised(names.shifts(shifts)),
                group_name="" if who == EVERYONE else names.who(who),
                staffed=(amounts * frame.members(who)).sum(axis=0).tolist(),
                needs=needs,
            )
            for who, needs in by_who.items()
        ]
    return lines


def _needs(frame: Frame, rules: list[Cover]) -> list[Need]:
    """Each day's bounds that would satisfy all of the rules, whatever their tiers."""
    needs = [Need()] * frame.days
    for rule in rules:
        for day in np.flatnonzero(frame.chosen(rule.when)).tolist():
            needs[day] = needs[day].tightened(rule)
    return needs


def _amounts(frame: Frame, grid: Grid, shifts: ShiftSet) -> NDArray[np.float64]:
    """Nurses by days: how much of a day each cell gives to `shifts`, as the rules count it."""
    by_shift = np.zeros(len(frame.problem.shifts))
    for halves, mask in frame.half_days(shifts).items():
        by_shift[indices(mask)] = halves / 2
    return np.where(frame.present & (grid != UNDECIDED), by_shift[grid], 0.0)
