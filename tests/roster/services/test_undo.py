from dataclasses import replace

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from roster.models import Step, User
from roster.problems import problem_of
from roster.services.cells import (
    Content,
    EditConflict,
    apply_changes,
    apply_solved,
    set_cells,
    set_locks,
)
from roster.services.runs import start_run, stop_run
from roster.services.undo import redo, undo, waiting
from roster.services.wards import import_ward
from solver.errors import InputError
from tests.support.small_ward import rows
from tests.support.wards import cell, easy_ward, on

pytestmark = pytest.mark.django_db
ROSTER = rows(n0="D-", n1="-.")


@pytest.fixture
def period():
    return import_ward(replace(easy_ward(days=2), roster=ROSTER))


@pytest.fixture
def head():
    return User.objects.create_user("head")


@pytest.fixture
def deputy():
    return User.objects.create_user("deputy")


def state(period):
    problem = problem_of(period)
    return problem.roster, problem.locks


cells = st.builds(cell, st.sampled_from(["n0", "n1", "n2"]), st.integers(0, 1))
edits = st.dictionaries(cells, st.sampled_from(["D", "-", None]), min_size=1)


@settings(max_examples=6, deadline=None, suppress_health_check=list(HealthCheck))
@given(moves=st.lists(st.sampled_from(["undo", "redo"]) | edits, min_size=6, max_size=10))
def test_undo_and_redo_walk_along_her_history(period, head, moves):
    period.steps.all().delete()
    past, future = [state(period)], []
    for move in moves:
        assert tuple(map(bool, waiting(period, head))) == (
            len(past) > 1,
            bool(future),
        )
        if move == "undo" and len(past) > 1:
            undo(period, by=head)
            future.append(past.pop())
        elif move == "redo" and future:
            redo(period, by=head)
            past.append(future.pop())
        elif isinstance(move, dict):
            set_cells(period, move, by=head)
            if state(period) != past[-1]:
                past, future = [*past, state(period)], []
        assert state(period) == past[-1]


def test_redo_comes_in_order_and_ends_with_a_new_edit(period, head):
    set_cells(period, {cell("n1", 1): "D"}, by=head)
    set_locks(period, [cell("n1", 1)], locked=False, by=head)
    undo(period, by=head)
    undo(period, by=head)
    assert state(period) == (ROSTER, {})
    assert str(redo(period, by=head).step) == "Redone: Edit"
    assert state(period) == (rows(n0="D-", n1="-D"), rows(n1=".D"))
    set_cells(period, {cell("n0", 0): None}, by=head)
    with pytest.raises(InputError, match="nothing to redo"):
        redo(period, by=head)


def test_undo_takes_only_her_own_step_and_spares_a_colleagues_later_change(period, head, deputy):
    set_cells(period, {cell("n0", 0): "-", cell("n1", 1): "-"}, by=head)
    set_cells(period, {cell("n1", 1): "D", cell("n1", 0): "D"}, by=deputy)
    assert undo(period, by=head).left == [cell("n1", 1)]
    assert problem_of(period).roster == rows(n0="D-", n1="DD")
    with pytest.raises(InputError, match="nothing to undo"):
        undo(period, by=head)


def test_undo_puts_nothing_on_a_day_that_the_nurse_has_left(period, head):
    set_cells(period, {cell("n0", 1): None}, by=head)
    period.ward.nurses.filter(code="n0").update(leaves=on(0))
    assert undo(period, by=head) == (None, [cell("n0", 1)])


def test_a_solve_is_one_step_however_often_it_writes(period, head):
    run = start_run(period, by=head, keep=True)
    for roster in (rows(n0="--", n1="DD"), rows(n0="-D", n1="D-"), rows(n0="DD", n1="--")):
        apply_solved(period, roster, since=run.revision)
    with pytest.raises(InputError, match="under way"):
        undo(period, by=head)
    stop_run(period)
    step = period.steps.get()
    assert (str(step), step.by, step.size) == ("Mend", head, 2)
    undo(period, by=head)
    assert state(period) == (ROSTER, {})


def test_a_previewed_change_is_refused_once_a_solve_has_moved_its_cells(period, head):
    seen, change = period.revision, {cell("n0", 0): Content("-", False)}
    apply_solved(period, rows(n1="DD"), since=seen)
    assert apply_changes(period, change, action=Step.Action.SICK, by=head, seen=seen).size == 1
    with pytest.raises(EditConflict):
        apply_changes(period, {cell("n1", 0): Content("-")}, action=Step.Action.SICK, seen=seen)
    assert state(period) == (rows(n0="--", n1="DD"), {})


def test_two_people_on_one_account_do_not_overwrite_each_other(period, head):
    seen, place = period.revision, cell("n1", 1)
    set_cells(period, {place: "D"}, by=head, seen=seen, shown={place: None})
    with pytest.raises(EditConflict):
        set_cells(period, {place: "-"}, by=head, seen=seen, shown={place: None})
    set_cells(period, {place: "-"}, by=head, seen=seen, shown={place: "D"})
    assert problem_of(period).locks == rows(n1=".-")
