"""The commands that need no database."""

import json
from dataclasses import replace

import openpyxl
import pytest

from solver.formats import ward_file
from tests.solver.search.wards import crowded_ward

pytestmark = pytest.mark.run_once


@pytest.fixture
def ward(site):
    (site.folder / "ward.json").write_text(ward_file.dumps(crowded_ward()), encoding="utf-8")
    yield "ward.json"
    assert not site.data_dir.exists()


def test_the_roster_that_solve_writes_scores_as_it_said(site, ward):
    done = site.run("solve", ward, "--json", "--out", "roster.csv")
    solved = json.loads(done.stdout)
    assert "soft 12" in done.stderr
    assert {key: solved[key] for key in ("status", "hard", "sp", "soft", "bound", "conflict")} == {
        "status": "optimal",
        "hard": 0,
        "sp": 0,
        "soft": 12,
        "bound": 12,
        "conflict": None,
    }
    scored = json.loads(site.run("score", ward, "roster.csv", "--json").stdout)
    assert scored == {key: solved[key] for key in ("hard", "sp", "soft", "violations")}
    assert sum(violation["penalty"] for violation in scored["violations"]) == 12


def test_locks_that_break_a_hard_rule_hold_and_give_status_1(site, ward):
    (site.folder / "locks.csv").write_text("nurse,1,2,3,4\na,-,,,\nb,-,,,\n")
    done = site.run("solve", ward, "--lock", "locks.csv", "--json", "--out", "out.csv", status=1)
    solved = json.loads(done.stdout)
    assert (solved["status"], solved["hard"]) == ("broken", 1)
    assert any("1 Feb" in sentence for sentence in solved["conflict"])
    rows = (site.folder / "out.csv").read_text().splitlines()
    assert [row.split(",")[1] for row in rows[1:]] == ["", "", "D"]
    assert "1 Feb" in site.run("score", ward, "out.csv", status=1).stdout


def test_keep_changes_only_what_the_hard_and_sp_tiers_need(site, ward):
    (site.folder / "kept.csv").write_text("nurse,1,2,3,4\na,D,D,,D\nb,D,,D,D\nc,,D,,\n")
    assert "a,D,D,,D\nb,D,,D,D\nc,,D,D,\n" in site.run("solve", ward, "--keep", "kept.csv").stdout


def test_a_workbook_can_be_written(site, ward):
    site.run("solve", ward, "--out", "roster.xlsx")
    sheet = openpyxl.load_workbook(site.folder / "roster.xlsx").active
    [row] = [row for row in sheet.values if "a" in row]
    assert row.count("D") >= 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "missing.ros"], "missing.ros: there is no such file"),
        (["solve", "bad.json"], "bad.json: the number of days is 0, but must be from 1 to 732"),
        (
            ["solve", "ward.json", "--out", "roster.pdf"],
            "roster.pdf: the name must end in .csv or .xlsx",
        ),
        (["solve", "ward.json", "--out", "none/a.csv"], "none/a.csv: there is no such folder"),
        (["solve", "ward.json", "--time-limit", "0"], "the time limit must be more than 0 seconds"),
        (
            ["score", "ward.json", "ward.json"],
            "ward.json: no row starts with the id of one of the ward's nurses",
        ),
    ],
)
def test_bad_input_gets_one_line_and_status_2(site, ward, arguments, message):
    (site.folder / "bad.json").write_text(ward_file.dumps(replace(crowded_ward(), days=0)))
    done = site.run(*arguments, status=2)
    assert (done.stdout, done.stderr) == ("", f"{message}\n")
