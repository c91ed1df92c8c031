"""How many nurses a shift needs."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver import words
from solver.frame import Frame, alike
from solver.language import _
from solver.limits import Limit, each_nurse, whole_columns
from solver.rules.base import HALVES, WardRule, check_bounds, scaled
from solver.selectors import EVERYONE, ShiftSet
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
        values = {
            "people": words.bounds(self.low, self.high, words.people),
            "shifts": names.shifts(self.shifts),
            "who": names.among(self.who),
        }
        if self.high == 0:
            if self.who == EVERYONE:
                return _("nobody on {shifts}", **values)
            return _("nobody from {who} on {shifts}", **values)
        if self.who == EVERYONE:
            return _("{people} on {shifts}", **values)
        return _("{people} from {who} on {shifts}", **values)

    def describe(self, names: Names) -> str:
        return self.with_days(words.capitalised(self.demand(names)))

    def explain(self, violation: Violation, names: Names) -> str:
        values = {
            "date": words.date(violation.first),
            "shifts": names.shifts(self.shifts),
            "who": names.among(self.who),
            "miss": words.people(violation.miss),
            "actual": words.number(violation.actual),
            "bound": words.number(violation.bound),
        }
        if violation.over and self.who == EVERYONE:
            return _("{date}: {miss} too many on {shifts} (has {actual}, limit {bound}).", **values)
        if violation.over:
            return _(
                "{date}: {miss} too many from {who} on {shifts} (has {actual}, limit {bound}).",
                **values,
            )
        if self.who == EVERYONE:
            return _("{date}: {miss} short on {shifts} (has {actual}, needs {bound}).", **values)
        return _(
            "{date}: {miss} short from {who} on {shifts} (has {actual}, needs {bound}).", **values
        )
