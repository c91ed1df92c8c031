"""Conflicts and shortages in words, in the current language."""

from solver import words
from solver.explain.findings import Part
from solver.explain.supply import Balance
from solver.frame import Frame
from solver.language import _
from solver.problem import Problem
from solver.rules.base import WardRule
from solver.selectors import EVERYONE
from solver.words import Names


def part_sentences(problem: Problem, parts: tuple[Part, ...]) -> list[str]:
    """A sentence for each part, which names its nurse or its day."""
    frame, names = Frame(problem), Names(problem)
    return [_part(frame, names, part) for part in parts]


def _part(frame: Frame, names: Names, part: Part) -> str:
    problem = frame.problem
    if part.rule is None:
        assert part.nurse
        assert part.date
        return _(
            "{nurse} is locked to {shift} on {date}",
            nurse=names.nurse(part.nurse),
            shift=names.row([problem.locks[part.nurse][problem.day(part.date)]]),
            date=words.date(part.date),
        )
    rule = problem.rules[part.rule]
    if not isinstance(rule, WardRule):
        return rule.describe(names)
    if part.nurse is None:
        days = words.dates(part.date or problem.dates[0], part.date or problem.dates[-1])
        return _("{who}: {demand}", who=days, demand=rule.describe(names))
    # A rule such as "only these nurses" binds those whom it doesn't name.
    is_named = frame.members(rule.who)[problem.nurse_index[part.nurse]].any()
    demand = rule.with_days(rule.demand(names)) if is_named else rule.describe(names)
    return _("{who}: {demand}", who=names.nurse(part.nurse), demand=demand)


def balance_sentence(problem: Problem, balance: Balance) -> str:
    names = Names(problem)
    values = {
        "shifts": words.capitalised(names.shifts(balance.shifts)),
        "who": names.among(balance.who),
        "allowed": balance.allowed,
    }
    if balance.date:
        values |= {"date": words.date(balance.date), "needed": words.people(balance.needed)}
        if balance.who == EVERYONE:
            return _("{date}: {shifts} needs {needed}; {allowed} can take it.", **values)
        return _("{date}: {shifts} needs {needed} from {who}; {allowed} can take it.", **values)
    values["needed"] = words.times(balance.needed)
    if balance.who == EVERYONE:
        return _("{shifts} must be covered {needed}; the nurses' limits allow {allowed}.", **values)
    return _("{shifts} must be covered {needed} by {who}; their limits allow {allowed}.", **values)
