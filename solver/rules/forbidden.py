"""A sequence of shifts that must not occur."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import Frame
from solver.language import _
from solver.limits import Limit, in_a_row
from solver.rules.base import WardRule, check_length, personal
from solver.selectors import ShiftSet
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class Forbidden(WardRule):
    """No nurse has `sequence` on successive days, starting on one of the rule's days."""

    kind: Literal["forbidden"] = "forbidden"
    sequence: tuple[ShiftSet, ...]

    def check(self) -> None:
        check_length(len(self.sequence))

    def limits(self, frame: Frame) -> Iterator[Limit]:
        match = in_a_row(map(frame.mask, self.sequence))
        yield Limit(matches=(match,), places=self.starts(frame, len(self.sequence)), high=0)

    def demand(self, names: Names) -> str:
        return _("never {shifts}", shifts=names.sequence(self.sequence))

    def with_days(self, sentence: str) -> str:
        if len(self.sequence) > 1 and (days := words.when(self.when)):
            return _("{sequence} (starting {days})", sequence=sentence, days=days)
        return super().with_days(sentence)

    def explain(self, violation: Violation, names: Names) -> str:
        finding = _("should not have {shifts}.", shifts=names.sequence(self.sequence))
        return personal(violation, names, finding)
