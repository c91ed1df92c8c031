"""Whole searches, with their engines in real processes."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace
from threading import Event, Timer

import psutil
import pytest

from solver.errors import InputError
from solver.formats import read_problem, ward_file
from solver.rules import Count, Cover, Request, Tier
from solver.score import score
from solver.search import METHODS, Settings, Status, process, solve
from solver.search.launch import head_start
from solver.search.methods import Entry
from solver.search.warm_up import warm_up
from solver.selectors import DAY_OFF, WORK
from tests.faults.hospital import is_alive
from tests.solver.search.wards import START, crowded_ward, endless_ward
from tests.support.servers import wait_for
from tests.support.site import CHECKOUT

AMPLE = Settings(time_limit=300, workers=2)
CROWDED_OPTIMUM = (0, 0, 12)


@pytest.fixture(scope="module", autouse=True)
def _compiled():
    warm_up()


def engines(parent=None):
    found = []
    for child in psutil.Process(parent).children():
        with suppress(psutil.NoSuchProcess):  # It may have ended a moment ago.
            if "solver.search.worker" in child.cmdline():
                found.append(child)
    return found


@pytest.mark.parametrize("method", METHODS)
def test_each_method_reports_ever_better_rosters_under_the_locks(method):
    problem = replace(crowded_ward(), locks={"a": ("-", None, None, None)})
    reports = []
    result = solve(
        problem,
        replace(AMPLE, method=method),
        on_better=reports.append,
        should_stop=lambda: bool(reports) and reports[-1].penalty == CROWDED_OPTIMUM,
    )
    assert result.penalty == score(problem, result.roster).penalty == CROWDED_OPTIMUM
    penalties = [report.penalty for report in reports]
    assert penalties == sorted(set(penalties), reverse=True)
    assert {report.roster["a"][0] for report in reports} == {"-"}
    assert not engines()


def test_a_proved_optimum_ends_the_search():
    result = solve(crowded_ward(), AMPLE)
    assert (result.status, result.penalty, result.bound) == (Status.OPTIMAL, CROWDED_OPTIMUM, 12)


def test_no_amount_of_soft_buys_one_unit_of_sp():
    rules = (
        Count(tier=Tier.SP, shifts=WORK, low=4),
        Count(shifts=WORK, high=0, weight=1_000_000),
    )
    assert solve(replace(crowded_ward(), rules=rules), AMPLE).penalty == (0, 0, 12_000_000)


def test_impossible_rules_are_broken_least_with_the_locks_unmoved():
    locks = dict.fromkeys("ab", ("-", None, None, None))
    result = solve(replace(crowded_ward(), locks=locks), AMPLE)
    assert (result.status, result.impossible, result.penalty.hard) == (Status.BROKEN, True, 1)
    assert [result.roster[nurse][0] for nurse in "abc"] == ["-", "-", "D"]


def test_a_roster_not_found_in_time_is_not_called_impossible():
    result = solve(crowded_ward(), AMPLE, should_stop=lambda: True)
    assert (result.status, result.impossible) == (Status.BROKEN, False)


def test_among_equal_rosters_the_one_nearest_the_current_wins():
    current = {"a": tuple("D-D-"), "b": tuple("-DD-"), "c": tuple("---D")}
    rules = (Cover(tier=Tier.HARD, shifts=WORK, low=1, high=1),)
    result = solve(replace(crowded_ward(), rules=rules, roster=current), AMPLE)
    changed = [(n, d) for n in current for d in range(4) if result.roster[n][d] != current[n][d]]
    assert changed in ([("a", 2)], [("b", 2)])


def test_keep_puts_few_changes_before_the_soft_tier():
    current = {"a": tuple("DDDD"), "b": tuple("----"), "c": tuple("----")}
    rules = (
        Cover(tier=Tier.HARD, shifts=WORK, low=1),
        Request(nurse="a", date=START, shifts=DAY_OFF),
    )
    problem = replace(crowded_ward(), rules=rules, roster=current)
    assert solve(problem, replace(AMPLE, keep=True)).roster == current
    assert solve(problem, AMPLE).penalty == (0, 0, 0)


def test_stop_keeps_the_best_roster_and_leaves_no_process():
    reports = []
    result = solve(
        endless_ward(),
        AMPLE,
        on_better=reports.append,
        should_stop=lambda: bool(reports) and len(engines()) > 2,
    )
    assert (result.status, result.roster) == (Status.FEASIBLE, reports[-1].roster)
    assert not engines()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the idle class")
def test_engines_can_be_held_to_spare_time_once_the_roster_is_sound(monkeypatch):
    def policies(problem):
        seen = set()

        def look():
            seen.update(os.sched_getscheduler(engine.pid) for engine in engines())
            return bool(seen)

        solve(problem, AMPLE, should_stop=look)
        return seen

    monkeypatch.setattr(process, "_spare_time_only", Event())
    # The search starts from days off, which break no hard rule in the first ward alone.
    assert policies(endless_ward()) == {os.SCHED_OTHER}
    process.use_spare_time_only()
    assert policies(endless_ward()) == {os.SCHED_IDLE}
    assert policies(crowded_ward()) == {os.SCHED_OTHER}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the idle class")
def test_stop_does_not_wait_for_engines_that_get_no_time_to_die(monkeypatch):
    monkeypatch.setattr(process, "_spare_time_only", Event())
    process.use_spare_time_only()
    doomed = []
    with monkeypatch.context() as patch:
        # Held still, as on a machine with no time to spare.
        patch.setattr(psutil.Process, "kill", lambda each: (each.suspend(), doomed.append(each)))
        rescue = Timer(60, lambda: [os.kill(each.pid, signal.SIGKILL) for each in doomed])
        rescue.start()
        solve(endless_ward(), AMPLE, should_stop=lambda: bool(engines()))
        rescue.cancel()
    assert doomed
    assert all(map(is_alive, doomed))
    for each in doomed:
        each.kill()
    wait_for(lambda: not any(psutil.pid_exists(each.pid) for each in doomed))


def test_the_time_limit_ends_a_search_that_would_go_on():
    assert solve(endless_ward(), Settings(time_limit=1, workers=1)).status is not Status.OPTIMAL
    assert not engines()


def test_engines_end_when_their_parent_is_killed_even_while_paused(tmp_path):
    file = tmp_path / "ward.json"
    file.write_text(ward_file.dumps(endless_ward()), encoding="utf-8")
    command = [sys.executable, CHECKOUT / "manage.py", "solve", file, "--workers", "1"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as parent:
        try:
            wait_for(lambda: any(e.status() == psutil.STATUS_STOPPED for e in engines(parent.pid)))
            children = engines(parent.pid)
        finally:
            parent.kill()
    wait_for(lambda: not any(map(is_alive, children)))


@pytest.mark.parametrize(("method", "is_taken"), [("swap", True), ("sat", False)])
def test_a_head_start_goes_to_a_compiled_engine_and_leaves_no_process(method, is_taken):
    with head_start():
        [early] = wait_for(engines)
        reports, settings = [], replace(AMPLE, method=method, workers=1)
        solve(crowded_ward(), settings, reports.append, should_stop=lambda: bool(reports))
        assert reports
        assert is_alive(early) is not is_taken
    assert not engines()


def test_compiling_ends_when_its_parent_is_killed(tmp_path):
    code = "from solver.search.process import compiling\nwith compiling(): input()"
    env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    with subprocess.Popen([sys.executable, "-c", code], stdin=subprocess.PIPE, env=env) as parent:
        [child] = wait_for(psutil.Process(parent.pid).children)
        wait_for(lambda: "solver.search.warm_up" in child.cmdline())
        parent.kill()
    wait_for(lambda: not is_alive(child), 180)
    assert not list(tmp_path.rglob("*.nbc"))


def test_the_search_outlives_an_engine_that_fails(monkeypatch, caplog):
    entries = (Entry("no_such_engine:search"), Entry("sat.cores:search", handicap=100))
    monkeypatch.setattr("solver.search.driver.engines_for", lambda *_, **__: entries)
    assert solve(crowded_ward(), replace(AMPLE, workers=1)).status is Status.OPTIMAL
    assert "no_such_engine" in caplog.text


@pytest.mark.parametrize(
    "wrong",
    [
        {"time_limit": 0},
        {"time_limit": float("nan")},
        {"workers": 0},
        {"seed": -1},
        {"method": "x"},
    ],
)
def test_senseless_settings_are_refused(wrong):
    with pytest.raises(InputError):
        Settings(**wrong)


@pytest.mark.parametrize(
    ("file", "optimum"),
    [
        ("ros/Ikegami-2Shift-DATA1.ros", 0),
        ("ros/Ikegami-3Shift-DATA1.ros", 2),
        ("nrp/Instance1.txt", 607),
        ("nrp/Instance2.txt", 828),
        ("nrp/Instance3.txt", 1001),
    ],
)
def test_published_optima_are_reached_and_proved(shared_dir, file, optimum):
    result = solve(read_problem(shared_dir / "benchmarks" / file), AMPLE)
    assert (result.status, result.penalty) == (Status.OPTIMAL, (0, 0, optimum))
