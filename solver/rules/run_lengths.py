"""The lengths that a run of a shift may have."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import Frame
from solver.language import _
from solver.limits import Limit
from solver.rules.base import WardRule, check_length, personal
from solver.rules.run import ending_after, of_length
from solver.selectors import ShiftSet
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class RunLengths(WardRule):
    """Each run of `shifts` has one of `lengths`. Any other costs one, however far off."""

    kind: Literal["run-lengths"] = "run-lengths"
    shifts: ShiftSet
    lengths: tuple[int, ...]

    def check(self) -> None:
        for length in self.lengths:
            check_length(length)

    def limits(self, frame: Frame) -> Iterator[Limit]:
        mask = frame.mask(self.shifts)
        longest = max(self.lengths, default=0)
        for length in range(1, longest):
            if length not in self.lengths:
                yield from of_length(self, frame, mask, length, longest, 1)
        yield from ending_after(self, frame, mask, longest + 1)

    def demand(self, names: Names) -> str:
        shifts = names.shifts(self.shifts)
        if not self.lengths:
            return _("no {shifts}", shifts=shifts)
        return _("{shifts} for {days} at a time", shifts=shifts, days=words.lengths(self.lengths))

    def explain(self, violation: Violation, names: Names) -> str:
        shifts = names.shifts(self.shifts)
        if not self.lengths:
            return personal(violation, names, _("should not have {shifts}.", shifts=shifts))
        values = {
            "shifts": shifts,
            "actual": words.days(violation.actual),
            "days": words.lengths(self.lengths),
        }
        if violation.over:
            finding = _("{shifts} goes on too long; it should last {days}.", **values)
        else:
            finding = _("{shifts} lasts {actual}; it should last {days}.", **values)
        return personal(violation, names, finding)
