from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from solver.check import check_problem
from solver.rules import Count, Cover, WardRule
from solver.score import score
from solver.selectors import WORK, When, Who
from solver.tidy import merge_rules
from tests.solver.search.brute_force import SEEDED
from tests.solver.search.wards import crowded_ward
from tests.solver.strategies import SMALL, problems, rosters


def test_bounds_nurses_and_dates_are_joined():
    ward = crowded_ward()
    rules = [Cover(shifts=WORK, low=1, when=When(dates=(date,))) for date in ward.dates[:2]]
    for nurse in "abc":
        who = Who(nurses=(nurse,))
        rules += [Count(shifts=WORK, low=1, who=who), Count(shifts=WORK, high=3, who=who)]
    assert merge_rules(replace(ward, rules=tuple(rules))).rules == (
        Cover(shifts=WORK, low=1, when=When(dates=ward.dates[:2])),
        Count(shifts=WORK, low=1, high=3),
    )


@settings(SEEDED, max_examples=50)
@given(data=st.data())
def test_merging_changes_no_score(data):
    problem = data.draw(problems(size=SMALL))
    rules = list(problem.rules)
    for rule in problem.rules:
        if isinstance(rule, Cover):
            rules += [replace(rule, when=When(dates=(date,))) for date in problem.dates[1:]]
        elif isinstance(rule, WardRule):
            nurses = (*problem.nurses, problem.nurses[0])
            rules += [replace(rule, who=Who(nurses=(nurse.id,))) for nurse in nurses]
    problem = replace(problem, rules=tuple(rules))
    merged, roster = merge_rules(problem), data.draw(rosters(problem))
    check_problem(merged)
    assert score(merged, roster).penalty == score(problem, roster).penalty
