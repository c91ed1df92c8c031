import datetime as dt
from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import translation

from roster.calendars import holidays_of
from roster.problems import HISTORY, problem_of
from roster.services.cells import row_cells, set_cells
from roster.services.wards import add_period, add_rules, import_ward
from solver.problem import CarriedRun
from solver.rules import Request
from solver.selectors import DAY_OFF, WORK
from tests.support.wards import START, cell, easy_ward, on

pytestmark = pytest.mark.django_db


def with_first_nurse(problem, **changes):
    return replace(problem, nurses=(replace(problem.nurses[0], **changes), *problem.nurses[1:]))


def test_history_follows_what_was_worked_and_before_that_the_file():
    first = import_ward(with_first_nurse(easy_ward(days=2), history=("D",)))
    second = add_period(first.ward, on(2), 2)
    third = add_period(first.ward, on(4), 2)
    set_cells(first, {cell("n0", 0): "-", cell("n0", 1): "D", cell("n1", 1): "-"})
    set_cells(second, {cell("n0", 3): "D"})

    histories = [nurse.history for nurse in problem_of(third).nurses]
    assert histories == [("D", "-", "D", None, "D"), ("-", None, None), ()]
    assert problem_of(first).nurse("n0").history == ("D",)


def test_a_stored_roster_replaces_the_imported_history_and_stated_runs():
    stated = (CarriedRun(WORK, 3),)
    period = import_ward(with_first_nurse(easy_ward(), history=("D", "D"), runs=stated))
    before = add_period(period.ward, on(-1), 1)
    assert problem_of(period).nurse("n0").runs == stated

    set_cells(before, {cell("n0", -1): "-"})
    nurse = problem_of(period).nurse("n0")
    assert (nurse.history, nurse.runs) == (("D", "-"), None)


def test_stated_runs_belong_to_their_own_period():
    period = import_ward(with_first_nurse(easy_ward(), runs=(CarriedRun(WORK, 3),)))
    assert problem_of(add_period(period.ward, on(4), 4)).nurse("n0").runs is None


def test_history_reaches_back_only_so_far():
    first = import_ward(easy_ward(days=100))
    set_cells(first, dict.fromkeys(row_cells(first, "n0"), "D"))
    following = problem_of(add_period(first.ward, on(100), 4))
    assert following.nurse("n0").history == ("D",) * HISTORY.days


def test_rules_carry_on_to_the_next_period_and_requests_do_not():
    period = import_ward(easy_ward())
    request = Request(nurse="n0", date=START, shifts=DAY_OFF)
    add_rules(period, [request])
    assert problem_of(period).rules == (*easy_ward().rules, request)
    assert problem_of(add_period(period.ward, on(4), 4)).rules == easy_ward().rules


def test_a_rule_switched_off_is_left_out():
    period = import_ward(easy_ward())
    period.ward.rules.update(enabled=False)
    assert problem_of(period).rules == ()


def test_holidays_are_the_countrys_and_the_wards_own():
    period = import_ward(replace(easy_ward(days=28), holidays=(on(2),)), country="JP")
    foundation_day = dt.date(2027, 2, 11)
    assert {on(2), foundation_day} <= set(problem_of(period).holidays)
    with translation.override("ja"):
        assert holidays_of(period.ward, START, on(14)) == {
            foundation_day: "建国記念の日",
            on(2): "",
        }


def test_queries_do_not_grow_with_the_ward():
    counts = []
    for nurses in (2, 40):
        ward = easy_ward(nurses)
        full = {nurse.id: ("D",) * ward.days for nurse in ward.nurses}
        wishes = tuple(Request(nurse=nurse, date=START, shifts=DAY_OFF) for nurse in full)
        period = import_ward(replace(ward, roster=full, rules=wishes), name=str(nurses))
        with CaptureQueriesContext(connection) as queries:
            set_cells(period, {cell("n0", 0): "-"})
            problem_of(period)
        counts.append(len(queries))
    assert counts[0] == counts[1]
