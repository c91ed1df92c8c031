"""Rules that are valid, yet can't do what they seem to say in this ward."""

from dataclasses import replace
from enum import Enum, auto
from itertools import pairwise

from solver.frame import Frame, indices
from solver.limits import Limit, Match
from solver.problem import Problem
from solver.rules import (
    Balance,
    FairRefusals,
    FairShare,
    NightHours,
    Occurrences,
    Run,
    RunLengths,
    WardRule,
)
from solver.rules.workload import eligible, workload
from solver.selectors import NIGHTS, DayKind, ShiftSet, When
from solver.ward_nights import WardNights


class Doubt(Enum):
    NOBODY = auto()
    """No nurse is among those whom it names."""
    NEVER_BROKEN = auto()
    TWO_DAY_NIGHT = auto()
    """It overlooks that a night's first day is always followed by its second."""
    NOTHING_TO_SHARE = auto()
    DAY_STAFF_COUNTED = auto()
    """Nurses who work no nights pull the average of night hours down."""


class Doubts:
    def __init__(self, problem: Problem) -> None:
        fresh = tuple(replace(nurse, history=(), runs=None) for nurse in problem.nurses)
        self._frame = frame = Frame(replace(problem, nurses=fresh))
        self._evenings = frame.mask(WardNights(problem).evenings)
        self._followers = [
            frame.mask(ShiftSet(tuple(s.id for s in problem.shifts if s.continues == shift.id)))
            or frame.every_shift
            for shift in problem.shifts
        ]

    def about(self, rule: WardRule) -> Doubt | None:
        frame = self._frame
        members = frame.members(rule.who)
        if not members.any():
            return Doubt.NOBODY
        if isinstance(rule, NightHours):
            at_night = eligible(frame, frame.mask(NIGHTS)).any(axis=1)
            if (members.any(axis=1) & ~at_night).any():
                return Doubt.DAY_STAFF_COUNTED
        if isinstance(rule, Run | RunLengths):
            mask = frame.mask(rule.shifts)
            if mask and not mask & ~self._evenings:
                return Doubt.TWO_DAY_NIGHT
        # The requests that it is about belong to a period.
        if _depends_on_dates(rule) or isinstance(rule, FairRefusals):
            return None
        if isinstance(rule, FairShare):
            if rule.shifts is None or rule.usual is not None:
                return None
            shared = workload(frame, frame.mask(rule.shifts), rule.scope(frame))
            return None if shared else Doubt.NOTHING_TO_SHARE
        limits = [limit for limit in rule.limits(frame) if len(limit.places)]
        if not any(_breakable(limit, limit.matches) for limit in limits):
            return Doubt.NEVER_BROKEN
        if self._evenings and not any(
            _breakable(limit, tuple(filter(self._can_occur, limit.matches))) for limit in limits
        ):
            return Doubt.TWO_DAY_NIGHT
        return None

    def _can_occur(self, match: Match) -> bool:
        return all(
            any(
                self._followers[shift] & then.shifts
                for shift in indices(first.shifts & self._frame.every_shift)
            )
            for first, then in pairwise(match.tests)
            if (then.nurse, then.day) == (first.nurse, first.day + 1)
        )


def _breakable(limit: Limit, matches: tuple[Match, ...]) -> bool:
    amounts = [match.coefficient for match in matches if all(test.shifts for test in match.tests)]
    most = sum(amount for amount in amounts if amount > 0)
    least = sum(amounts) - most
    return (limit.high is not None and most > limit.high) or (
        limit.low is not None and least < limit.low
    )


def _depends_on_dates(rule: WardRule) -> bool:
    """Such a rule may be idle in one period and at work in another."""
    days: list[When] = [rule.when]
    if isinstance(rule, Balance):
        days.append(rule.against)
    if isinstance(rule, Occurrences):
        days += [pattern.starts for pattern in rule.patterns]
    return any(
        when.dates or when.since or when.until or DayKind.PUBLIC_HOLIDAY in when.kinds
        for when in days
    )
