from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given

from solver.explain.sentences import balance_sentence
from solver.explain.supply import balances, shortages
from solver.rules import Count, Cover, Eligibility, Hours, Run, Tier, Window
from solver.selectors import DAY_OFF, WORK, Who
from tests.solver.explain.brute import can_hold, drawing, hard_problems
from tests.support.small_ward import DAY, NIGHT, rows, small_ward

HARD = Tier.HARD
EAST = Who(groups=("east",))


def said(*rules, **changes):
    ward = small_ward(rules=rules, **changes)
    return [(each.tier, balance_sentence(ward, each)) for each in shortages(ward)]


def test_never_a_false_alarm():
    seen = Counter()

    @drawing(120)
    @given(hard_problems(Cover))
    def check(problem):
        # Modest cover, so that the nurses' own limits decide.
        cover = replace(problem.rules[0], low=1, high=None)
        problem = replace(problem, rules=(cover, *problem.rules[1:]))
        alarm = bool(shortages(problem))
        seen[alarm] += 1
        assert not (alarm and can_hold(problem))

    check()
    assert min(seen[True], seen[False]) >= 20, seen


@pytest.mark.parametrize(
    ("limit", "allowed"),
    [
        (Count(tier=HARD, shifts=NIGHT, high=3), 6),
        (Count(tier=HARD, shifts=WORK, high=2), 4),
        (Count(tier=HARD, shifts=DAY_OFF, low=5), 4),
        (Window(tier=HARD, shifts=NIGHT, length=7, high=1), 2),
        (Hours(tier=HARD, shifts=WORK, high=25), 4),
    ],
)
def test_a_group_is_short_over_the_period(limit, allowed):
    shifts = tuple(replace(s, paid_minutes=600 * (s.id == "N")) for s in small_ward().shifts)
    nurses = tuple(replace(nurse, history=()) for nurse in small_ward().nurses)
    cover = Cover(tier=HARD, who=EAST, shifts=NIGHT, low=1)
    sentence = f"Night must be covered 7 times by East; their limits allow {allowed}."
    assert said(cover, limit, shifts=shifts, nurses=nurses)[0] == (HARD, sentence)


def test_runs_limit_supply():
    rules = Cover(tier=HARD, shifts=NIGHT, low=3), Run(tier=Tier.SP, shifts=NIGHT, longest=1)
    sentence = "Night must be covered 21 times; the nurses' limits allow 16."
    assert said(*rules)[0] == (Tier.SP, sentence)


def test_shifts_that_are_each_covered_can_be_short_together():
    covers = (Cover(tier=HARD, shifts=shifts, low=1) for shifts in (DAY, NIGHT))
    assert said(*covers, Count(tier=HARD, shifts=DAY_OFF, low=4)) == [
        (HARD, "Work must be covered 14 times; the nurses' limits allow 12.")
    ]


def test_one_day_is_short():
    rules = Cover(tier=HARD, shifts=NIGHT, low=1), Eligibility(tier=HARD, who=EAST, shifts=NIGHT)
    assert said(*rules, locks=rows(bea=".L.....", dee=".-....."))[0] == (
        HARD,
        "Tue 2 Mar: Night needs 1 person; 0 can take it.",
    )


def test_a_sound_ward_has_its_totals_and_no_shortage():
    nights = next(each for each in balances(small_ward()) if each.shifts == NIGHT)
    assert (nights.needed, nights.allowed) == (7, 8)
    assert shortages(small_ward()) == []
