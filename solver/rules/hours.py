"""Paid hours in the period, or in any stretch of days."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import Frame, alike, indices
from solver.language import _
from solver.limits import Limit, each_day, whole_rows
from solver.rules.base import (
    HALVES,
    Tier,
    WardRule,
    check_bounds,
    check_length,
    missed_bound,
    personal,
    scaled,
)
from solver.rules.count import in_proportion
from solver.rules.window import windows
from solver.selectors import ANYTHING, ShiftSet
from solver.violation import Violation
from solver.words import Names


def time_unit(frame: Frame, tier: Tier) -> int:
    """An excess of time counts by the hour; in the hard tier by the shift, as cover does."""
    longest = max(shift.paid_minutes for shift in frame.problem.shifts)
    return max(longest, 60) if tier is Tier.HARD else 60


@dataclass(frozen=True, kw_only=True)
class Hours(WardRule):
    """Each nurse is paid for `low` to `high` hours of `shifts`."""

    kind: Literal["hours"] = "hours"
    shifts: ShiftSet = ANYTHING
    low: float | None = None
    high: float | None = None
    length: int | None = None
    """In any so many days in a row; None is in the period."""

    def check(self) -> None:
        check_bounds(self.low, self.high)
        check_length(self.length)

    def limits(self, frame: Frame) -> Iterator[Limit]:
        minutes: dict[int, int] = {}
        for halves, mask in frame.half_days(self.shifts).items():
            for index in indices(mask):
                if paid := frame.problem.shifts[index].paid_minutes * halves // HALVES:
                    minutes[paid] = minutes.get(paid, 0) | 1 << index
        low, high, unit = scaled(self.low, 60), scaled(self.high, 60), time_unit(frame, self.tier)
        if self.length:
            template = Limit(matches=(), places=(), low=low, high=high, unit=unit, scale=60)
            yield from windows(self, frame, template, minutes, self.length)
            return
        chosen = int(frame.chosen(self.when).sum())
        for nurses, days in alike(self.scope(frame)):
            if days:
                least, most = in_proportion(low, high, len(days) / chosen, 60)
                yield Limit(
                    matches=each_day(minutes, days),
                    places=whole_rows(nurses),
                    low=least,
                    high=most,
                    unit=unit,
                    scale=60,
                )

    def _of_shifts(self, hours: str, names: Names) -> str:
        if self.shifts == ANYTHING:
            return _("{hours} of paid time", hours=hours)
        return _("{hours} of {shifts}", hours=hours, shifts=names.shifts(self.shifts))

    def demand(self, names: Names) -> str:
        tally = self._of_shifts(words.bounds(self.low, self.high, words.hours), names)
        if self.length:
            return _("{tally} in any {days}", tally=tally, days=words.days(self.length))
        return tally

    def explain(self, violation: Violation, names: Names) -> str:
        finding = _(
            "{hours}; {bound}.",
            hours=self.with_days(self._of_shifts(words.duration(violation.actual), names)),
            bound=missed_bound(violation, words.duration, bare=False),
        )
        return personal(violation, names, finding, dated=self.length is not None)
