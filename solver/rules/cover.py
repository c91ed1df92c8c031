"""How many nurses a shift needs."""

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
    HALVES,
    WardRule,
    check_bounds,
    scaled,
)
from solver.selectors import (
    EVERYONE,
    ShiftSet,
)
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class Cover(WardRule):
    """On each of the days, `low` to `high` of the nurses have one of `shifts`."""

    kind: Literal["cover"] = "cover"
    shifts: ShiftSet
    low: int | None = None
    high: int | None = None

    def check(self) -> None:
        check_bounds(self.low, self.high)

    def limits(self, frame: Frame) -> Iterator[Limit]:
        chosen = np.flatnonzero(frame.chosen(self.when))
        amounts = frame.half_days(self.shifts)
        for positions, nurses in alike(frame.members(self.who).T[chosen]):
            yield Limit(
                matches=each_nurse(amounts, nurses),
                places=whole_columns(chosen[positions].tolist()),
                low=scaled(self.low, HALVES),
                high=scaled(self.high, HALVES),
                unit=HALVES,
                scale=HALVES,
                shared=True,
            )

    def demand(self, names: Names) -> str:
        bounds = words.bounds(self.low, self.high)
        return _("{bounds} on {shifts}", bounds=bounds, shifts=names.shifts(self.shifts))

    def explain(self, violation: Violation, names: Names) -> str:
        shift = names.shifts(self.shifts)
        if self.who != EVERYONE:
            shift = _("{shift} ({who})", shift=shift, who=names.who(self.who))
        values = {
            "date": words.date(violation.first),
            "shift": shift,
            "miss": words.number(violation.miss),
            "actual": words.number(violation.actual),
            "bound": words.number(violation.bound),
        }
        if violation.over:
            return _("{date}: {shift} has {miss} too many, {actual} for at most {bound}.", **values)
        return _("{date}: {shift} is {miss} short, {actual} of the {bound} needed.", **values)
