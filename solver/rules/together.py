"""A nurse who needs a partner on her shift."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver.frame import Frame, alike
from solver.language import _
from solver.limits import Limit, Match, Test, each_nurse
from solver.rules.base import WardRule, personal
from solver.selectors import ShiftSet, Who
from solver.violation import Violation
from solver.words import Names


def same_shifts(frame: Frame, shifts: ShiftSet) -> list[tuple[int, int]]:
    """For each shift that `shifts` touches: its part in the set, and all of it with its duties."""
    wanted = frame.mask(shifts)
    whole = [
        frame.mask(ShiftSet.of(shift.id))
        for shift in frame.problem.shifts
        if shift.duty_of is None and shift.halves is None
    ]
    return [(mask & wanted, mask) for mask in whole if mask & wanted]


@dataclass(frozen=True, kw_only=True)
class Together(WardRule):
    """Whenever one of the nurses has one of `shifts`, one of `partners` is on the same shift."""

    kind: Literal["together"] = "together"
    shifts: ShiftSet
    partners: Who

    def limits(self, frame: Frame) -> Iterator[Limit]:
        scope = self.scope(frame)
        for days, partners in alike(frame.members(self.partners).T):
            for nurse in np.flatnonzero(scope[:, days].any(axis=1)).tolist():
                others = [partner - nurse for partner in partners if partner != nurse]
                for hers, theirs in same_shifts(frame, self.shifts):
                    yield Limit(
                        matches=(Match((Test(hers),)), *each_nurse({-1: theirs}, others)),
                        places=[(nurse, day) for day in days if scope[nurse, day]],
                        high=0,
                    )

    def demand(self, names: Names) -> str:
        return _(
            "{shifts} only together with {partners}",
            shifts=names.shifts(self.shifts),
            partners=names.among(self.partners),
        )

    def explain(self, violation: Violation, names: Names) -> str:
        finding = _(
            "has {shift} without {partners}, who should be on it too.",
            shift=names.row(violation.shifts),
            partners=names.among(self.partners),
        )
        return personal(violation, names, finding)
