"""How often a nurse has a shift in any stretch of days."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from solver import words
from solver.frame import Frame, alike
from solver.language import _
from solver.limits import Limit, each_day
from solver.rules.base import (
    HALVES,
    WardRule,
    check_bounds,
    check_length,
    personal,
    scaled,
)
from solver.rules.count import miscount
from solver.selectors import ShiftSet
from solver.violation import Violation
from solver.words import Names


def windows(
    rule: WardRule,
    frame: Frame,
    template: Limit,
    amounts: Mapping[int, int],
    length: int,
    *,
    blocks: bool = False,
) -> Iterator[Limit]:
    """`template` over every window that ends in the period, counting the rule's days.

    A window with an unknown day might be made up there, so only its upper bound applies.
    """
    first = 0 if blocks else 1 - length
    starts = np.arange(first, frame.days - (0 if blocks else length - 1), length if blocks else 1)
    beyond = np.zeros(length, dtype=bool)
    offsets = starts[:, None] - first + np.arange(length)
    counted = np.concatenate([frame.chosen(rule.when, first), beyond])[offsets]
    applies = frame.members(rule.who)[:, (starts + length - 1).clip(max=frame.days - 1)]
    known = np.zeros_like(applies)
    for row, nurse, present in zip(known, frame.problem.nurses, frame.present, strict=True):
        history = ((None,) * length + nurse.history)[len(nurse.history) + length + first :]
        before = np.array([shift is not None for shift in history], dtype=bool)
        row[:] = np.concatenate([before, present, beyond])[offsets].all(axis=1)
    for positions, days in alike(counted):
        for whole in (True, False) if template.high is not None else (True,):
            places = np.argwhere((applies & (known == whole))[:, positions])
            places[:, 1] = starts[positions][places[:, 1]]
            if days:
                yield replace(
                    template,
                    matches=each_day(amounts, days),
                    places=places,
                    low=template.low if whole else None,
                    span=(0, length - 1),
                )


@dataclass(frozen=True, kw_only=True)
class Window(WardRule):
    """In any `length` days in a row, each nurse has one of `shifts` on `low` to `high`."""

    kind: Literal["window"] = "window"
    shifts: ShiftSet
    length: int
    low: float | None = None
    high: float | None = None
    blocks: bool = False
    """The windows lie end to end from the period's first day, instead of sliding."""

    def check(self) -> None:
        check_bounds(self.low, self.high)
        check_length(self.length)

    def limits(self, frame: Frame) -> Iterator[Limit]:
        low, high = scaled(self.low, HALVES), scaled(self.high, HALVES)
        template = Limit(matches=(), places=(), low=low, high=high, unit=HALVES, scale=HALVES)
        amounts = frame.half_days(self.shifts)
        return windows(self, frame, template, amounts, self.length, blocks=self.blocks)

    def demand(self, names: Names) -> str:
        values = {
            "tally": words.bounds(self.low, self.high, names.tally(self.shifts)),
            "days": words.days(self.length),
        }
        if self.blocks:
            return _("{tally} in each block of {days} from the first day", **values)
        return _("{tally} in any {days}", **values)

    def explain(self, violation: Violation, names: Names) -> str:
        return personal(violation, names, miscount(self, self.shifts, violation, names))
