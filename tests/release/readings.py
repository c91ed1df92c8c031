"""Figures that are taken alike when a release is frozen and when it is opened again."""

from icalendar import Calendar

import solver


def penalties_by_rule(problem):
    penalties = [0] * len(problem.rules)
    for violation in solver.score_roster(problem, problem.roster).violations:
        penalties[violation.rule_index] += violation.penalty
    return penalties


def events_in(calendar):
    """By the id that keeps a subscribed calendar from doubling them."""
    return {
        str(event["uid"]): [event.start.isoformat(), event.end.isoformat(), event["sequence"]]
        for event in Calendar.from_ical(calendar).events
    }
