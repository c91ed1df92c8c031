"""How many weekends a nurse works."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import UNKNOWN, Frame, alike
from solver.language import _, ngettext
from solver.limits import Limit, Match, Test, whole_rows
from solver.rules.base import WardRule, check_bounds, check_length, missed_bound, personal
from solver.selectors import WORK
from solver.violation import Violation
from solver.words import Names


def weekend_worked(frame: Frame, saturday: int) -> tuple[Match, Match]:
    """Saturday or Sunday is worked, as two matches that exclude each other."""
    work = frame.mask(WORK)
    return (
        Match((Test(work, saturday),)),
        Match((Test(frame.other(work) | UNKNOWN, saturday), Test(work, saturday + 1))),
    )


def saturdays_of(rule: WardRule, frame: Frame, first: int) -> list[int]:
    """The Saturdays from `first` on whose weekends have a day among the rule's."""
    chosen = frame.chosen(rule.when, first)
    return [day for day in frame.saturdays(first) if chosen[day - first : day - first + 2].any()]


def _weekends(count: float) -> str:
    return ngettext("{count} weekend", "{count} weekends", count)


@dataclass(frozen=True, kw_only=True)
class Weekends(WardRule):
    """Each nurse works `low` to `high` weekends. One is worked when either of its days is."""

    kind: Literal["weekends"] = "weekends"
    low: int | None = None
    high: int | None = None
    length: int | None = None
    """Of any so many weekends in a row; None is of the period's."""
    overhang: bool = False
    """Windows that run past the period's end count too."""

    def check(self) -> None:
        check_bounds(self.low, self.high)
        check_length(self.length)

    def _windows(self, frame: Frame) -> Iterator[tuple[list[int], bool]]:
        """Each window's Saturdays, and whether all of them are in the period."""
        inside = saturdays_of(self, frame, -1)
        if self.length is None:
            yield inside, True
            return
        saturdays = saturdays_of(self, frame, -1 - 7 * (self.length - 1))
        beyond = self.length - 1 if self.overhang and inside else 0
        for last in range(len(saturdays) - len(inside), len(saturdays) + beyond):
            window = saturdays[max(last + 1 - self.length, 0) : last + 1]
            yield window, len(window) == self.length and window[0] in inside

    def limits(self, frame: Frame) -> Iterator[Limit]:
        for nurses, days in alike(frame.members(self.who)):
            hers = {*days, *(day - 1 for day in days)}
            for window, whole in self._windows(frame):
                # Groups are known for the period only, so a weekend in history always counts.
                saturdays = [day for day in window if day in hers or day < -1]
                if hers.intersection(window):
                    yield Limit(
                        matches=tuple(m for day in saturdays for m in weekend_worked(frame, day)),
                        places=whole_rows(nurses),
                        low=self.low if whole and len(days) == frame.days else None,
                        high=self.high,
                    )

    def demand(self, names: Names) -> str:
        if self.high == 0:
            return _("no weekend work")
        weekends = words.bounds(self.low, self.high, _weekends)
        if self.length:
            return _("work {weekends} in any {length}", weekends=weekends, length=self.length)
        return _("work {weekends}", weekends=weekends)

    def explain(self, violation: Violation, names: Names) -> str:
        finding = _(
            "works {weekends}; {bound}.",
            weekends=self.with_days(_weekends(violation.actual)),
            bound=missed_bound(violation, _weekends),
        )
        return personal(violation, names, finding, dated=self.length is not None)
