"""Things that wards say, each with a roster that keeps it and one that doesn't."""

import pytest

from solver.errors import InputError
from solver.frame import Frame
from solver.problem import Membership
from solver.rules import (
    Count,
    Cover,
    Eligibility,
    FairShare,
    Fallback,
    Forbidden,
    Gap,
    Hours,
    NightHours,
    Request,
    Required,
    Rest,
    Run,
    Tier,
    WeekendBreaks,
    Weekends,
    Window,
)
from solver.score import score
from solver.selectors import ANYTHING, DAY_OFF, NIGHTS, WORK, DayKind, ShiftSet, When, Who
from tests.solver.rules.ward import (
    DAY,
    EVENING,
    JUNIORS,
    LONG_NIGHT,
    MORNING_AFTER,
    NIGHT,
    SENIORS,
    march,
    ward,
)

AOKI, BABA = Who(nurses=("Aoki",)), Who(nurses=("Baba",))
ONE_LONG_NIGHT = (LONG_NIGHT, MORNING_AFTER)
SAYINGS = {
    "more cover before a holiday": (
        Cover(shifts=DAY, when=When(kinds=(DayKind.EVE,)), low=1),
        "----D--",
        "DDDD-DD",
    ),
    "a duty is cover, a seminar is not": (Cover(shifts=DAY, low=1), "C", "S"),
    "two half days are one nurse": (Cover(shifts=DAY, low=1), "H H", "H -"),
    "leave is not a regular day off": (Count(shifts=DAY_OFF, low=2), "--D", "-LD"),
    "days off by the calendar": (
        Count(shifts=DAY_OFF, by_calendar=True, low=0, high=0),
        "-D-DDDD",
        "-D-DDD-",
    ),
    "a duty in a night is a night": (Count(shifts=NIGHTS, high=1), "KC", "KN"),
    "a two-day night is one night": (Count(shifts=NIGHTS, high=1), "IM--", "IMIM"),
    "half a day's leave is not hours worked": (Hours(shifts=WORK, high=12), "DH", "DD"),
    "hours in any stretch": (Hours(high=16, length=3), "D|D-D", "DD|D--"),
    "night hours split at the month's end": (NightHours(high=0), "I|-", "E|-"),
    "nights come in twos": (Run(shifts=NIGHT, shortest=2, longest=2), "-NN-N", "-N-NN"),
    "a day shift every few days": (Gap(shifts=DAY, longest=2), "D--DEE", "D-EE-D"),
    "sequences with any and not": (
        Forbidden(sequence=(NIGHT, ANYTHING, DAY_OFF.opposite())),
        "NE-",
        "N-D",
    ),
    "no morning after without its night": (
        Required(sequence=ONE_LONG_NIGHT, both_ways=True),
        "I|M-",
        "-|M-",
    ),
    "one weekend in two, across months": (
        Weekends(high=1, length=2),
        "--|-----DD",
        "D-|-----DD",
    ),
    "nights from the 5th on": (
        Eligibility(shifts=NIGHTS, when=When(until=march(4))),
        "DDN",
        "DND",
    ),
    "the deputy when the head is away": (
        Fallback(who=AOKI, stand_ins=BABA, shifts=DAY),
        "D- -D",
        "D- --",
    ),
    "a senior on a half day is half a senior": (
        Fallback(who=SENIORS, stand_ins=JUNIORS, shifts=DAY),
        "H H",
        "H -",
    ),
    "no rest is due before a duty in the morning after": (Rest(hours=11), "IR", "DR"),
    "a seminar obeys the rest rule": (Rest(hours=11), "E-S", "ES"),
    "anything but a night": (
        Request(nurse="Aoki", date=march(3), shifts=NIGHTS.opposite()),
        "D",
        "E",
    ),
    "guideline: no shift over 13 hours": (
        Eligibility(shifts=ShiftSet.of("I", "M")),
        "DE",
        "IM",
    ),
    "guideline: two nights in a row": (Run(shifts=NIGHTS, longest=2), "NE-N", "NNE"),
    "guideline: two long nights in a row": (
        Window(shifts=NIGHTS, length=5, high=2),
        "IMIM-IM",
        "IMIMIM",
    ),
    "guideline: a day's rest after a night": (
        Rest(hours=24, after=(NIGHTS,), before=NIGHTS.opposite()),
        "NN-D",
        "ND",
    ),
    "guideline: two days' rest after two": (
        Rest(hours=48, after=(NIGHTS, NIGHTS)),
        "NN--D",
        "NN-D",
    ),
    "guideline: rest after a long night": (Rest(hours=24, after=ONE_LONG_NIGHT), "IM-D", "IMD"),
    "guideline: a weekend clear of nights": (
        WeekendBreaks(low=1, holidays=False, not_after=NIGHTS, not_before=NIGHTS),
        "DDDDD--D",
        "DDDDD--N",
    ),
    "guideline: forward rotation": (Forbidden(sequence=(EVENING, DAY)), "DE-", "ED-"),
}


