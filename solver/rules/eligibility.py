"""Who may work a shift."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver import words
from solver.frame import Bools, Frame
from solver.language import _
from solver.limits import Limit, in_a_row
from solver.rules.base import WardRule, personal
from solver.selectors import ShiftSet
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class Eligibility(WardRule):
    """On the rule's days the nurses never have `shifts`; or, with `only`, nobody else does."""

    kind: Literal["eligibility"] = "eligibility"
    shifts: ShiftSet
    only: bool = False

    def barred(self, frame: Frame) -> Bools:
        """Nurses by days: the cells that may not hold `shifts`."""
        barred: Bools = frame.members(self.who) != self.only
        return barred & frame.present & frame.chosen(self.when)

    def limits(self, frame: Frame) -> Iterator[Limit]:
        match = in_a_row([frame.mask(self.shifts)])
        yield Limit(matches=(match,), places=np.argwhere(self.barred(frame)), high=0)

    def demand(self, names: Names) -> str:
        if self.only:
            who, shifts = names.among(self.who), names.shifts(self.shifts)
            return _("only {who} may have {shifts}", who=who, shifts=shifts)
        if self.shifts.but:
            return _("only {shifts}", shifts=names.shifts(self.shifts.opposite()))
        return _("no {shifts}", shifts=names.shifts(self.shifts))

    def describe(self, names: Names) -> str:
        if self.only:
            return self.with_days(words.capitalised(self.demand(names)))
        return super().describe(names)

    def explain(self, violation: Violation, names: Names) -> str:
        shift = names.row(violation.shifts)
        if self.only:
            finding = _(
                "has {shift}, which is for {who} only.", shift=shift, who=names.among(self.who)
            )
        else:
            finding = _(
                "has {shift}, against the rule “{rule}”.", shift=shift, rule=self.describe(names)
            )
        return personal(violation, names, finding)
