"""The files that a release wrote are read whole."""

import pytest

import solver
from tests.release.readings import penalties_by_rule
from tests.release.releases import each_release, load, losses, plain

pytestmark = each_release


def test_a_ward_file_holds_and_means_the_same(release, tmp_path):
    contents = load(release / "contents.json.gz")
    problem = solver.read_problem(release / "ward.json")
    assert losses(contents["ward.json"], plain(problem)) == []
    assert penalties_by_rule(problem) == contents["penalties"]
    solver.write_problem(tmp_path / "again.json", problem)
    assert solver.read_problem(tmp_path / "again.json") == problem


@pytest.mark.parametrize("name", ["roster.csv", "download.csv", "workbook.xlsx"])
def test_a_roster_has_the_same_cells(release, name):
    contents, period = load(release / "contents.json.gz"), load(release / "release.json")["ids"]
    written = contents["problems"][str(period["period"])]
    if name == "roster.csv":
        written = contents["ward.json"]
    roster = solver.read_roster(release / name, solver.read_problem(release / "ward.json"))
    # An empty cell is read as a day off.
    assert plain(roster) == {n: [x or "-" for x in row] for n, row in written["roster"].items()}
