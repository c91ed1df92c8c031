"""The lengths that a run of a shift may have."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import Frame
from solver.language import _
from solver.limits import (
    Limit,
)
from solver.rules.base import (
    WardRule,
    check_length,
    personal,
)
from solver.rules.run import ending_after, of_length
from solver.selectors import (
    ShiftSet,
)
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
            return _("no run of {shifts}", shifts=shifts)
        lengths = words.any_of(map(str, self.lengths))
        return _("{shifts} for {bounds} days in a row", shifts=shifts, bounds=lengths)

    def explain(self, violation: Violation, names: Names) -> str:
        finding = _("a run of the wrong length. The rule is: {demand}.", demand=self.demand(names))
        return personal(violation, names, finding)
