import datetime as dt

import pytest

from roster.ward_templates import TEMPLATES, build_template
from solver.check import check_problem
from solver.language import speaking
from tests.support.solving import solve_until_no_hard_rule_is_broken

MAY = dt.date(2027, 5, 1)
GOLDEN_WEEK = [dt.date(2027, 5, day) for day in (3, 4, 5)]
each_template = pytest.mark.parametrize("key", TEMPLATES)


def labels(problem):
    named = (problem, *problem.shifts, *problem.groups, *problem.nurses)
    return [each.name for each in named] + [shift.symbol for shift in problem.shifts]


@each_template
def test_only_the_names_depend_on_the_language(key):
    english = build_template(key, MAY, 28, language="en")
    with speaking("ja"):
        japanese = build_template(key, MAY, 28)
    check_problem(english)
    assert english.rules == japanese.rules
    assert all(label and label.isascii() for label in labels(english))
    assert not any(label.isascii() for label in labels(japanese))
    for problem in (english, japanese):
        assert len({shift.symbol for shift in problem.shifts}) == len(problem.shifts)


@each_template
def test_its_hard_rules_can_hold_in_a_month_full_of_holidays(key):
    problem = build_template(key, MAY, 31, GOLDEN_WEEK)
    assert solve_until_no_hard_rule_is_broken(problem).penalty.hard == 0
