"""How much of a shift the cover rules put on some nurses: what there is to share out."""

from collections import Counter
from functools import cache
from typing import NamedTuple

import numpy as np

from solver.frame import Bools, Frame
from solver.rules.base import Tier
from solver.rules.cover import Cover
from solver.rules.eligibility import Eligibility

_MOST_NEEDS = 200
"""Of a day's needs only the largest are weighed, which bounds the depth of the search."""


class _Need(NamedTuple):
    """One cover rule on one day."""

    shifts: int
    nurses: frozenset[int]
    amount: float

    def overlaps(self, other: "_Need") -> bool:
        """Whether one nurse's shift could serve both."""
        return bool(self.shifts & other.shifts and self.nurses & other.nurses)


def eligible(frame: Frame, mask: int) -> Bools:
    """Nurses by days: whom no hard or SP rule bars from all of the shifts in `mask`."""
    allowed = frame.present.copy()
    frame.spend(len(frame.problem.rules) // 4)
    for rule in frame.rules_of(Eligibility):
        if rule.tier is not Tier.SOFT and not mask & ~frame.mask(rule.shifts):
            allowed &= ~rule.barred(frame)
    return allowed


def workload(frame: Frame, mask: int, sharers: Bools) -> float:
    """The days of `mask` that fall to `sharers`, who take their part of each cover by contract."""
    contracts = np.array([nurse.contract for nurse in frame.problem.nurses])
    needs: list[list[_Need]] = [[] for _ in range(frame.days)]
    for rule in frame.rules_of(Cover):
        if not rule.low:
            continue
        shifts = frame.mask(rule.shifts)
        if not shifts or shifts & ~mask:
            continue
        able = rule.scope(frame) & eligible(frame, shifts)
        ours, everyones = contracts @ (able & sharers), contracts @ able
        for day in np.flatnonzero(ours).tolist():
            frame.spend(5 + len(able) // 4)
            nurses = frozenset(np.flatnonzero(able[:, day]).tolist())
            needs[day].append(_Need(shifts, nurses, float(rule.low * ours[day] / everyones[day])))
    days = Counter(map(frozenset, needs))
    return sum(count * _together(frame, day) for day, count in days.items())


def _together(frame: Frame, needs: frozenset[_Need]) -> float:
    """The most that needs add up to, counting only ones that no shift serves at once."""

    @cache
    def most(remaining: tuple[_Need, ...]) -> float:
        if not remaining:
            return 0
        frame.spend(len(remaining) * (1 + len(remaining[0].nurses) // 50))
        first, rest = remaining[0], remaining[1:]
        separate = tuple(need for need in rest if not first.overlaps(need))
        return max(first.amount + most(separate), most(rest))

    largest = sorted(needs, key=lambda need: -need.amount)[:_MOST_NEEDS]
    return most(tuple(sorted(largest, key=lambda need: (need.shifts, -len(need.nurses)))))
