"""Without `usual`, the share of hours is one that the ward can reach."""

from dataclasses import replace

import pytest

from solver.frame import Frame
from solver.rules import Count, Cover, FairHours, Lead, Tier
from solver.score import score
from solver.selectors import DAY_OFF, ShiftSet
from tests.solver import naive
from tests.solver.rules.ward import DAY, JUNIORS, LONG_NIGHT, SHIFTS, ward

OFF_DAYS, DAYS, _evening, _night, NIGHT_START, MORNING, *_others = SHIFTS
LONG_DAY = ShiftSet.of("X")
WEEK = "------- ------- -------"
"""It has five weekdays of 8 hours."""


def long_day_ward(rules, rows=WEEK, **first_nurse):
    """A long day is 12 hours, and a night 10 over its two days."""
    shifts = (
        OFF_DAYS,
        DAYS,
        replace(DAYS, id="X", paid_minutes=720),
        replace(NIGHT_START, paid_minutes=180),
        replace(MORNING, paid_minutes=420),
    )
    problem, roster = ward((), rows, **first_nurse)
    return replace(problem, shifts=shifts, rules=rules), roster


def shares(rule, *others, **first_nurse):
    problem, roster = long_day_ward((rule, *others), **first_nurse)
    assert score(problem, roster).penalty == naive.penalty(problem, roster)
    limits = list(rule.limits(Frame(problem)))
    return [(limit.low + limit.high) / 120 for limit in limits[::3]]


def days_off(low, high, **terms):
    return Count(shifts=DAY_OFF, low=low, high=high, **terms)


def exactly(nurses, shifts):
    return Cover(shifts=shifts, low=nurses, high=nurses)


ONLY_DAYS = (exactly(0, LONG_DAY), exactly(0, LONG_NIGHT))


@pytest.mark.parametrize(
    ("others", "hours"),
    [
        ((), [40, 40, 40]),
        ((days_off(1, 3), Cover(shifts=DAY, low=1)), [40, 40, 40]),
        ((days_off(3, 4),), [32, 32, 32]),
        ((days_off(None, 1),), [48, 48, 48]),
        ((days_off(3, 3, who=JUNIORS),), [40, 32, 32]),
        ((days_off(3, 3, tier=Tier.HARD), days_off(4, 4)), [32, 32, 32]),
        ((Cover(shifts=DAY, high=2), *ONLY_DAYS), [32, 32, 32]),
        ((Cover(shifts=DAY, high=2),), [40, 40, 40]),
        ((Cover(shifts=DAY, who=JUNIORS, high=1), *ONLY_DAYS), [40, 40, 40]),
        ((Cover(shifts=DAY, low=3),), [56, 56, 56]),
        # Seven nights, each 6 hours short of two days, fall to three nurses.
        ((days_off(2, 2), exactly(1, LONG_NIGHT)), [26, 26, 26]),
    ],
)
def test_the_share_is_the_nearest_that_cover_and_days_off_allow(others, hours):
    assert shares(FairHours(), *others) == hours


def test_contracts_leads_and_stated_hours_still_count():
    assert shares(FairHours(), days_off(3, None), contract=50) == [20, 32, 32]
    assert shares(FairHours(leads=(Lead("Baba", 8),)), days_off(3, 3)) == [32, 24, 32]
    assert shares(FairHours(usual=40), days_off(3, 3)) == [40, 40, 40]


def test_only_the_nurse_who_differs_is_reported_where_all_fall_short_of_the_weekdays():
    rules = (FairHours(), days_off(3, 3, tier=Tier.HARD))
    problem, roster = long_day_ward(rules, "DDDD--- -DDDD-- ---DXXD")
    assert [each.nurse for each in score(problem, roster).violations] == ["Chiba"]
