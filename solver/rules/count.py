"""How often a nurse has a shift in the period."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import Frame, alike
from solver.language import _
from solver.limits import (
    Limit,
    each_day,
    whole_rows,
)
from solver.rules.base import (
    HALVES,
    WardRule,
    check_bounds,
    missed_bound,
    personal,
    scaled,
)
from solver.selectors import (
    ShiftSet,
)
from solver.violation import Violation
from solver.words import Names


def in_proportion(
    low: float | None, high: float | None, share: float, step: int
) -> tuple[int | None, int | None]:
    """Bounds for a nurse who is there for a `share` of the days, widened to whole steps."""
    if share == 1:
        return scaled(low, 1), scaled(high, 1)
    return (
        None if low is None else math.floor(round(low * share / step, 6)) * step,
        None if high is None else math.ceil(round(high * share / step, 6)) * step,
    )


@dataclass(frozen=True, kw_only=True)
class Count(WardRule):
    """Each nurse has one of `shifts` on `low` to `high` of the days."""

    kind: Literal["count"] = "count"
    shifts: ShiftSet
    low: float | None = None
    high: float | None = None
    by_calendar: bool = False
    """The bounds are added to the number of weekend days and holidays, and may be negative."""

    def check(self) -> None:
        allowance = 366 if self.by_calendar else 0
        check_bounds(
            *(None if bound is None else bound + allowance for bound in (self.low, self.high))
        )

    def limits(self, frame: Frame) -> Iterator[Limit]:
        problem = frame.problem
        chosen = int(frame.chosen(self.when).sum())
        for nurses, days in alike(self.scope(frame)):
            if not days:
                continue
            due, share = 0, len(days) / chosen
            if self.by_calendar:
                due, share = sum(problem.is_holiday(problem.dates[day]) for day in days), 1
            low, high = (
                None if b is None else max(b + due, 0) * HALVES for b in (self.low, self.high)
            )
            low, high = in_proportion(low, high, share, HALVES)
            yield Limit(
                matches=each_day(frame.half_days(self.shifts), days),
                places=whole_rows(nurses),
                low=low,
                high=high,
                unit=HALVES,
                scale=HALVES,
            )

    def demand(self, names: Names) -> str:
        shifts, bounds = names.shifts(self.shifts), words.bounds(self.low, self.high)
        if not self.by_calendar:
            return _("{shifts} on {bounds} days", shifts=shifts, bounds=bounds)
        if self.low == self.high == 0:
            return _("{shifts} as often as there are weekend days and holidays", shifts=shifts)
        margins = ("…" if bound is None else f"{bound:+g}" for bound in (self.low, self.high))
        return _(
            "{shifts} as often as there are weekend days and holidays, {low} to {high}",
            shifts=shifts,
            **dict(zip(("low", "high"), margins, strict=True)),
        )

    def explain(self, violation: Violation, names: Names) -> str:
        finding = _(
            "{shifts} on {days}; {bound}.",
            shifts=self.with_days(names.shifts(self.shifts)),
            days=words.days(violation.actual),
            bound=missed_bound(violation),
        )
        return personal(violation, names, finding, dated=False)
