"""Shifts or breaks shared out in proportion to contract, over months."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Literal

import numpy as np

from solver import words
from solver.frame import Frame, Ints, alike
from solver.language import _
from solver.limits import (
    Limit,
    Match,
    each_day,
    whole_rows,
)
from solver.rules.base import (
    WardRule,
    check_bounds,
    personal,
)
from solver.rules.breaks import break_matches
from solver.rules.cover import Cover
from solver.selectors import (
    Record,
    ShiftSet,
)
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

    def portions(self, frame: Frame) -> list[float]:
        """Each nurse's contract times her part of the rule's days: 1 for a full-timer."""
        chosen = max(int(frame.chosen(self.when).sum()), 1)
        days = self.scope(frame).sum(axis=1).tolist()
        return [
            nurse.contract / 100 * count / chosen
            for nurse, count in zip(frame.problem.nurses, days, strict=True)
        ]

    def _needed(self, frame: Frame, mask: int) -> int:
        """The fewest of these shifts that the cover rules ask of these nurses."""
        scope = self.scope(frame)
        needs: dict[int, Ints] = {}
        for rule in frame.problem.rules:
            if isinstance(rule, Cover) and rule.low and not frame.mask(rule.shifts) & ~mask:
                applies = frame.chosen(rule.when) & scope.any(axis=0)
                applies &= (frame.members(rule.who) >= scope).all(axis=0)
                covered = frame.mask(rule.shifts)
                needs[covered] = np.maximum(needs.get(covered, 0), rule.low * applies)
        # A duty's cover is part of its shift's.
        outermost = [m for m in needs if not any(m != wider and m & wider == m for wider in needs)]
        return sum(int(needs[covered].sum()) for covered in outermost)

    def targets(self, frame: Frame) -> list[float]:
        portions = self.portions(frame)
        usual = self.usual
        if usual is None:
            usual = (
                self._needed(frame, frame.mask(self.shifts)) / (sum(portions) or 1)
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

    def _subject(self, names: Names) -> str:
        return (
            names.shifts(self.shifts)
            if self.shifts
            else _("two-day breaks on weekends and holidays")
        )

    def demand(self, names: Names) -> str:
        return _("a fair share of {what}", what=self._subject(names))

    def explain(self, violation: Violation, names: Names) -> str:
        finding = _(
            "has {count} of {what}, where a fair share is {bound}.",
            count=words.number(violation.actual),
            what=self.with_days(self._subject(names)),
            bound=words.number(violation.bound),
        )
        return personal(violation, names, finding, dated=False)
