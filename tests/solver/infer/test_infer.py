import datetime as dt
import random
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from roster.ward_templates import TEMPLATES
from solver.check import check_problem
from solver.infer import Topic, infer
from solver.language import speaking
from solver.rules import Count, Cover, Eligibility, Required, Rest, Run, Tier
from solver.score import score
from solver.selectors import DAY_OFF, FREE, NIGHTS, WORK, ShiftSet, When, Who
from solver.words import Names
from tests.support.solved_months import solved_april
from tests.support.solving import solve_until_no_hard_rule_is_broken

each_template = pytest.mark.parametrize("key", TEMPLATES)
NIGHT, MORNING = ShiftSet.of("night"), ShiftSet.of("morning-after")


def plain(rule):
    return replace(rule, tier=Tier.SOFT, weight=1)


def proposed(*months):
    return {plain(each.rule): each for each in infer(months).proposals}


def broken(months):
    found, proposals = infer(months)
    rules = tuple(each.rule for each in proposals if each.topic.holds)
    for month in found:
        check_problem(replace(month, rules=tuple(each.rule for each in proposals)))
    return [
        v for month in found for v in score(replace(month, rules=rules), month.roster).violations
    ]


def edited(problem, nurse, day, *shifts):
    row = list(problem.roster[nurse])
    row[day : day + len(shifts)] = shifts
    return replace(problem, roster={**problem.roster, nurse: tuple(row)})


@each_template
def test_the_rules_hold_on_the_month_and_the_next_solves_under_them(key):
    april = solved_april(key)
    assert score(april, april.roster).penalty.hard == 0
    assert broken([april]) == []
    [month], proposals = infer([april])
    assert 15 <= len(proposals) <= 30
    assert sum(each.rule.tier is Tier.HARD for each in proposals) >= 5
    may = replace(
        month,
        start=dt.date(2027, 5, 1),
        days=31,
        holidays=tuple(dt.date(2027, 5, day) for day in (3, 4, 5)),
        nurses=tuple(replace(nurse, history=month.roster[nurse.id]) for nurse in month.nurses),
        rules=tuple(each.rule for each in proposals),
        roster={},
    )
    result = solve_until_no_hard_rule_is_broken(may)
    assert score(may, result.roster).penalty.hard == 0
    assert all(all(row) for row in result.roster.values())


def test_it_finds_what_the_ward_was_made_with():
    found = proposed(solved_april("three-shifts"))
    assert found.keys() >= {
        Cover(shifts=NIGHT, low=3, high=3),
        Cover(shifts=NIGHT, who=Who(groups=("seniors",)), low=1),
        Cover(shifts=NIGHT, who=Who(groups=("team-a",)), low=1),
        Eligibility(who=Who(groups=("part-timers",)), shifts=NIGHTS),
        Rest(hours=11),
        Run(shifts=WORK, longest=5),
        Run(shifts=NIGHTS, longest=2),
        Count(shifts=NIGHTS, high=8),
        Count(who=Who(without=("part-timers",)), shifts=DAY_OFF, by_calendar=True, low=0, high=0),
    }
    assert found[Cover(shifts=NIGHT, low=3, high=3)].evidence == "It was 3 people on all 30 days."
    assert not found[Cover(shifts=NIGHT, who=Who(groups=("novices",)), high=1)].sure


def test_a_shuffled_month_shows_no_habit_of_order_or_group():
    april, draw = solved_april("three-shifts"), random.Random(1)
    days = [draw.sample(day, len(day)) for day in zip(*april.roster.values(), strict=True)]
    shuffled = replace(april, roster=dict(zip(april.roster, zip(*days, strict=True), strict=True)))
    sure = [rule for rule, each in proposed(shuffled).items() if each.sure]
    assert Cover(shifts=NIGHT, low=3, high=3) in sure
    assert not [rule for rule in sure if rule.kind in ("forbidden", "required", "rest", "gap")]
    assert not [rule for rule in sure if rule.kind == "cover" and rule.who.groups]


def test_a_few_exceptions_make_a_habit_and_are_counted():
    habit = proposed(solved_april("two-shifts"))[Required(sequence=(MORNING, FREE))]
    assert (habit.topic, habit.rule.tier) == (Topic.HABITS, Tier.SP)
    assert habit.evidence == "It was so 113 times out of 116."


