from contextlib import contextmanager
from dataclasses import replace
from threading import Event, Thread

import pytest
from django.db import connection

from roster.models import Ward
from roster.problems import problem_of
from roster.services.cells import set_cells, set_locks
from roster.services.runs import latest_run, start_run, stop_run
from roster.services.solving import perform_run
from roster.services.wards import import_ward
from solver.score import score
from solver.search import solve
from solver.search.methods import Entry
from tests.support.servers import wait_for
from tests.support.small_ward import SOUND, march, rows, small_ward
from tests.support.wards import cell, easy_ward, unprovable_ward

pytestmark = pytest.mark.django_db(transaction=True)
PAST_TOO = {"past_too": True}
TOO_MANY = {"n0": ("D", "D"), "n1": ("D", "-")}


@pytest.fixture(autouse=True)
def _quick_engines(monkeypatch):
    """What is done with a result is the point here, so the search runs on few engines."""
    engines = (Entry("sat.cores:search"), Entry("local.repair:search", handicap=1))
    monkeypatch.setattr("solver.search.driver.engines_for", lambda *_, **__: engines)


def solved(period, **options):
    perform_run(start_run(period, **options).pk)
    period.refresh_from_db()
    return latest_run(period)


@contextmanager
def solving(period):
    """A worker in mid-solve, once it has saved a roster. Yields its shutdown switch."""
    run = start_run(period, time_limit=600)
    leaving = Event()

    def work():
        perform_run(run.pk, leaving)
        connection.close()

    worker = Thread(target=work)
    worker.start()
    try:
        wait_for(lambda: latest_run(period).hard is not None)
        yield leaving
        wait_for(lambda: not worker.is_alive())
    finally:
        leaving.set()
        worker.join()


def test_a_solve_fills_the_roster_and_records_its_result():
    period = import_ward(easy_ward())
    run = solved(period)
    problem = problem_of(period)
    assert [day.count("D") for day in zip(*problem.roster.values(), strict=True)] == [1] * 4
    assert (run.state, run.status, run.hard, run.attempts) == ("done", "optimal", 0, 1)
    assert (problem.locks, run.changed_cells, run.is_current) == ({}, set(), True)

    set_cells(period, {cell("n0", 0): None})
    assert not latest_run(period).is_current


def test_solving_again_holds_locks_and_records_what_changed():
    period = import_ward(replace(easy_ward(2, 2), roster=TOO_MANY))
    set_locks(period, [cell("n1", 0)], locked=True)
    run = solved(period)
    assert problem_of(period).roster == {"n0": ("-", "D"), "n1": ("D", "-")}
    assert run.changed_cells == {cell("n0", 0)}


@pytest.mark.parametrize(
    ("edit", "kept"),
    [
        (lambda period, place: set_cells(period, {place: "D"}), "D"),
        (lambda period, place: set_cells(period, {place: None}), None),
        (lambda period, place: set_locks(period, [place], locked=True), "D"),
    ],
)
def test_a_result_never_overwrites_what_was_done_meanwhile(edit, kept):
    locks = {"n1": ("D", None)}
    period = import_ward(replace(easy_ward(2, 2), roster=TOO_MANY, locks=locks))
    start_run(period)
    edit(period, cell("n0", 0))
    run = solved(period)
    assert run.best["n0"][0] == "-"
    assert problem_of(period).roster["n0"][0] == kept
    assert (run.changed_cells, run.is_current) == (set(), False)


def test_a_nurse_removed_meanwhile_is_left_out():
    period = import_ward(easy_ward())
    start_run(period)
    period.ward.nurses.get(code="n2").delete()
    assert solved(period).state == "done"
    assert list(problem_of(period).roster) == ["n0", "n1"]


def test_a_run_delivered_twice_is_solved_once():
    period = import_ward(easy_ward())
    run = solved(period)
    perform_run(run.pk)
    again = latest_run(period)
    assert (again.attempts, again.finished_at) == (1, run.finished_at)


def test_a_resumed_run_goes_on_from_its_best_roster():
    period = import_ward(easy_ward())
    start_run(period)
    best = {"n0": ["-", "-", "D", "-"], "n1": ["D", "-", "-", "D"], "n2": ["-", "D", "-", "-"]}
    period.runs.update(best=best, attempts=1)
    run = solved(period)
    assert (run.best, run.attempts) == (best, 2)


def test_an_error_fails_the_run_visibly(caplog):
    period = import_ward(easy_ward())
    start_run(period)
    period.runs.update(problem="{")
    run = solved(period)
    assert (run.state, run.failure) == ("failed", "error")
    assert "JSON is broken" in caplog.text


def test_stop_keeps_the_best_roster():
    period = import_ward(unprovable_ward())
    with solving(period):
        stop_run(period)
    run, problem = latest_run(period), problem_of(period)
    assert run.state == "stopped"
    assert all(all(problem.roster[nurse.id]) for nurse in problem.nurses)
    assert score(problem, problem.roster).penalty == (run.hard, run.sp, run.soft)


def test_a_worker_that_shuts_down_hands_its_run_back():
    period = import_ward(unprovable_ward())
    with solving(period) as leaving:
        leaving.set()
    run = latest_run(period)
    assert (run.state, run.attempts) == ("queued", 0)
    assert {nurse: tuple(row) for nurse, row in run.best.items()} == problem_of(period).roster


def test_a_worker_that_was_given_up_on_writes_nothing_more():
    period = import_ward(unprovable_ward())
    with solving(period):
        period.runs.update(attempts=2, best=None)
        roster = problem_of(period).roster
    run = latest_run(period)
    assert (run.state, run.best) == ("running", None)
    assert problem_of(period).roster == roster


@pytest.mark.parametrize(
    ("today", "options", "is_mended"),
    [(1, {"keep": True}, True), (5, {"keep": True}, False), (5, {}, False), (5, PAST_TOO, True)],
)
def test_days_that_are_past_are_left_alone(monkeypatch, today, options, is_mended):
    """Nobody had the night of the 2nd, and nobody has that of the 7th."""
    monkeypatch.setattr(Ward, "today", lambda _: march(today))
    before = SOUND | rows(ann="N--DDD-", dee="--DDD--")
    period = import_ward(small_ward(roster=before))
    assert solved(period, **options).spares_past != is_mended
    after = problem_of(period)
    nights = [day.count("N") for day in zip(*after.roster.values(), strict=True)]
    assert nights == [1, is_mended, 1, 1, 1, 1, 1]
    assert is_mended or all(after.roster[nurse][:4] == before[nurse][:4] for nurse in before)
    assert after.locks == {}


def test_a_first_solve_of_a_month_under_way_fills_it_all(monkeypatch):
    monkeypatch.setattr(Ward, "today", lambda _: march(5))
    period = import_ward(small_ward(roster={}))
    run = solved(period)
    assert (run.spares_past, run.hard) == (False, 0)
    assert [all(row) for row in problem_of(period).roster.values()] == [True] * 4


def test_a_mend_that_breaks_nothing_does_not_wait_for_a_proof(monkeypatch):
    def unending(problem, settings, on_better, should_stop):
        result = solve(problem, settings)
        assert not should_stop()
        on_better(result)
        assert should_stop()
        return result

    monkeypatch.setattr("roster.services.solving.MEND_SECONDS", 0)
    monkeypatch.setattr("roster.services.solving.solve", unending)
    period = import_ward(small_ward(roster=SOUND | rows(dee="--DDD--")))
    assert solved(period, keep=True).state == "done"
