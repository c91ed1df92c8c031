"""Who may work a shift."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver.frame import Frame
from solver.language import _
from solver.limits import (
    Limit,
    in_a_row,
)
from solver.rules.base import (
    WardRule,
    personal,
)
from solver.selectors import (
    ShiftSet,
)
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class Eligibility(WardRule):
    """On the rule's days the nurses never have `shifts`; or, with `only`, nobody else does."""

    kind: Literal["eligibility"] = "eligibility"
    shifts: ShiftSet
    only: bool = False

    def limits(self, frame: Frame) -> Iterator[Limit]:
        barred = (frame.members(self.who) != self.only) & frame.present & frame.chosen(self.when)
        yield Limit(
            matches=(in_a_row([frame.mask(self.shifts)]),), places=np.argwhere(barred), high=0
        )

    def demand(self, names: Names) -> str:
        if self.only:
            return _("the only ones who do {shifts}", shifts=names.shifts(self.shifts))
        return _("no {shifts}", shifts=names.shifts(self.shifts))

    def explain(self, violation: Violation, names: Names) -> str:
        shifts = names.shifts(self.shifts)
        if self.only:
            finding = _("{shifts} is for {who} only.", shifts=shifts, who=names.who(self.who))
        else:
            finding = _("is not to be given {shifts}.", shifts=shifts)
        return personal(violation, names, finding)
