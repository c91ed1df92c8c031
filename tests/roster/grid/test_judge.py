import gc
from collections import Counter
from dataclasses import replace
from unittest.mock import patch

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from roster.grid.judge import forget_judges, judge_of
from solver.effects import effects
from solver.rules import Cover, FairRefusals, Request
from solver.score import Scorer, in_order, score
from solver.selectors import DAY_OFF
from solver.table import LimitTable
from solver.violation import Cell
from solver.words import Names
from tests.solver.strategies import KINDS, SMALL, problems, rosters
from tests.support.small_ward import SOUND, march, small_ward


@pytest.fixture(autouse=True)
def _fresh():
    forget_judges()


def asking(ward, *days):
    nurse = ward.nurses[0].id
    asked = (Request(nurse=nurse, date=ward.dates[day], shifts=DAY_OFF) for day in days)
    return replace(ward, rules=(*ward.rules, *asked))


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.kind)
@settings(max_examples=5, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(data=st.data())
def test_a_judge_agrees_with_a_fresh_score_while_requests_come_and_go(kind, data):
    ward = data.draw(problems(SMALL, kind))
    roster = data.draw(rosters(ward))
    for problem in (ward, asking(ward, *range(ward.days)), asking(ward, 0)):
        judge, fresh = judge_of(problem), score(problem, roster)
        judged = judge.score(roster)
        assert judged.penalty == fresh.penalty
        assert Counter(judged.violations) == Counter(fresh.violations)
        assert list(judged.violations) == in_order(judged.violations, problem)
        for violation in fresh.violations[:3]:
            assert judge.explain(violation) == violation.rule.explain(violation, Names(problem))


def test_a_cells_effects_include_both_rules_and_requests():
    ward, cell = (
        asking(small_ward(rules=(FairRefusals(), *small_ward().rules)), 0, 1),
        Cell("ann", march(1)),
    )
    judged = judge_of(ward).effects(SOUND, cell)
    assert {each.rule.kind for each in judged["-"].mends} == {"request", "fair-refusals"}
    assert judged["-"].breaks[0].rule.kind == "cover"
    for shift, whole in effects(Scorer(LimitTable(ward)), SOUND, cell).items():
        assert list(map(Counter, judged[shift])) == list(map(Counter, whole))


def test_the_wards_rules_are_laid_out_again_for_a_new_nurse_but_not_for_a_request():
    ward = small_ward()
    judge_of(ward).score(SOUND)
    with patch.object(Cover, "limits", autospec=True, side_effect=Cover.limits) as laid_out:
        judge_of(asking(ward, 0)).score(SOUND)
        assert not laid_out.called
        judge_of(replace(ward, nurses=(*ward.nurses, replace(ward.nurses[1], id="eve")))).score(
            SOUND
        )
        assert laid_out.called


def test_requests_in_one_ward_oust_no_judge_of_another():
    wards = [small_ward(name=f"Ward {number}") for number in range(20)]
    judges = list(map(judge_of, wards))
    for count in range(50):
        judge_of(asking(small_ward(), *[0] * count))
    assert list(map(judge_of, wards)) == judges


def test_an_outdated_judge_leaves_the_garbage_collector_nothing():
    judge = judge_of(asking(small_ward(), 0))
    judge.explain(judge.score(SOUND).violations[0])
    gc.collect()
    del judge
    forget_judges()
    assert gc.collect() == 0
