"""How many days in a row a nurse has a shift."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from solver import words
from solver.frame import Frame
from solver.language import _
from solver.limits import Limit, in_a_row
from solver.rules.base import WardRule, check_bounds, check_length, missed_bound, personal
from solver.selectors import ShiftSet
from solver.violation import Violation
from solver.words import Names


def _at_each_end(
    rule: WardRule, frame: Frame, mask: int, length: int, last: int, template: Limit, *, whole: bool
) -> Iterator[Limit]:
    """Forbid `length` days of `mask` and then a day of `last`, wherever that day is in scope.

    With `whole` the run must start there too. Days before the period come from the carried run.
    """
    scope = rule.scope(frame)
    opening = [frame.other(mask)] if whole else []
    steps = [*opening, *[mask] * length, last]
    inside = len(steps) - 1
    yield replace(
        template,
        matches=(in_a_row(steps, -inside),),
        places=np.argwhere(scope[:, inside:]) + np.array([0, inside]),
    )
    early: dict[tuple[int, int], list[tuple[int, int]]] = {}
    for nurse in np.flatnonzero(scope[:, :inside].any(axis=1)).tolist():
        carried, start_known = frame.carried_run(nurse, mask)
        for day in np.flatnonzero(scope[nurse, :inside]).tolist():
            if (start_known and carried + day == length) if whole else carried + day >= length:
                early.setdefault((day, carried + day - length), []).append((nurse, day))
    (actual, bound), (first, end) = template.stated or (0, 0), template.span or (0, 0)
    for (day, longer_by), places in early.items():
        yield replace(
            template,
            matches=(in_a_row(steps[-1 - day :], -day),),
            places=places,
            stated=(actual + longer_by, bound),
            span=(first - longer_by, end),
        )


def too_long(rule: WardRule, frame: Frame, mask: int, longest: int, last: int) -> Iterator[Limit]:
    """Each day beyond the longest run costs one."""
    template = Limit(
        matches=(),
        places=(),
        high=0,
        stated=(longest + 1, longest),
        span=(-longest, 0),
        chained=True,
    )
    return _at_each_end(rule, frame, mask, longest, last, template, whole=False)


def of_length(
    rule: WardRule, frame: Frame, mask: int, length: int, bound: int, size: int
) -> Iterator[Limit]:
    """A run of exactly `length` costs `size`. One that may go on after the period doesn't."""
    template = Limit(
        matches=(), places=(), high=0, size=size, stated=(length, bound), span=(-length, -1)
    )
    return _at_each_end(rule, frame, mask, length, frame.other(mask), template, whole=True)


def ending_after(rule: WardRule, frame: Frame, mask: int, length: int) -> Iterator[Limit]:
    """A run of `length` or more costs one when it ends."""
    template = Limit(matches=(), places=(), high=0, stated=(length, length - 1), span=(-length, -1))
    return _at_each_end(rule, frame, mask, length, frame.other(mask), template, whole=False)


def too_short(rule: WardRule, frame: Frame, mask: int, shortest: int) -> Iterator[Limit]:
    """Each day missing from the shortest run costs one."""
    for length in range(1, shortest):
        yield from of_length(rule, frame, mask, length, shortest, shortest - length)


def check_run(shortest: int | None, longest: int | None) -> None:
    check_bounds(shortest, longest)
    check_length(shortest or None)
    check_length(longest or None)


@dataclass(frozen=True, kw_only=True)
class Run(WardRule):
    """Each nurse has `shifts` for `shortest` to `longest` days at a time."""

    kind: Literal["run"] = "run"
    shifts: ShiftSet
    shortest: int | None = None
    longest: int | None = None
    closing: ShiftSet | None = None
    """Shifts that end a run, yet count as its last day toward `longest`."""

    def check(self) -> None:
        check_run(self.shortest, self.longest)

    def limits(self, frame: Frame) -> Iterator[Limit]:
        mask = frame.mask(self.shifts)
        yield from too_short(self, frame, mask, self.shortest or 0)
        if self.longest is not None:
            last = mask | (frame.mask(self.closing) if self.closing else 0)
            yield from too_long(self, frame, mask, self.longest, last)

    def demand(self, names: Names) -> str:
        return _(
            "{tally} in a row",
            tally=words.bounds(self.shortest, self.longest, names.tally(self.shifts)),
            shifts=names.shifts(self.shifts),
            days=words.bounds(self.shortest, self.longest, words.days),
        )

    def explain(self, violation: Violation, names: Names) -> str:
        values = {
            "tally": names.tally(self.shifts)(violation.actual),
            "shifts": names.shifts(self.shifts),
            "days": words.days(violation.actual),
            "bound": missed_bound(violation, words.days),
        }
        if violation.actual == 1 and not violation.over:
            finding = _("{tally} on its own; {bound} in a row.", **values)
        elif not violation.over:
            finding = _("only {tally} in a row; {bound}.", **values)
        else:
            finding = _("{tally} in a row; {bound}.", **values)
        return personal(violation, names, finding)