def test_a_part_timer_gets_a_contract_and_a_group():
    april = solved_april("three-shifts")
    bare = tuple(replace(nurse, groups=(), contract=100) for nurse in april.nurses)
    [month], _ = infer([replace(april, nurses=bare, groups=())])
    assert [nurse.contract for nurse in month.nurses] == [100] * 24 + [55]
    assert [nurse.id for nurse in month.nurses if nurse.groups] == ["n25"]


def test_a_month_of_leave_does_not_loosen_the_days_off():
    april = edited(solved_april("three-shifts"), "n07", 0, *["leave"] * 30)
    [days_off] = [each for rule, each in proposed(april).items() if getattr(rule, "by_calendar", 0)]
    assert (days_off.rule.low, days_off.rule.high) == (0, 0)
    assert "Nurse 7" in days_off.evidence


def test_a_weekday_that_always_has_more():
    april = solved_april("three-shifts")
    for day in range(5, 30, 7):
        for nurse in [nurse for nurse, row in april.roster.items() if row[day] == "-"]:
            april = edited(april, nurse, day, "day")
    assert Cover(shifts=ShiftSet.of("day"), when=When(weekdays=(1,)), low=19) in proposed(april)


def test_a_second_month_widens_what_the_first_showed():
    april = solved_april("three-shifts")
    off = next(nurse for nurse, row in april.roster.items() if row[9] == "-")
    later = replace(edited(april, off, 9, "night"), start=dt.date(2027, 7, 1), holidays=())
    assert Cover(shifts=NIGHT, low=3, high=4) in proposed(april, later)
    assert broken([april, later]) == []


@each_template
def test_evidence_is_in_japanese_too(key):
    with speaking("ja"):
        [month], proposals = infer([solved_april(key, "ja")])
        said = [each.evidence + each.rule.describe(Names(month)) for each in proposals]
    assert not [text for text in said if any(letter.islower() for letter in text)]


@settings(max_examples=60, deadline=None)
@given(st.sampled_from(list(TEMPLATES)), st.integers(1, 12), st.randoms(use_true_random=True))
def test_whatever_the_sheet_the_rules_are_valid_and_hold(key, size, draw):
    april = solved_april(key)
    days = draw.choice([3, 14, 28, 30])
    ids = [shift.id for shift in april.shifts]
    nurses = draw.sample(april.nurses, size)
    slips = draw.choice([0, 0.03, 1])
    roster = {
        nurse.id: tuple(
            draw.choice(ids) if draw.random() < slips else shift
            for shift in april.roster[nurse.id][:days]
        )
        for nurse in nurses
    }
    found = broken([replace(april, days=days, nurses=tuple(nurses), roster=roster)])
    away = {
        nurse
        for nurse, row in roster.items()
        if row.count("leave") >= 7 or "-" * 12 in "".join(shift[0] for shift in row)
    }
    assert [violation for violation in found if violation.nurse not in away] == []


def test_a_ward_of_long_shifts_keeps_its_rotation_and_spreads_its_days_off():
    april, cycle = solved_april("three-shifts"), ("day", "evening", "-", "-", "day", "-", "-")
    cycle += cycle[:4]
    roster = {n.id: (cycle * 6)[first : first + 30] for first, n in enumerate(april.nurses)}
    found = proposed(edited(replace(april, roster=roster), "n01", 2, *"-" * 8))
    rotation = Required(sequence=(ShiftSet.of("day"), ShiftSet.of("evening")))
    assert found[rotation].topic is Topic.AIMS
    assert found[Run(shifts=DAY_OFF, longest=2)].topic is Topic.HABITS


@pytest.mark.parametrize(("empty", "least", "kept"), [(2, 3, 28), (10, 1, 20), (16, None, 0)])
def test_a_shift_that_was_sometimes_empty_gets_a_minimum_as_a_habit(empty, least, kept):
    april = solved_april("three-shifts")
    gaps = random.Random(1).sample(range(april.days), empty)
    roster = {
        nurse: tuple("-" if s == "night" and day in gaps else s for day, s in enumerate(row))
        for nurse, row in april.roster.items()
    }
    minimums = [
        (each.topic, each.rule.tier, each.rule.low, each.evidence)
        for rule, each in proposed(replace(april, roster=roster)).items()
        if isinstance(rule, Cover) and (rule.shifts, rule.who) == (NIGHT, Who()) and rule.low
    ]
    habit = (Topic.HABITS, Tier.SP, least, f"It was so on {kept} of 30 days.")
    assert minimums == ([habit] if least else [])
