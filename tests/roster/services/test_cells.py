from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from django.db import connection

from roster.models import Period, User
from roster.problems import problem_of
from roster.services.cells import EditConflict, row_cells, set_cells, set_locks
from roster.services.wards import import_ward
from solver.errors import InputError
from solver.violation import Cell
from tests.support.wards import cell, easy_ward, on

pytestmark = pytest.mark.django_db
ROSTER = {"n0": ("D", "-"), "n1": ("-", None)}


@pytest.fixture
def period():
    return import_ward(replace(easy_ward(days=2), roster=ROSTER))


@pytest.fixture
def heads():
    return [User.objects.create_user(name) for name in ("head", "deputy")]


def test_entering_a_shift_locks_the_cell_and_clearing_frees_it(period):
    set_cells(period, {cell("n0", 1): "D"})
    problem = problem_of(period)
    assert (problem.roster["n0"], problem.locks) == (("D", "D"), {"n0": (None, "D")})

    set_cells(period, {cell("n0", 1): None})
    problem = problem_of(period)
    assert (problem.roster["n0"], problem.locks) == (("D", None), {})


def test_rows_and_days_lock_and_free_without_changing_shifts(period):
    set_locks(period, row_cells(period, "n1"), locked=True)
    assert problem_of(period).locks == {"n1": ("-", None)}
    set_locks(period, [Cell(n.code, on(0)) for n in period.nurses], locked=True)
    assert problem_of(period).locks == {"n0": ("D", None), "n1": ("-", None)}
    set_locks(period, row_cells(period, "n1"), locked=False)
    problem = problem_of(period)
    assert (problem.roster, problem.locks) == (ROSTER, {"n0": ("D", None)})


def test_the_revision_counts_real_changes(period):
    before = period.revision
    for _ in range(2):
        set_cells(period, {cell("n0", 0): "-", cell("n1", 0): "D"})
    assert period.revision == Period.objects.get().revision == before + 1


@pytest.mark.parametrize(
    ("place", "shift", "cause"),
    [
        (cell("nobody", 0), "D", "not in this roster"),
        (cell("n0", 2), "D", "not in this roster"),
        (cell("n0", -1), "D", "not in this roster"),
        (cell("n1", 0), "Z", "no such shift"),
        (cell("n2", 1), "D", "n2 is not on the ward"),
    ],
)
def test_one_bad_cell_saves_none(period, place, shift, cause):
    period.ward.nurses.filter(code="n2").update(leaves=on(0))
    with pytest.raises(InputError, match=cause):
        set_cells(period, {cell("n0", 0): "-", place: shift})
    assert problem_of(period).roster == ROSTER


@pytest.mark.parametrize("hers", ["-", None])
def test_a_colleagues_unseen_edit_is_not_overwritten(period, heads, hers):
    head, deputy = heads
    seen = period.revision
    set_cells(period, {cell("n0", 0): hers}, by=deputy, seen=seen)
    with pytest.raises(EditConflict, match="n0"):
        set_cells(period, {cell("n0", 0): "D"}, by=head, seen=seen)
    assert problem_of(period).roster["n0"][0] == hers

    set_cells(period, {cell("n0", 0): "D"}, by=head, seen=period.revision)
    assert problem_of(period).roster["n0"][0] == "D"


def test_other_cells_and_ones_own_edits_are_no_conflict(period, heads):
    head, deputy = heads
    seen = period.revision
    set_cells(period, {cell("n0", 0): "-"}, by=deputy, seen=seen)
    for shift in ("-", "D"):
        set_cells(period, {cell("n1", 1): shift}, by=head, seen=seen)
    assert problem_of(period).locks == {"n0": ("-", None), "n1": (None, "D")}


@pytest.mark.django_db(transaction=True)
def test_edits_made_at_the_same_moment_are_all_kept():
    before = import_ward(easy_ward(nurses=4, days=5)).revision

    def fill(nurse):
        period = Period.objects.get()
        for place in row_cells(period, nurse):
            set_cells(period, {place: "D"})
        connection.close()

    nurses = ["n0", "n1", "n2", "n3"]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(fill, nurses))
    period = Period.objects.get()
    assert problem_of(period).locks == dict.fromkeys(nurses, ("D",) * 5)
    assert period.revision == before + 20
