"""Cover by a first choice, or failing that by stand-ins."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver import words
from solver.frame import Frame, alike
from solver.language import _
from solver.limits import (
    Limit,
    each_nurse,
    whole_columns,
)
from solver.rules.base import (
    WardRule,
    require,
)
from solver.selectors import (
    ShiftSet,
    Who,
)
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class Fallback(WardRule):
    """`shifts` has `need` of the nurses each day; `each` of `stand_ins` replace a missing one."""

    kind: Literal["fallback"] = "fallback"
    shifts: ShiftSet
    stand_ins: Who
    need: int = 1
    each: int = 1

    def check(self) -> None:
        require(self.need > 0 and self.each > 0, _("the numbers of nurses must be at least 1"))

    def limits(self, frame: Frame) -> Iterator[Limit]:
        first_choice = frame.members(self.who)
        both = np.concatenate([first_choice, frame.members(self.stand_ins) & ~first_choice])
        count, mask, chosen = len(first_choice), frame.mask(self.shifts), frame.chosen(self.when)
        for days, rows in alike(both.T):
            yield Limit(
                matches=each_nurse({self.each: mask}, [row for row in rows if row < count])
                + each_nurse({1: mask}, [row - count for row in rows if row >= count]),
                places=whole_columns(day for day in days if chosen[day]),
                low=self.need * self.each,
                unit=self.each,
                scale=self.each,
                shared=True,
            )

    def demand(self, names: Names) -> str:
        return _(
            "{need} on {shifts}, or for each one missing {each} from {stand_ins}",
            need=self.need,
            shifts=names.shifts(self.shifts),
            each=self.each,
            stand_ins=names.who(self.stand_ins),
        )

    def explain(self, violation: Violation, names: Names) -> str:
        return _(
            "{date}: {shifts} is {miss} short of {who}, with too few of {stand_ins} to stand in.",
            date=words.date(violation.first),
            shifts=names.shifts(self.shifts),
            miss=violation.size,
            who=names.who(self.who),
            stand_ins=names.who(self.stand_ins),
        )
