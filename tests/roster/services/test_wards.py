from dataclasses import replace

import pytest

from roster.demo import demo_problem
from roster.models import Ward
from roster.problems import problem_of
from roster.services.wards import add_period, import_ward
from solver.errors import InputError
from solver.formats import read_problem, ward_file
from solver.problem import Membership, Nurse
from tests.support.wards import easy_ward, on, ward_with_everything

pytestmark = pytest.mark.django_db


def test_a_stored_ward_is_the_problem_that_went_in():
    problem = ward_with_everything()
    stored = problem_of(import_ward(problem))
    assert stored == problem
    assert ward_file.dumps(stored) == ward_file.dumps(ward_file.loads(ward_file.dumps(problem)))


def test_locked_cells_are_part_of_the_roster():
    problem = demo_problem(on(0))
    assert problem_of(import_ward(problem)) == replace(problem, roster=problem.locks)


def test_a_lock_wins_over_the_roster():
    problem = replace(easy_ward(days=2), roster={"n0": ("D", "D")}, locks={"n0": ("-", None)})
    assert problem_of(import_ward(problem)).roster == {"n0": ("-", "D")}


def test_public_files_are_stored_whole(shared_dir):
    files = [
        *sorted(shared_dir.glob("benchmarks/ros/*")),
        shared_dir / "benchmarks/nrp/Instance7.txt",
    ]
    for file in files:
        problem = replace(read_problem(file), name=file.name)
        stored = problem_of(import_ward(problem))
        assert ward_file.dumps(stored) == ward_file.dumps(problem), file.name


@pytest.mark.parametrize(
    ("nurse", "cause"),
    [
        (Nurse(id="a", name="x" * 201), "200 characters"),
        (Nurse(id="a", name="a\0b"), "NUL character"),
        (Nurse(id="a\ud800"), "can't be stored"),
        (Nurse(id="a", groups=(Membership("all", on(2), on(1)),)), "leaves"),
        (Nurse(id="a", groups=(Membership("none"),)), "no group"),
    ],
)
def test_a_ward_that_cannot_be_stored_leaves_nothing(nurse, cause):
    with pytest.raises(InputError, match=cause):
        import_ward(replace(easy_ward(), nurses=(nurse,)))
    assert not Ward.objects.exists()


def test_a_name_in_use_is_refused_and_that_ward_is_untouched():
    period = import_ward(easy_ward())
    with pytest.raises(InputError, match="already a ward named “Easy”"):
        import_ward(ward_with_everything(), name=" Easy ")
    assert problem_of(period) == easy_ward()


@pytest.mark.parametrize(("start", "days"), [(0, 4), (3, 4), (-3, 4), (1, 1), (-1, 9)])
def test_periods_may_not_overlap(start, days):
    ward = import_ward(easy_ward(days=4)).ward
    with pytest.raises(InputError, match="overlap"):
        add_period(ward, on(start), days)
