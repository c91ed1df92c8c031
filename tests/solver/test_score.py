import datetime as dt
from dataclasses import replace
from unittest.mock import Mock

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from solver import score as scoring
from solver.problem import CarriedRun, Nurse
from solver.rules import Count, Cover, Forbidden, Request, Run, Tier
from solver.score import Penalty, score
from solver.selectors import DAY_OFF, WORK
from solver.table import LimitTable
from tests.solver import naive
from tests.solver.rules.ward import DAY, NIGHT, march, ward
from tests.solver.strategies import problems, rosters


def test_tiers_are_kept_apart_and_weights_count_inside_them():
    rules = [
        Request(nurse="Aoki", date=march(3), shifts=DAY_OFF, weight=1000),
        Count(tier=Tier.SP, weight=3, shifts=DAY, high=0),
        Cover(tier=Tier.HARD, shifts=NIGHT, low=1),
    ]
    result = score(*ward(rules, "DD"))
    assert result.penalty == Penalty(hard=2, sp=6, soft=1000)
    assert [(v.rule_index, v.first.day) for v in result.violations] == [
        (2, 3),
        (2, 4),
        (1, 3),
        (0, 3),
    ]


def test_undecided_cells_are_given_the_benefit_of_the_doubt():
    rules = [Cover(shifts=DAY, low=2), Forbidden(sequence=(NIGHT, DAY))]
    assert score(*ward(rules, "?? ??")).violations == ()
    (short,) = score(*ward(rules, "N? ??")).violations
    assert (short.first, short.size) == (march(3), 1)


def test_two_long_runs_are_two_violations():
    violations = score(*ward([Run(shifts=WORK, longest=2)], "DDDD-DDD")).violations
    assert [(v.first.day, v.last.day, v.actual) for v in violations] == [(3, 6, 4), (8, 10, 3)]


def test_a_run_that_was_already_too_long_reports_its_whole_length():
    rule = Run(shifts=WORK, longest=2)
    for rows, stated in (("-DDDD|DD-", None), ("DD-", (CarriedRun(WORK, 4),))):
        (violation,) = score(*ward([rule], rows, runs=stated)).violations
        assert (violation.size, violation.actual) == (2, 6)
        assert violation.first == dt.date(2025, 2, 27)


def test_a_violation_has_her_shifts_from_before_the_period_too():
    (violation,) = score(*ward([Forbidden(sequence=(NIGHT, DAY))], "EN|C")).violations
    assert violation.shifts == ("N", "C")


@settings(max_examples=50, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(problems(most_rules=5), st.data())
def test_rules_add_up_and_clearing_cells_never_adds_to_them(problem, data):
    roster = data.draw(rosters(problem))
    full = score(problem, roster)
    assert full.penalty == naive.penalty(problem, roster)
    assert full.penalty == tuple(
        sum(violation.penalty for violation in full.violations if violation.tier is tier)
        for tier in Tier
    )
    for cell in (cell for violation in full.violations for cell in violation.cells):
        assert roster[cell.nurse][problem.dates.index(cell.date)] is not None

    cleared = data.draw(st.sets(st.sampled_from(range(problem.days))))
    partial = {
        nurse: tuple(None if day in cleared else shift for day, shift in enumerate(row))
        for nurse, row in roster.items()
    }
    assert all(map(int.__le__, score(problem, partial).penalty, full.penalty))


def test_a_roster_with_thousands_of_breaches_is_remembered_whole(monkeypatch):
    problem, _roster = ward([Forbidden(sequence=(DAY,))], "D" * 200)
    problem = replace(problem, nurses=tuple(Nurse(id=str(n)) for n in range(30)))
    roster = {nurse.id: ("D",) * 200 for nurse in problem.nurses}
    worked_out = Mock(wraps=scoring._breach)
    monkeypatch.setattr(scoring, "_breach", worked_out)
    scorer = scoring.Scorer(LimitTable(problem))
    assert scorer.score(roster) == scorer.score(roster)
    assert worked_out.call_count == 6000
