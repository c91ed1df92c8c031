"""A shift spread evenly over two sets of days."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver import words
from solver.frame import Frame
from solver.language import _
from solver.limits import Limit, each_day, times, whole_rows
from solver.rules.base import HALVES, WardRule, check_bounds, personal
from solver.selectors import ShiftSet, When
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class Balance(WardRule):
    """Each nurse's `shifts` on the rule's days and on `against` differ by at most `slack`."""

    kind: Literal["balance"] = "balance"
    shifts: ShiftSet
    against: When
    slack: int = 1

    def check(self) -> None:
        check_bounds(None, self.slack)

    def limits(self, frame: Frame) -> Iterator[Limit]:
        amounts = frame.half_days(self.shifts)
        ours, theirs = frame.chosen(self.when), frame.chosen(self.against)
        # Someone who is there for part of the days can't be expected to balance them.
        nurses = frame.members(self.who)[:, ours | theirs].all(axis=1)
        yield Limit(
            matches=each_day(amounts, np.flatnonzero(ours & ~theirs).tolist())
            + times(-1, each_day(amounts, np.flatnonzero(theirs & ~ours).tolist())),
            places=whole_rows(np.flatnonzero(nurses).tolist()),
            low=-self.slack * HALVES,
            high=self.slack * HALVES,
            unit=HALVES,
            scale=HALVES,
        )

    def _sides(self) -> dict[str, str]:
        return {
            "ours": words.when(self.when) or _("all days"),
            "theirs": words.when(self.against) or _("all days"),
        }

    def demand(self, names: Names) -> str:
        return _(
            "{shifts} is balanced between {ours} and {theirs}, to within {days}",
            shifts=names.shifts(self.shifts),
            days=words.days(self.slack),
            **self._sides(),
        )

    def describe(self, names: Names) -> str:
        return _("{who}: {demand}", who=names.who(self.who), demand=self.demand(names))

    def explain(self, violation: Violation, names: Names) -> str:
        ours, theirs = self._sides().values()
        more, fewer = (ours, theirs) if violation.over else (theirs, ours)
        finding = _(
            "{tally} more in {more} than in {fewer}; the limit is {slack}.",
            more=more,
            fewer=fewer,
            tally=names.tally(self.shifts)(abs(violation.actual)),
            shifts=names.shifts(self.shifts),
            days=words.days(abs(violation.actual)),
            slack=self.slack,
        )
        return personal(violation, names, finding, dated=False)
