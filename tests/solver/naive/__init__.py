"""A second opinion on every kind of rule, in plain loops over dates and shift ids.

Nothing here may use frames, limits or a rule's own methods. Rosters must be full.
"""

from collections import Counter

from solver import rules
from solver.score import Penalty
from tests.solver.naive import sequences, staffing, totals
from tests.solver.naive.sheet import Sheet

CHECKERS = {
    rules.Apart: staffing.apart,
    rules.Balance: totals.balance,
    rules.WeekendBreaks: totals.weekend_breaks,
    rules.Count: totals.count,
    rules.Occurrences: sequences.occurrences,
    rules.Cover: staffing.cover,
    rules.Eligibility: staffing.eligibility,
    rules.FairHours: totals.fair_hours,
    rules.FairRefusals: totals.fair_refusals,
    rules.FairShare: totals.fair_share,
    rules.Fallback: staffing.fallback,
    rules.Forbidden: sequences.forbidden,
    rules.Gap: sequences.gap,
    rules.Hours: totals.hours,
    rules.NightHours: staffing.night_hours,
    rules.Request: staffing.request,
    rules.Required: sequences.required,
    rules.Rest: sequences.rest,
    rules.Run: sequences.run,
    rules.RunLengths: sequences.run_lengths,
    rules.Together: staffing.together,
    rules.Weekends: totals.weekends,
    rules.WholeWeekends: sequences.whole_weekends,
    rules.Window: totals.window,
}
"""Each takes a rule and a sheet, and yields (a nurse or None, units of violation)."""


def units(rule, problem, roster):
    """The rule's units of violation, by nurse id. None is the ward's."""
    found = Counter()
    for nurse, size in CHECKERS[type(rule)](rule, Sheet(problem, roster)):
        found[nurse and nurse.id] += size
    return +found


def penalty(problem, roster):
    tiers = dict.fromkeys(rules.Tier, 0)
    for rule in problem.rules:
        tiers[rule.tier] += rule.weight * units(rule, problem, roster).total()
    return Penalty(*tiers.values())
