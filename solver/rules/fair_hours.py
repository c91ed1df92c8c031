"""Paid hours shared out in proportion to contract, over months."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver import words
from solver.frame import UNDECIDED, Frame, Grid, alike
from solver.language import _
from solver.limits import Limit, each_day, whole_rows
from solver.problem import Problem
from solver.rules.base import check_bounds, personal
from solver.rules.reachable_hours import nearest_reachable
from solver.rules.share import Had, Share
from solver.selectors import DayKind, When
from solver.violation import Violation
from solver.words import Names

LEVELS = 3
"""Up to this many, each further working day's worth of a miss costs one more than the last."""


def working_day(problem: Problem) -> int:
    """The paid minutes of the ward's first paid shift, which is its day shift."""
    paid = (s.paid_minutes for s in problem.shifts if s.is_work and not s.is_fixed_entry)
    return next(filter(None, paid), 0)


@dataclass(frozen=True, kw_only=True)
class FairHours(Share):
    """Each nurse is paid for her share of hours, less her lead, to within half a working day."""

    kind: Literal["fair-hours"] = "fair-hours"
    usual: float | None = None
    """A full-timer's hours in a period.

    None is a working day for each of its weekdays, or the nearest that cover and days off allow.
    """

    def check(self) -> None:
        check_bounds(None, self.usual or 0)

    def had(self, frame: Frame, grid: Grid) -> Had:
        problem = frame.problem
        paid = np.array([shift.paid_minutes for shift in problem.shifts])[grid]
        # Unpaid leave leaves no debt of hours.
        unpaid = [
            i for i, s in enumerate(problem.shifts) if s.is_fixed_entry and not s.paid_minutes
        ]
        counted = self.scope(frame) & ~np.isin(grid, [UNDECIDED, *unpaid])
        contracts = np.array([nurse.contract for nurse in problem.nurses])
        hours = (paid * counted).sum(axis=1) / 60
        return hours.tolist(), (contracts * counted.sum(axis=1)).tolist()

    def _shares(self, frame: Frame, day: int) -> list[float]:
        """By nurse, in minutes."""
        if self.usual is not None:
            return [60 * self.usual * portion for portion in self.portions(frame)]
        weekdays = frame.chosen(When(kinds=(DayKind.WORKDAY,))) & frame.chosen(self.when)
        return nearest_reachable(self, frame, wanted=day * int(weekdays.sum()), day=day)

    def limits(self, frame: Frame) -> Iterator[Limit]:
        if not (day := working_day(frame.problem)):
            return
        minutes: dict[int, int] = {}
        for index, shift in enumerate(frame.problem.shifts):
            if shift.paid_minutes:
                minutes[shift.paid_minutes] = minutes.get(shift.paid_minutes, 0) | 1 << index
        shares, leads = self._shares(frame, day), self.lead_list(frame)
        for nurses, days in alike(self.scope(frame)):
            matches = each_day(minutes, days)
            for nurse in nurses if days else ():
                target = max(int(round(shares[nurse] - 60 * leads[nurse], 4)), 0)
                for level in range(LEVELS):
                    leeway = day // 2 + level * day
                    yield Limit(
                        matches=matches,
                        places=whole_rows([nurse]),
                        low=target - leeway,
                        high=target + leeway,
                        unit=day,
                        scale=60,
                    )

    def demand(self, names: Names) -> str:
        return _("a fair share of paid hours")

    def explain(self, violation: Violation, names: Names) -> str:
        values = {
            "hours": self.with_days(words.duration(violation.actual)),
            "bound": words.duration(violation.bound),
        }
        if violation.over:
            finding = _("paid for {hours}; a fair share is at most {bound}.", **values)
        else:
            finding = _("paid for {hours}; a fair share is at least {bound}.", **values)
        return personal(violation, names, finding, dated=False)
