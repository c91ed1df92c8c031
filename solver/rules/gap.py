"""How many days lie between a nurse's runs of a shift."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import Frame
from solver.language import _
from solver.limits import Limit
from solver.rules.base import WardRule, missed_bound, personal
from solver.rules.run import check_run, too_long, too_short
from solver.selectors import ShiftSet
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class Gap(WardRule):
    """Each nurse goes without `shifts` for `shortest` to `longest` days at a time."""

    kind: Literal["gap"] = "gap"
    shifts: ShiftSet
    shortest: int | None = None
    longest: int | None = None

    def check(self) -> None:
        check_run(self.shortest, self.longest)

    def limits(self, frame: Frame) -> Iterator[Limit]:
        between = frame.other(frame.mask(self.shifts))
        yield from too_short(self, frame, between, self.shortest or 0)
        if self.longest is not None:
            yield from too_long(self, frame, between, self.longest, between)

    def demand(self, names: Names) -> str:
        values = {
            "days": words.bounds(self.shortest, self.longest, words.days),
            "shifts": names.shifts(self.shifts),
        }
        if self.shortest:
            return _("{days} between spells of {shifts}", **values)
        return _("{days} in a row without {shifts}", **values)

    def explain(self, violation: Violation, names: Names) -> str:
        values = {
            "days": words.days(violation.actual),
            "shifts": names.shifts(self.shifts),
            "bound": missed_bound(violation, words.days),
        }
        if violation.over:
            finding = _("{days} without {shifts}; {bound}.", **values)
        else:
            finding = _("only {days} between spells of {shifts}; {bound}.", **values)
        return personal(violation, names, finding)
