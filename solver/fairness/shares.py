"""How far each nurse is ahead of her fair share, from what was worked."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from solver.frame import Frame, Grid
from solver.problem import Problem
from solver.rules import Lead, Share


def due(amounts: Sequence[float], portions: Sequence[float]) -> list[float]:
    """The total of `amounts`, shared out in proportion."""
    each = sum(amounts) / (sum(portions) or 1)
    return [each * portion for portion in portions]


def leads_in(worked: Problem, *rules: Share) -> list[dict[str, float]]:
    """For each rule, what each nurse had beyond her share in one period. They add up to nothing."""
    frame = Frame(worked)
    grid = frame.grid(worked.roster)
    return [_leads(frame, grid, rule) for rule in rules]


def _leads(frame: Frame, grid: Grid, rule: Share) -> dict[str, float]:
    """The rule may be newer than the period, and name nurses or groups that it didn't have."""
    worked = frame.problem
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
    amounts, portions = replace(rule, who=who).had(frame, grid)
    shares = due(amounts, portions)
    return {nurse.id: amounts[i] - shares[i] for i, nurse in enumerate(worked.nurses)}


def carried(rule: Share, earlier: Iterable[Mapping[str, float]], problem: Problem) -> Share:
    """`rule` with the leads of earlier periods added to those that it states."""
    totals: Counter[str] = Counter()
    for leads in ({lead.nurse: lead.amount for lead in rule.leads}, *earlier):
        totals.update(leads)
    rounded = (Lead(nurse.id, round(totals[nurse.id], 6)) for nurse in problem.nurses)
    return replace(rule, leads=tuple(lead for lead in rounded if lead.amount))
