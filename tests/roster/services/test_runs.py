from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.utils import timezone

from roster.models import Period, SolveRun
from roster.services.runs import MOST_ATTEMPTS, SILENCE, latest_run, start_run, stop_run, sweep
from roster.services.wards import import_ward
from solver.errors import InputError
from solver.formats import ward_file
from tests.support.wards import easy_ward

pytestmark = pytest.mark.django_db


@pytest.fixture
def period():
    return import_ward(easy_ward())


def test_a_run_holds_its_input_as_it_stood(period):
    assert latest_run(period) is None
    start_run(period)
    period.ward.rules.all().delete()
    assert ward_file.loads(latest_run(period).problem) == easy_ward()


@pytest.mark.django_db(transaction=True)
def test_pressing_solve_several_times_at_once_starts_one_run(period):
    def press(_):
        run = start_run(Period.objects.get())
        connection.close()
        return run.pk

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(press, range(4))) == {SolveRun.objects.get().pk}


@pytest.mark.parametrize("seconds", [0, -1, float("nan"), float("inf"), 3601])
def test_a_senseless_time_limit_is_refused(period, seconds):
    with pytest.raises(InputError, match="3600"):
        start_run(period, time_limit=seconds)


def test_a_waiting_run_stops_at_once_and_another_can_start(period):
    first = start_run(period)
    stop_run(period)
    assert latest_run(period).state == "stopped"
    assert start_run(period) != first


@pytest.mark.parametrize(
    ("silent", "values", "state", "failure"),
    [
        (SILENCE / 2, {"attempts": 1}, "running", ""),
        (SILENCE * 2, {"attempts": 1}, "queued", ""),
        (SILENCE * 2, {"attempts": 1, "cancel": True}, "stopped", ""),
        (SILENCE * 2, {"attempts": MOST_ATTEMPTS}, "failed", "lost"),
    ],
)
@pytest.mark.parametrize("look", [latest_run, lambda _: sweep()], ids=["page", "worker"])
def test_a_dead_workers_run_is_noticed(period, look, silent, values, state, failure):
    start_run(period)
    period.runs.update(state="running", heartbeat=timezone.now() - silent, **values)
    look(period)
    assert period.runs.values_list("state", "failure").get() == (state, failure)
