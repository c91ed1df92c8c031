"""Two-day breaks on weekends and holidays."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import UNKNOWN, Frame, alike
from solver.language import _, ngettext
from solver.limits import Limit, Match, Test, whole_rows
from solver.problem import SATURDAY
from solver.rules.base import WardRule, check_bounds, missed_bound, personal
from solver.rules.count import in_proportion
from solver.selectors import FREE, ShiftSet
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
    bad_eve, bad_morrow = (frame.mask(s) & ~free if s else 0 for s in (not_after, not_before))
    matches = []
    for day in sorted(restful):
        if day + 1 not in restful:
            continue
        tests = [Test(free, day), Test(free, day + 1)]
        if bad_morrow:
            tests.append(Test(frame.other(bad_morrow) | UNKNOWN, day + 2))
        unfit = bad_eve | (free if day - 1 in restful else 0)
        opening = [Test(frame.other(unfit) | UNKNOWN, day - 1)] if unfit else []
        matches.append(Match((*opening, *tests)))
        if bad_eve and day - 1 in restful:
            # A long weekend whose first day is spoilt still has two good ones.
            matches.append(Match((Test(bad_eve, day - 2), Test(free, day - 1), *tests)))
    return tuple(matches)


def breaks_taken(count: float) -> str:
    return ngettext(
        "{count} two-day break on a weekend or holiday",
        "{count} two-day breaks on weekends or holidays",
        count,
    )


def breaks_named(*, holidays: bool = True) -> str:
    return _("two-day breaks on weekends or holidays") if holidays else _("whole weekends off")


def _weekends_off(count: float) -> str:
    return ngettext("{count} whole weekend off", "{count} whole weekends off", count)


@dataclass(frozen=True, kw_only=True)
class WeekendBreaks(WardRule):
    """Each nurse is free for two weekend days or holidays in a row, `low` to `high` times."""

    kind: Literal["weekend-breaks"] = "weekend-breaks"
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

    def _qualified(self, breaks: str, names: Names) -> str:
        after, before = (names.shifts(s) if s else "" for s in (self.not_after, self.not_before))
        values = {"breaks": breaks, "earlier": after, "later": before}
        if after and after == before:
            return _("{breaks}, with no {earlier} just before or after", **values)
        if after and before:
            return _("{breaks}, with no {earlier} just before and no {later} just after", **values)
        if after:
            return _("{breaks}, with no {earlier} just before", **values)
        return _("{breaks}, with no {later} just after", **values) if before else breaks

    def demand(self, names: Names) -> str:
        unit = breaks_taken if self.holidays else _weekends_off
        return self._qualified(words.bounds(self.low, self.high, unit), names)

    def explain(self, violation: Violation, names: Names) -> str:
        unit = breaks_taken if self.holidays else _weekends_off
        finding = _(
            "{tally}; {bound}.",
            tally=self.with_days(self._qualified(unit(violation.actual), names)),
            shifts=self.with_days(self._qualified(breaks_named(holidays=self.holidays), names)),
            amount=words.times(violation.actual),
            bound=missed_bound(violation, words.times),
        )
        return personal(violation, names, finding, dated=False)
