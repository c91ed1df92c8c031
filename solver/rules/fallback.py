"""Cover by a first choice, or failing that by stand-ins."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver import words
from solver.frame import Frame, alike
from solver.language import _, ngettext
from solver.limits import Limit, each_nurse, times, whole_columns
from solver.rules.base import HALVES, WardRule, require
from solver.selectors import ShiftSet, Who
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
        count, chosen = len(first_choice), frame.chosen(self.when)
        amounts, one_nurse = frame.half_days(self.shifts), self.each * HALVES
        for days, rows in alike(both.T):
            yield Limit(
                matches=times(self.each, each_nurse(amounts, [r for r in rows if r < count]))
                + each_nurse(amounts, [r - count for r in rows if r >= count]),
                places=whole_columns(day for day in days if chosen[day]),
                low=self.need * one_nurse,
                unit=one_nurse,
                scale=one_nurse,
                shared=True,
            )

    def _values(self, names: Names) -> dict[str, str]:
        return {
            "need": words.people(self.need),
            "each": words.people(self.each),
            "who": names.among(self.who),
            "stand_ins": names.among(self.stand_ins),
            "shifts": names.shifts(self.shifts),
        }

    def demand(self, names: Names) -> str:
        return ngettext(
            "{need} from {who} on {shifts}, or failing that {each} from {stand_ins}",
            "{need} from {who} on {shifts}, or {each} from {stand_ins} for each one missing",
            self.need,
            **self._values(names),
        )

    def describe(self, names: Names) -> str:
        return self.with_days(self.demand(names))

    def explain(self, violation: Violation, names: Names) -> str:
        return _(
            "{date}: {miss} short from {who} on {shifts}, and too few from {stand_ins} stand in.",
            date=words.date(violation.first),
            miss=words.people(violation.size),
            **self._values(names),
        )
