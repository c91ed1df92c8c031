"""A sequence of shifts that, once begun, must be completed."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver.frame import Frame
from solver.language import _
from solver.limits import Limit, in_a_row
from solver.rules.base import WardRule, check_length, personal, require
from solver.selectors import ShiftSet
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class Required(WardRule):
    """The first step of `sequence`, on one of the rule's days, is followed by the others."""

    kind: Literal["required"] = "required"
    sequence: tuple[ShiftSet, ...]
    both_ways: bool = False
    """The second step also never comes without the first, as with a night's morning part."""

    def check(self) -> None:
        require(len(self.sequence) > 1, _("the sequence needs at least two steps"))
        check_length(len(self.sequence))

    def limits(self, frame: Frame) -> Iterator[Limit]:
        masks = [frame.mask(step) for step in self.sequence]
        broken = [[*masks[:step], frame.other(masks[step])] for step in range(1, len(masks))]
        if self.both_ways:
            broken.append([frame.other(masks[0]), masks[1]])
        for steps in broken:
            yield Limit(matches=(in_a_row(steps),), places=self.starts(frame, len(steps)), high=0)

    def demand(self, names: Names) -> str:
        values = {
            "first": names.shifts(self.sequence[0]),
            "second": names.shifts(self.sequence[1]),
            "rest": names.sequence(self.sequence[1:]),
        }
        if self.both_ways:
            return _(
                "{first} is always followed by {rest}, and {second} only follows {first}", **values
            )
        return _("{first} is always followed by {rest}", **values)

    def explain(self, violation: Violation, names: Names) -> str:
        finding = _(
            "has {actual}; the order should be {sequence}.",
            actual=names.row(violation.shifts),
            sequence=names.sequence(self.sequence),
        )
        return personal(violation, names, finding)
