"""The quickest proof that a problem's hard rules can all hold."""

from dataclasses import replace

from solver.rules import Tier
from solver.search import Settings, solve


def solve_until_no_hard_rule_is_broken(problem):
    """With the other tiers left out, the search ends at the first such roster."""
    hard = tuple(rule for rule in problem.rules if rule.tier is Tier.HARD)
    return solve(replace(problem, rules=hard), Settings(time_limit=120, workers=2))
