"""Shifts or breaks shared out in proportion to contract, over months."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Literal

from solver import words
from solver.frame import Bools, Frame, alike
from solver.language import _
from solver.limits import Limit, Match, each_day, whole_rows
from solver.rules.base import WardRule, check_bounds, personal
from solver.rules.breaks import break_matches, breaks_named, breaks_taken
from solver.rules.workload import eligible, workload
from solver.selectors import Record, ShiftSet
from solver.violation import Violation
from solver.words import Names

LEVELS = 4
"""Up to this many, each further day of a miss costs one more than the last."""


@dataclass(frozen=True)
class Lead(Record):
    """How many more than her share a nurse has had in earlier periods; negative for fewer."""

    nurse: str
    amount: float


@dataclass(frozen=True, kw_only=True)
class FairShare(WardRule):
    """Each nurse has her share of `shifts` on the rule's days, less her lead."""

    kind: Literal["fair-share"] = "fair-share"
    shifts: ShiftSet | None = None
    """None shares out two-day breaks on weekends and holidays."""
    usual: float | None = None
    """A full-timer's number in a period. None derives it from cover; for breaks it is 1."""
    leads: tuple[Lead, ...] = ()

    stacked: ClassVar[bool] = True

    def check(self) -> None:
        check_bounds(None, self.usual or 0)

    def scope(self, frame: Frame) -> Bools:
        """Nobody has a share of shifts that she may not work."""
        scope = super().scope(frame)
        return scope & eligible(frame, frame.mask(self.shifts)) if self.shifts else scope

    def portions(self, frame: Frame) -> list[float]:
        """Each nurse's contract times her part of the rule's days: 1 for a full-timer."""
        chosen = max(int(frame.chosen(self.when).sum()), 1)
        days = self.scope(frame).sum(axis=1).tolist()
        return [
            nurse.contract / 100 * count / chosen
            for nurse, count in zip(frame.problem.nurses, days, strict=True)
        ]

    def targets(self, frame: Frame) -> list[float]:
        portions = self.portions(frame)
        usual = self.usual
        if usual is None:
            usual = (
                workload(frame, frame.mask(self.shifts), self.scope(frame)) / (sum(portions) or 1)
                if self.shifts
                else 1
            )
        leads = {lead.nurse: lead.amount for lead in self.leads}
        return [
            max(round(usual * portion - leads.get(nurse.id, 0), 6), 0)
            for nurse, portion in zip(frame.problem.nurses, portions, strict=True)
        ]

    def matches(self, frame: Frame, days: list[int]) -> tuple[Match, ...]:
        """What is counted, for a nurse who shares in `days`."""
        if self.shifts is None:
            return break_matches(frame, days)
        return each_day({1: frame.mask(self.shifts)}, days)

    def limits(self, frame: Frame) -> Iterator[Limit]:
        targets = self.targets(frame)
        for nurses, days in alike(self.scope(frame)):
            matches = self.matches(frame, days)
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
