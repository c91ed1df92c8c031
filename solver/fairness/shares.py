"""How far each nurse is ahead of her fair share, from what was worked."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from solver.frame import UNDECIDED, Bools, Frame, Grid, alike
from solver.limits import Match
from solver.problem import Problem, ShiftKind
from solver.rules import FairShare, Lead


def occurrences(matches: Iterable[Match], row: Sequence[int]) -> int:
    """How many of one nurse's matches hold. All of their days lie in the period."""
    return sum(
        all(row[test.day] != UNDECIDED and test.shifts >> row[test.day] & 1 for test in match.tests)
        for match in matches
    )


def available(frame: Frame, grid: Grid) -> Bools:
    """Nurses by days: the decided days that are not leave. A month's sickness leaves no debt."""
    shifts = frame.problem.shifts
    leave = [index for index, shift in enumerate(shifts) if shift.kind is ShiftKind.LEAVE]
    return frame.present & ~np.isin(grid, [UNDECIDED, *leave])


def due(amounts: Sequence[float], portions: Sequence[float]) -> list[float]:
    """The total of `amounts`, shared out in proportion."""
    each = sum(amounts) / (sum(portions) or 1)
    return [each * portion for portion in portions]


def leads_in(worked: Problem, rule: FairShare) -> dict[str, float]:
    """What each nurse had beyond her share in one period. The leads add up to nothing.

    The rule may be newer than the period, and name nurses or groups that it didn't have.
    """
    frame = Frame(worked)
    grid = frame.grid(worked.roster)
    groups = {group.id for group in worked.groups}
    who = replace(
        rule.who,
        groups=tuple(group for group in rule.who.groups if group in groups),
        nurses=tuple(nurse for nurse in rule.who.nurses if nurse in worked.nurse_index),
        without=tuple(group for group in rule.who.without if group in groups),
    )
    none_left = (rule.who.groups or rule.who.nurses) and not (who.groups or who.nurses)
    if none_left or not groups.issuperset(who.within):
        return {}
    scope = replace(rule, who=who).scope(frame) & available(frame, grid)
    amounts, portions = [0] * len(grid), [0] * len(grid)
    for nurses, days in alike(scope):
        matches = rule.matches(frame, days)
        for nurse in nurses:
            amounts[nurse] = occurrences(matches, grid[nurse].tolist())
            portions[nurse] = worked.nurses[nurse].contract * len(days)
    shares = due(amounts, portions)
    return {nurse.id: amounts[i] - shares[i] for i, nurse in enumerate(worked.nurses)}


def carried(rule: FairShare, earlier: Iterable[Mapping[str, float]], problem: Problem) -> FairShare:
    """`rule` with the leads of earlier periods added to those that it states."""
    totals: Counter[str] = Counter()
    for leads in ({lead.nurse: lead.amount for lead in rule.leads}, *earlier):
        totals.update(leads)
    rounded = (Lead(nurse.id, round(totals[nurse.id], 6)) for nurse in problem.nurses)
    return replace(rule, leads=tuple(lead for lead in rounded if lead.amount))