def sizes(rules, rows, **others):
    return [violation.size for violation in score(*ward(rules, rows, **others)).violations]


@pytest.mark.parametrize("saying", SAYINGS)
def test_it_can_be_said(saying):
    rule, keeps, breaks = SAYINGS[saying]
    assert sizes([rule], keeps) == []
    assert sizes([rule], breaks) != []


def test_one_short_at_a_cost_but_never_two():
    rules = [Cover(shifts=DAY, low=3), Cover(tier=Tier.HARD, shifts=DAY, low=2)]
    assert score(*ward(rules, "D D -")).penalty == (0, 0, 1)
    assert score(*ward(rules, "D - -")).penalty == (1, 0, 2)


def test_missing_hours_never_outweigh_an_uncovered_night():
    assert sizes([Hours(tier=Tier.HARD, high=9)], "DD") == [1]
    assert sizes([Rest(tier=Tier.HARD, hours=11)], "EN") == [1]


def test_a_joiner_owes_her_part_of_a_count():
    rule = Count(shifts=DAY_OFF, low=4, high=4)
    assert sizes([rule], "????--DD", joins=march(7)) == []
    assert sizes([rule], "????-DDD", joins=march(7)) == [1]


def test_weekends_count_only_while_she_is_in_the_group():
    rule, until_the_9th = Weekends(who=SENIORS, high=1), (Membership("Seniors", until=march(9)),)
    assert sizes([rule], "-----DD-----DD") == [1]
    assert sizes([rule], "-----DD-----DD", groups=until_the_9th) == []


def test_a_long_weekend_is_one_break_even_if_a_night_spoils_its_first_day():
    rule, monday = WeekendBreaks(low=1, high=1, not_after=NIGHTS), (march(10),)
    assert sizes([rule], "DDDDD---", holidays=monday) == []
    assert sizes([rule], "DDDDE---", holidays=monday) == []
    assert sizes([rule], "DDDDE--D", holidays=monday) == [1]


def test_history_is_in_neither_half_of_the_period():
    assert sizes([Window(shifts=NIGHT, length=3, high=1, when=When(half=1))], "N|N---") == []


def targets(rules, rows="------ ------ ------", **first_nurse):
    problem, _roster = ward(rules, rows, **first_nurse)
    return rules[0].targets(Frame(problem))


def test_shares_follow_cover_and_contract():
    rules = [FairShare(shifts=NIGHTS), Cover(shifts=NIGHT, low=1), Cover(shifts=EVENING, low=1)]
    assert targets(rules) == [4, 4, 4]
    assert targets(rules, contract=50) == [2.4, 4.8, 4.8]


def test_cover_inside_other_cover_adds_nothing_to_share():
    rules = [FairShare(shifts=NIGHTS), Cover(shifts=NIGHT, low=2)]
    assert targets([*rules, Cover(shifts=NIGHTS, who=SENIORS, low=1)]) == [4, 4, 4]


def test_cover_by_team_adds_up():
    teams = [Cover(shifts=NIGHT, who=team, low=1) for team in (SENIORS, JUNIORS)]
    assert targets([FairShare(shifts=NIGHTS), *teams]) == [4, 4, 4]


def test_a_group_shares_out_only_its_part_of_the_cover():
    assert targets([FairShare(shifts=NIGHTS, who=JUNIORS), Cover(shifts=NIGHT, low=1)]) == [0, 2, 2]


def test_a_nurse_who_may_not_work_nights_has_no_share():
    barred = Eligibility(tier=Tier.HARD, who=AOKI, shifts=NIGHTS)
    assert targets([FairShare(shifts=NIGHTS), Cover(shifts=NIGHT, low=1), barred]) == [0, 3, 3]


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        (Cover(shifts=DAY), "needs a lower or an upper bound"),
        (Count(shifts=DAY, low=3, high=2), "lower bound is above"),
        (Run(shifts=DAY, longest=-1), "can't be negative"),
        (Window(shifts=DAY, length=0, high=1), "length must be from 1"),
        (Required(sequence=(DAY,)), "at least two steps"),
        (Rest(hours=0), "more than 0 hours"),
        (Fallback(shifts=DAY, stand_ins=BABA, each=0), "at least 1"),
    ],
)
def test_a_rule_that_makes_no_sense_is_refused(rule, cause):
    with pytest.raises(InputError, match=cause):
        rule.check()
