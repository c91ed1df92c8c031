"""Two-day breaks on weekends and holidays."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import UNKNOWN, Frame, alike
from solver.language import _
from solver.limits import (
    Limit,
    Match,
    Test,
    whole_rows,
)
from solver.problem import SATURDAY
from solver.rules.base import (
    WardRule,
    check_bounds,
    missed_bound,
    personal,
)
from solver.rules.count import in_proportion
from solver.selectors import (
    FREE,
    ShiftSet,
)
from solver.violation import Violation
from solver.words import Names


def break_matches(
    frame: Frame,
    days: list[int],
    *,
    holidays: bool = True,
    not_after: ShiftSet | None = None,
    not_before: ShiftSet | None = None,
) -> tuple[Match, ...]:
    """A match for each break that could start among `days`. A longer break is still one."""
    problem = frame.problem
    free = frame.mask(FREE)
    restful = {
        day
        for day in days
        if problem.is_holiday(problem.dates[day])
        and (holidays or problem.dates[day].weekday() >= SATURDAY)
    }
    matches = []
    for day in sorted(restful):
        if day + 1 not in restful:
            continue
        tests = [Test(free, day), Test(free, day + 1)]
        unfit_before = frame.mask(not_after) if not_after else 0
        if day - 1 in restful:
            unfit_before |= free
        if unfit_before:
            tests.insert(0, Test(frame.other(unfit_before) | UNKNOWN, day - 1))
        if not_before:
            tests.append(Test(frame.other(frame.mask(not_before)) | UNKNOWN, day + 2))
        matches.append(Match(tuple(tests)))
    return tuple(matches)


@dataclass(frozen=True, kw_only=True)
class Breaks(WardRule):
    """Each nurse is free for two weekend days or holidays in a row, `low` to `high` times."""

    kind: Literal["breaks"] = "breaks"
    low: int | None = None
    high: int | None = None
    holidays: bool = True
    """False counts Saturday with Sunday only."""
    not_after: ShiftSet | None = None
    """A break that follows one of these shifts doesn't count."""
    not_before: ShiftSet | None = None

    def check(self) -> None:
        check_bounds(self.low, self.high)

    def _matches(self, frame: Frame, days: list[int]) -> tuple[Match, ...]:
        return break_matches(
            frame,
            days,
            holidays=self.holidays,
            not_after=self.not_after,
            not_before=self.not_before,
        )

    def limits(self, frame: Frame) -> Iterator[Limit]:
        chosen = int(frame.chosen(self.when).sum())
        for nurses, days in alike(self.scope(frame)):
            if matches := self._matches(frame, days):
                low, high = in_proportion(self.low, self.high, len(days) / chosen, 1)
                yield Limit(
                    matches=matches,
                    places=whole_rows(nurses),
                    low=low,
                    high=high,
                    span=(days[0], days[-1]),
                )

    def _subject(self) -> str:
        return (
            _("two-day breaks on weekends and holidays")
            if self.holidays
            else _("whole weekends off")
        )

    def demand(self, names: Names) -> str:
        demand = _(
            "{breaks}, {bounds}", breaks=self._subject(), bounds=words.bounds(self.low, self.high)
        )
        if self.not_after:
            demand = _(
                "{demand}, not after {shifts}", demand=demand, shifts=names.shifts(self.not_after)
            )
        if self.not_before:
            demand = _(
                "{demand}, not before {shifts}", demand=demand, shifts=names.shifts(self.not_before)
            )
        return demand

    def explain(self, violation: Violation, names: Names) -> str:
        finding = _(
            "the number of {what} is {count}; {bound}.",
            what=self._subject(),
            count=words.number(violation.actual),
            bound=missed_bound(violation),
        )
        return personal(violation, names, finding, dated=False)
