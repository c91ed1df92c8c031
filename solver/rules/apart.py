"""Nurses who must not share a shift."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import Frame, alike
from solver.language import _
from solver.limits import Limit, each_nurse, whole_columns
from solver.rules.base import WardRule
from solver.rules.together import same_shifts
from solver.selectors import ShiftSet
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class Apart(WardRule):
    """No two of the nurses are on the same one of `shifts`."""

    kind: Literal["apart"] = "apart"
    shifts: ShiftSet

    def limits(self, frame: Frame) -> Iterator[Limit]:
        for days, nurses in alike(self.scope(frame).T):
            for mask, _whole in same_shifts(frame, self.shifts):
                matches = each_nurse({1: mask}, nurses)
                yield Limit(matches=matches, places=whole_columns(days), high=1, shared=True)

    def demand(self, names: Names) -> str:
        return _("never together on {shifts}", shifts=names.shifts(self.shifts))

    def explain(self, violation: Violation, names: Names) -> str:
        return _(
            "{date}: {nurses} should not be together on {shifts}.",
            date=words.date(violation.first),
            nurses=words.all_of(names.nurse(cell.nurse) for cell in violation.cells),
            shifts=names.shifts(self.shifts),
        )
