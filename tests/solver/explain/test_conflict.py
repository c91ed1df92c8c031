import datetime as dt
from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given

from solver.explain.clock import Clock
from solver.explain.conflict import find_conflict
from solver.explain.judges import ByBranching, ByClauses, ByCounting
from solver.explain.parts import rule_parts
from solver.explain.sentences import part_sentences
from solver.language import speaking
from solver.problem import PLAIN_DAY_OFF, Nurse, Problem, Shift
from solver.rules import Count, Cover, Request, Run, Tier
from solver.selectors import DAY_OFF
from solver.table import LimitTable
from tests.solver import naive
from tests.solver.explain.brute import PAIR_OF_DAYS, can_keep, drawing, every_roster, hard_problems
from tests.support.small_ward import DAY, NIGHT, march, rows, small_ward

AMPLE = 120


def test_conflicts_conflict_and_are_minimal():
    sizes = Counter()

    @drawing(100)
    @given(hard_problems())
    def check(problem):
        conflict, witness = find_conflict(problem, Clock(AMPLE))
        if conflict is None:
            assert witness in every_roster(problem)
            assert naive.penalty(problem, witness).hard == 0
            sizes[0] += 1
            return
        rosters = every_roster(problem, locked=False)
        assert conflict.minimal
        assert not can_keep(problem, conflict.parts, rosters)
        assert all(can_keep(problem, set(conflict.parts) - {p}, rosters) for p in conflict.parts)
        assert len(part_sentences(problem, conflict.parts)) == len(conflict.parts)
        sizes[min(len(conflict.parts), 2)] += 1

    check()
    assert min(sizes[0], sizes[1], sizes[2]) >= 5, sizes


@pytest.mark.parametrize("judge", [ByClauses, ByCounting, ByBranching])
def test_each_judge_alone_is_never_wrong(judge):
    told = Counter()

    @drawing(30)
    @given(hard_problems(size=PAIR_OF_DAYS))
    def check(problem):
        table, clock = LimitTable(problem), Clock(AMPLE)
        parts = rule_parts(table, Tier.HARD)
        verdict = judge(parts, table.choices, clock).judge(parts, 100, clock)
        if verdict.witness is not None:
            assert naive.penalty(problem, table.frame.roster(verdict.witness)).hard == 0
        elif verdict.clash is not None:
            assert not can_keep(problem, verdict.clash, every_roster(problem))
        told[verdict.witness is not None, verdict.clash is not None] += 1

    check()
    assert min(told[True, False], told[False, True]) >= 5, told


def test_too_few_nurses_for_the_month():
    """Twelve nurses have 84 nights between them, and any 29 days need 87."""
    problem = Problem(
        start=dt.date(2027, 3, 1),
        days=31,
        shifts=(PLAIN_DAY_OFF, Shift(id="D"), Shift(id="N")),
        nurses=tuple(Nurse(id=f"n{number}") for number in range(12)),
        rules=(
            Cover(tier=Tier.HARD, shifts=DAY, low=2),
            Cover(tier=Tier.HARD, shifts=NIGHT, low=3),
            Count(tier=Tier.HARD, shifts=NIGHT, high=7),
            Run(tier=Tier.HARD, shifts=DAY, longest=5),
        ),
    )
    conflict = find_conflict(problem, Clock(AMPLE)).conflict
    assert conflict.minimal
    assert Counter(part.rule for part in conflict.parts) == {1: 29, 2: 12}


def test_each_sentence_names_its_nurse_or_day():
    ward = small_ward(locks=rows(ann="...D...", bea="....D..", cho="....L.."))
    wish = Request(tier=Tier.HARD, nurse="dee", date=march(5), shifts=DAY_OFF)
    ward = replace(ward, rules=(*ward.rules, wish), locks=ward.locks | rows(ann=".....D."))
    parts = find_conflict(ward, Clock(AMPLE)).conflict.parts
    sentences = part_sentences(ward, parts)
    assert sentences[0] == "Fri 5 Mar: Exactly 1 person on Night"
    assert sentences[1].startswith("Ann: ")
    assert sentences[2:] == [
        "Dee asks for a day off on Fri 5 Mar",
        "Bea is locked to Day on Fri 5 Mar",
        "Cho is locked to Leave on Fri 5 Mar",
        "Ann is locked to Day on Sat 6 Mar",
    ]
    with speaking("ja"):
        assert "3月5日" in part_sentences(ward, parts)[3]
        assert "固定" in part_sentences(ward, parts)[3]


def test_without_time_nothing_is_claimed():
    assert find_conflict(small_ward(), Clock(0)) == (None, None)
