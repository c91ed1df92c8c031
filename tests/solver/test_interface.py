"""The offered functions, as a program outside the project calls them."""

import datetime as dt
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import solver
from solver import InputError, Nurse, Settings, Shift, ShiftSet, Who, rules
from tests.support.small_ward import SOUND, rows, small_ward
from tests.support.wards import easy_ward, ward_with_everything


def test_importing_the_package_loads_nothing_more():
    code = "import sys, solver; print(*(n for n in sys.modules if n.startswith('solver.')))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == []


def test_every_offered_name_is_there_and_hides_no_module():
    assert all(getattr(solver, name) and name in dir(solver) for name in solver.__all__)
    assert solver.solve.__module__ == "solver.interface"
    assert solver.score.__name__ == "solver.score"
    assert not hasattr(solver, "LimitTable")


def test_a_problem_and_its_roster_are_written_and_read_again(tmp_path):
    solver.write_problem(tmp_path / "ward.json", ward_with_everything())
    assert solver.read_problem(tmp_path / "ward.json") == ward_with_everything()
    solver.write_roster(tmp_path / "roster.csv", small_ward(), rows(ann="NN.DDD-"))
    roster = solver.read_roster(tmp_path / "roster.csv", small_ward())
    assert roster == rows(ann="NN-DDD-", bea="-------", cho="-------", dee="-------")


def test_lists_names_of_tiers_and_numpy_values_serve_as_well():
    cover = rules.Cover(tier="hard", shifts=ShiftSet(["D"]), low=np.int64(1), high=1)
    loose = replace(easy_ward(), nurses=list(easy_ward().nurses), rules=[cover])
    roster = {"n0": ["D"] * 4, "n1": np.array(["D", "-", "-", "-"])}
    judged = solver.score_roster(loose, roster)
    assert judged == solver.score_roster(easy_ward(), rows(n0="DDDD", n1="D---"))
    assert judged.penalty == (1, 0, 0)
    english, japanese = (
        solver.describe_violations(loose, judged.violations, language=each) for each in ("en", "ja")
    )
    assert "1 Feb" in english[0]
    assert "2月1日" in japanese[0]


def test_a_search_reports_and_can_be_stopped():
    seen = []
    result = solver.solve(easy_ward(), Settings(workers=1), on_better=seen.append)
    assert (result.status, result.roster) == ("optimal", seen[-1].roster)
    assert solver.solve(easy_ward(), should_stop=lambda: True).status == "broken"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"shifts": (Shift(id="D"),)}, "first shift must be the day off"),
        ({"nurses": (Nurse(id=7),)}, r"nurses\[1\].id"),
        ({"start": dt.timedelta(1)}, "has no place in a problem"),
        ({"rules": (rules.Cover(shifts=ShiftSet.of("X"), low=1),)}, "no shift “X”"),
        ({"rules": (rules.Apart(shifts="D"),)}, r"rules\[1\]: shifts"),
        ({"rules": (rules.WholeWeekends(who=Who(groups="all")),)}, "who.groups"),
        ({"locks": rows(n0="D")}, "1 days are given"),
    ],
)
def test_a_problem_that_makes_no_sense_is_refused_by_each(changes, cause, tmp_path):
    problem = replace(easy_ward(), **changes)
    for call in (
        lambda: solver.solve(problem),
        lambda: solver.score_roster(problem, {}),
        lambda: solver.write_problem(tmp_path / "ward.json", problem),
        lambda: solver.write_roster(tmp_path / "roster.csv", problem, {}),
        lambda: solver.read_roster(tmp_path / "roster.csv", problem),
    ):
        with pytest.raises(InputError, match=cause):
            call()
    assert not list(tmp_path.iterdir())


def test_a_wrong_roster_or_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="no nurse “zoe”"):
        solver.score_roster(small_ward(), rows(zoe="DDDDDDD"))
    with pytest.raises(InputError, match=r"a\.xlsx: the name must end in \.csv"):
        solver.write_roster(tmp_path / "a.xlsx", small_ward(), SOUND)
    with pytest.raises(InputError, match=r"a\.json: the file can't be written"):
        solver.write_problem(tmp_path / "none" / "a.json", small_ward())
