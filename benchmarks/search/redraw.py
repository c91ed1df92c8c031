"""Cases that the search was not tuned on, made from the public ones."""

import datetime as dt
import random
from dataclasses import replace

from solver.problem import Problem
from solver.rules import Cover, Request, Rule, Tier


def reordered(problem: Problem, seed: int) -> Problem:
    """The same problem, with its nurses and rules in another order."""
    draw = random.Random(seed)
    return replace(
        problem,
        nurses=tuple(draw.sample(problem.nurses, len(problem.nurses))),
        rules=tuple(draw.sample(problem.rules, len(problem.rules))),
    )


def redrawn(problem: Problem, seed: int) -> Problem:
    """Soft requests go to other nurses, and dated cover to the same weekday of other weeks."""
    draw = random.Random(seed)
    ids = [nurse.id for nurse in problem.nurses]
    other_nurse = dict(zip(ids, draw.sample(ids, len(ids)), strict=True))
    other_date: dict[dt.date, dt.date] = {}
    for weekday in range(7):
        dates = problem.dates[weekday::7]
        other_date |= dict(zip(dates, draw.sample(dates, len(dates)), strict=True))

    def moved(rule: Rule) -> Rule:
        if isinstance(rule, Request) and rule.tier is Tier.SOFT:
            return replace(rule, nurse=other_nurse[rule.nurse])
        if isinstance(rule, Cover):
            dates = tuple(other_date[date] for date in rule.when.dates)
            return replace(rule, when=replace(rule.when, dates=dates))
        return rule

    return reordered(replace(problem, rules=tuple(map(moved, problem.rules))), seed)
