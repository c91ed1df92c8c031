"""How often a nurse has a shift in the period."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import Frame, alike
from solver.language import _
from solver.limits import Limit, each_day, whole_rows
from solver.rules.base import HALVES, WardRule, check_bounds, missed_bound, personal, scaled
from solver.selectors import DAY_OFF, ShiftSet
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


def miscount(rule: WardRule, shifts: ShiftSet, violation: Violation, names: Names) -> str:
    """The finding that a nurse has too many or too few days of `shifts`."""
    return _(
        "{tally}; {bound}.",
        tally=rule.with_days(names.tally(shifts)(violation.actual)),
        shifts=rule.with_days(names.shifts(shifts)),
        amount=names.counter(shifts)(violation.actual),
        bound=missed_bound(violation, names.counter(shifts)),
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

    def _margin(self) -> str:
        """How the bounds stand to the calendar's number."""

        def offset(bound: float) -> str:
            if bound == 0:
                return _("the same")
            size = words.number(abs(bound))
            return _("{size} more", size=size) if bound > 0 else _("{size} fewer", size=size)

        if self.high is None:
            return _("{offset} at the least", offset=offset(self.low or 0))
        if self.low is None:
            return _("{offset} at the most", offset=offset(self.high))
        if self.low == self.high:
            return offset(self.high)
        return _("from {least} to {most}", least=offset(self.low), most=offset(self.high))

    def demand(self, names: Names) -> str:
        shifts = names.shifts(self.shifts)
        if not self.by_calendar:
            if self.high == 0:
                return _("no {shifts}", shifts=shifts)
            return words.bounds(self.low, self.high, names.tally(self.shifts))
        what = _("days off") if self.shifts == DAY_OFF else _("days of {shifts}", shifts=shifts)
        equal = _("as many {what} as there are weekend days and holidays", what=what)
        if self.low == self.high == 0:
            return equal
        if self.low == 0 and self.high:
            return _("{equal}, or up to {size} more", equal=equal, size=words.number(self.high))
        if self.high == 0 and self.low:
            return _("{equal}, or up to {size} fewer", equal=equal, size=words.number(-self.low))
        return _(
            "{what} against the number of weekend days and holidays, {margin}",
            what=what,
            margin=self._margin(),
        )

    def explain(self, violation: Violation, names: Names) -> str:
        finding = miscount(self, self.shifts, violation, names)
        return personal(violation, names, finding, dated=False)
