"""Solves through real processes. They share the test's database, and the test presses Solve."""

import datetime as dt
import re

import psutil
import pytest
from django.db import connection
from django.utils import timezone

from roster.demo import demo_problem
from roster.models import SolveRun, Ward
from roster.problems import problem_of
from roster.services.questions import ask
from roster.services.runs import SILENCE, latest_run, start_run, stop_run
from roster.services.wards import add_period, import_ward
from solver.explain.asked import WhyImpossible
from solver.formats import ward_file
from solver.score import score
from tests.faults.hospital import is_alive
from tests.support.servers import PATIENCE, wait_for
from tests.support.wards import easy_ward, on, unprovable_ward

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def site(site):
    if connection.vendor == "sqlite":
        site.env["DATABASE_URL"] = f"sqlite:///{connection.settings_dict['NAME']}"
    else:
        address = "postgres://{USER}:{PASSWORD}@{HOST}:{PORT}/{NAME}"
        site.env["DATABASE_URL"] = address.format(**connection.settings_dict)
    return site


@pytest.fixture
def broker(site, redis_server, settings):
    site.env["CELERY_BROKER_URL"] = settings.CELERY_BROKER_URL = redis_server.url
    return redis_server


def descendants(process):
    return psutil.Process(process.pid).children(recursive=True)


def assert_gets_solved(period):
    wait_for(lambda: not latest_run(period).is_active)
    problem = problem_of(period)
    assert latest_run(period).state == "done"
    assert [day.count("D") for day in zip(*problem.roster.values(), strict=True)] == [1] * 4


def under_way(period):
    start_run(period, time_limit=600)
    wait_for(lambda: latest_run(period).hard is not None)


@pytest.mark.parametrize("ending", ["terminate", "kill"])
def test_serve_solves_with_its_own_worker_and_leaves_no_process(site, ending):
    site.serve()
    easy, slow = import_ward(easy_ward()), import_ward(unprovable_ward())
    start_run(easy)
    assert_gets_solved(easy)
    assert "/first-account/" in site.output(site.server)

    under_way(slow)
    started = descendants(site.server)
    assert len(started) >= 2, "the worker and its engines"
    getattr(site.server, ending)()
    site.server.wait(PATIENCE)
    wait_for(lambda: not any(map(is_alive, started)))
    assert latest_run(slow).state == "queued"
    assert "Traceback" not in site.output(site.server)


def test_serve_replaces_a_killed_worker_and_the_run_goes_on(site):
    site.serve()
    [worker] = wait_for(psutil.Process(site.server.pid).children)
    period = import_ward(unprovable_ward())
    under_way(period)
    started = descendants(site.server)
    worker.kill()
    wait_for(lambda: not any(map(is_alive, started)))
    period.runs.update(heartbeat=timezone.now() - SILENCE)
    wait_for(lambda: latest_run(period).attempts == 2)
    stop_run(period)
    wait_for(lambda: latest_run(period).state == "stopped")


def test_a_celery_worker_solves_what_redis_hands_it(site, broker):
    worker = site.start("worker")
    period = import_ward(easy_ward())
    start_run(period)
    assert latest_run(period).sent_at
    assert_gets_solved(period)

    slow = import_ward(unprovable_ward())
    under_way(slow)
    worker.terminate()
    worker.wait(PATIENCE)
    assert latest_run(slow).state == "queued"
    assert "Traceback" not in site.output(worker)


@pytest.mark.parametrize("with_broker", [False, True])
def test_short_jobs_pass_a_long_solve_and_then_wards_take_turns(site, request, with_broker):
    if with_broker:
        request.getfixturevalue("broker")
    site.start("worker")
    slow = import_ward(unprovable_ward())
    under_way(slow)
    asked = import_ward(easy_ward())
    ask(asked, WhyImpossible())
    question = wait_for(lambda: asked.questions.filter(state="done").first())
    assert (question.answer.settled, question.answer.conflict) == (True, None)
    start_run(asked, keep=True)
    assert_gets_solved(asked)
    assert latest_run(slow).state == "running"

    first, other = (import_ward(easy_ward(), name=name) for name in ("Eager", "Other"))
    second = add_period(first.ward, on(4), 4)
    runs = [start_run(period).pk for period in (first, second, other)]
    stop_run(slow)
    wait_for(lambda: latest_run(second).state == "done")
    started = SolveRun.objects.filter(pk__in=runs).order_by("started_at")
    assert [run.period for run in started] == [first, other, second]


def test_the_demo_has_a_solved_month_and_a_waiting_one_apart_from_real_data(site):
    real = import_ward(easy_ward()).ward
    site.serve("--demo")
    printed = wait_for(lambda: re.search(r"password (\S+)\n", site.output(site.server)))
    assert len(printed[1]) >= 12
    assert list(Ward.objects.all()) == [real]

    site.env["WARDROSTER_DEMO"] = "1"
    name = demo_problem(on(0)).name
    waiting = ward_file.loads(site.run("export-ward", name).stdout)
    before = (waiting.start - dt.timedelta(days=1)).replace(day=1)
    rostered = ward_file.loads(site.run("export-ward", name, "--period", before).stdout)
    assert [all(rostered.roster[nurse.id]) for nurse in rostered.nurses] == [True] * 25
    assert score(rostered, rostered.roster).penalty.hard == 0
    assert waiting.roster == waiting.locks
    assert any(rule.kind == "request" for rule in waiting.rules)
    assert all(nurse.history == rostered.roster[nurse.id] for nurse in waiting.nurses)
    assert site.run("export-ward", "none", status=2).stderr.count("(fictional)") == 4
