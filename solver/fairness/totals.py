"""Each nurse's nights, weekends, holidays, hours and refused requests, beside her share."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from solver.fairness.shares import due
from solver.frame import UNDECIDED, Frame, indices
from solver.problem import Problem
from solver.rules import FairHours, FairRefusals
from solver.rules.share import Had, available, occurrences
from solver.rules.weekend_breaks import break_matches
from solver.rules.workload import eligible
from solver.selectors import NIGHTS, WORK, DayKind, When

WEEKEND = When(weekdays=(5, 6))
PUBLIC_HOLIDAYS = When(kinds=(DayKind.PUBLIC_HOLIDAY,))


class Measure(StrEnum):
    NIGHTS = "nights"
    WEEKEND_DAYS = "weekend-days"
    HOLIDAYS = "holidays"
    BREAKS = "breaks"
    HOURS = "hours"
    REFUSED = "refused"


class Total(NamedTuple):
    amount: float = 0
    share: float = 0
    """Her part of the ward's amount, by contract and the days on which she could have had it."""


Totals = dict[str, dict[Measure, Total]]
"""By nurse."""


def totals(problem: Problem) -> Totals:
    """The totals of `problem.roster`, for the nurses who are on the ward in the period."""
    frame = Frame(problem)
    grid = np.where(frame.present, frame.grid(problem.roster), UNDECIDED).astype(np.int8)
    contracts = np.array([nurse.contract for nurse in problem.nurses])
    at_hand = available(frame, grid)
    measured: dict[Measure, Had] = {}
    for measure, shifts, when in (
        (Measure.NIGHTS, NIGHTS, When()),
        (Measure.WEEKEND_DAYS, WORK, WEEKEND),
        (Measure.HOLIDAYS, WORK, PUBLIC_HOLIDAYS),
    ):
        mask, days = frame.mask(shifts), frame.chosen(when)
        measured[measure] = (
            (np.isin(grid, indices(mask)) & days).sum(axis=1).tolist(),
            (contracts * (at_hand & days & eligible(frame, mask)).sum(axis=1)).tolist(),
        )
    decided = (grid != UNDECIDED).sum(axis=1)
    breaks = break_matches(frame, list(range(frame.days)))
    # A nurse who never works weekends has every break, and takes none from the others.
    sharing = np.array(measured[Measure.WEEKEND_DAYS][1]) > 0
    had = [occurrences(breaks, row) for row in grid.tolist()]
    measured[Measure.BREAKS] = had, (decided * sharing).tolist()
    measured[Measure.HOURS] = FairHours().had(frame, grid)
    measured[Measure.REFUSED] = FairRefusals().had(frame, grid)
    shares = {measure: due(*pair) for measure, pair in measured.items()}
    shares[Measure.BREAKS] = due((had * sharing).tolist(), measured[Measure.BREAKS][1])
    return {
        nurse.id: {each: Total(measured[each][0][i], shares[each][i]) for each in Measure}
        for i, nurse in enumerate(problem.nurses)
        if frame.present[i].any()
    }


def added(periods: Iterable[Totals]) -> Totals:
    sums: Totals = {}
    for period in periods:
        for nurse, hers in period.items():
            so_far = sums.setdefault(nurse, dict.fromkeys(Measure, Total()))
            for measure, (amount, share) in hers.items():
                before = so_far[measure]
                so_far[measure] = Total(before.amount + amount, before.share + share)
    return sums
