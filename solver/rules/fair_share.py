"""Shifts or breaks shared out in proportion to contract, over months."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver import words
from solver.frame import Bools, Frame, Grid, alike, indices
from solver.language import _
from solver.limits import Limit, Match, each_day, whole_rows
from solver.rules.base import check_bounds, personal
from solver.rules.share import Had, Share, available, occurrences
from solver.rules.weekend_breaks import break_matches, breaks_named, breaks_taken
from solver.rules.workload import eligible, workload
from solver.selectors import ShiftSet
from solver.violation import Violation
from solver.words import Names

LEVELS = 4
"""Up to this many, each further day of a miss costs one more than the last."""


@dataclass(frozen=True, kw_only=True)
class FairShare(Share):
    """Each nurse has her share of `shifts` on the rule's days, less her lead."""

    kind: Literal["fair-share"] = "fair-share"
    shifts: ShiftSet | None = None
    """None shares out two-day breaks on weekends and holidays."""
    usual: float | None = None
    """A full-timer's number in a period. None derives it from cover; for breaks it is 1."""

    def check(self) -> None:
        check_bounds(None, self.usual or 0)

    def scope(self, frame: Frame) -> Bools:
        """Nobody has a share of shifts that she may not work."""
        scope = super().scope(frame)
        return scope & eligible(frame, frame.mask(self.shifts)) if self.shifts else scope

    def had(self, frame: Frame, grid: Grid) -> Had:
        counted = self.scope(frame) & available(frame, grid)
        contracts = np.array([nurse.contract for nurse in frame.problem.nurses])
        portions = (contracts * counted.sum(axis=1)).tolist()
        if self.shifts:
            worked = np.isin(grid, indices(frame.mask(self.shifts)))
            return (worked & counted).sum(axis=1).tolist(), portions
        breaks = [0] * len(grid)
        for nurses, days in alike(counted):
            matches = break_matches(frame, days)
            for nurse in nurses:
                breaks[nurse] = occurrences(matches, grid[nurse].tolist())
        return breaks, portions

    def targets(self, frame: Frame) -> list[float]:
        portions = self.portions(frame)
        usual = self.usual
        if usual is None:
            usual = (
                workload(frame, frame.mask(self.shifts), self.scope(frame)) / (sum(portions) or 1)
                if self.shifts
                else 1
            )
        return [
            max(round(usual * portion - lead, 6), 0)
            for lead, portion in zip(self.lead_list(frame), portions, strict=True)
        ]

    def _matches(self, frame: Frame, days: list[int]) -> tuple[Match, ...]:
        """What is counted, for a nurse who shares in `days`."""
        if self.shifts is None:
            return break_matches(frame, days)
        return each_day({1: frame.mask(self.shifts)}, days)

    def limits(self, frame: Frame) -> Iterator[Limit]:
        targets = self.targets(frame)
        for nurses, days in alike(self.scope(frame)):
            matches = self._matches(frame, days)
            for nurse in nurses if matches else ():
                low, high = math.floor(targets[nurse]), math.ceil(targets[nurse])
                for level in range(LEVELS):
                    yield Limit(
                        matches=matches,
                        places=whole_rows([nurse]),
                        low=low - level,
                        high=high + level,
                    )

    def demand(self, names: Names) -> str:
        if self.shifts is None:
            return _("a fair share of two-day breaks on weekends and holidays")
        return _("a fair share of {shifts}", shifts=names.shifts(self.shifts))

    def explain(self, violation: Violation, names: Names) -> str:
        tally = names.tally(self.shifts) if self.shifts else breaks_taken
        counter = names.counter(self.shifts) if self.shifts else words.times
        values = {
            "tally": self.with_days(tally(violation.actual)),
            "what": self.with_days(names.shifts(self.shifts) if self.shifts else breaks_named()),
            "actual": counter(violation.actual),
            "number": words.number(violation.bound),
            "amount": counter(violation.bound),
        }
        if violation.over:
            finding = _("{tally}, more than a fair share of {number}.", **values)
        else:
            finding = _("{tally}, less than a fair share of {number}.", **values)
        return personal(violation, names, finding, dated=False)
