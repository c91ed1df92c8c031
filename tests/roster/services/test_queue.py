import datetime as dt
from threading import Event

import pytest
from django.urls import reverse
from django.utils import timezone

from roster.models import Question, SolveRun, User, Worker
from roster.services import queue, solving, workers
from roster.services.answering import answer_waiting
from roster.services.questions import ask
from roster.services.runs import latest_run, start_run, stop_run, sweep
from roster.services.wards import add_period, import_ward
from solver.explain.asked import WhyImpossible
from solver.search import solve
from tests.solver.search.wards import endless_ward
from tests.support.servers import wait_for
from tests.support.wards import easy_ward, on

pytestmark = pytest.mark.django_db
A_WHILE = dt.timedelta(seconds=10)


def periods(name, count=1):
    first = import_ward(easy_ward(), name=name)
    return [first, *(add_period(first.ward, on(4 * n), 4) for n in range(1, count))]


def started_order(model):
    return "".join(
        model.objects.order_by("started_at").values_list("period__ward__name", flat=True)
    )


def test_a_ward_that_asks_for_much_takes_turns_with_the_others(monkeypatch):
    monkeypatch.setattr(solving._Attempt, "perform", finish_at_once)
    runs = [start_run(period) for period in periods("A", 3) + periods("B", 2) + periods("C")]
    assert [queue.place(run) for run in runs] == [1, 4, 6, 2, 5, 3]
    solving.perform_waiting(Event())
    assert started_order(SolveRun) == "ABCABA"


def finish_at_once(attempt):
    attempt.row.update(state="done", finished_at=timezone.now())


def test_a_second_worker_goes_to_the_ward_that_has_none():
    first, second, other = (start_run(period) for period in periods("A", 2) + periods("B"))
    SolveRun.objects.filter(pk=first.pk).update(state="running", heartbeat=timezone.now())
    assert sweep() == [other.pk, second.pk]


def test_questions_take_turns_too():
    for period in periods("A", 2) + periods("B"):
        ask(period, WhyImpossible())
    for _ in range(3):
        answer_waiting()
    assert started_order(Question) == "ABA"


@pytest.mark.django_db(transaction=True)
def test_a_mend_is_done_while_solves_still_wait():
    solve, mend = start_run(periods("A")[0]), start_run(periods("B")[0], keep=True)
    assert (queue.place(solve), queue.place(mend)) == (1, 1)
    with solving.mending():
        wait_for(lambda: latest_run(mend.period).state == "done")
    assert latest_run(solve.period).state == "queued"


def test_a_long_solve_gives_way_and_goes_on_from_its_best_roster(monkeypatch):
    long = start_run(import_ward(endless_ward()), time_limit=600)
    other = start_run(periods("B")[0])
    given = []

    def watched(problem, settings, on_better, should_stop):
        given.append((problem.roster, settings.time_limit))

        def found(result):
            on_better(result)
            if len(given) == 1:
                monkeypatch.setattr(solving, "TURN_SECONDS", 0)
                other.period.runs.update(queued_at=timezone.now() - A_WHILE)
            else:
                stop_run(long.period)

        return solve(problem, settings, on_better=found, should_stop=should_stop)

    monkeypatch.setattr(solving, "solve", watched)
    solving.perform_run(long.pk)
    long.refresh_from_db()
    assert (long.state, long.attempts, sweep()) == ("queued", 0, [other.pk, long.pk])
    assert long.seconds > 0

    stop_run(other.period)
    solving.perform_run(long.pk)
    best = {nurse: tuple(row) for nurse, row in long.best.items()}
    assert given[1] == (best, 600 - long.seconds)


@pytest.mark.parametrize("kind", ["solve", "question"])
def test_she_sees_her_place_and_is_told_when_no_worker_is_alive(client, kind, no_time_passes):
    ahead, hers = periods("A") + periods("B")
    head = User.objects.create_user("head")
    hers.ward.heads.add(head)
    client.force_login(head)
    if kind == "solve":
        jobs = [start_run(each) for each in (ahead, hers)]
        address = reverse("period", args=[hers.pk])
    else:
        jobs = [ask(each, WhyImpossible()) for each in (ahead, hers)]
        address = reverse("question-wait", args=[hers.pk, jobs[1].pk])
    assert "not running" not in client.get(address).text, "a worker may be just starting"

    earlier = timezone.now() - A_WHILE
    type(jobs[0]).objects.update(created_at=earlier, queued_at=earlier)
    Worker.objects.create(name="one")
    assert "You are number 2 in the queue." in client.get(address).text
    jobs[0].delete()
    assert "You are next" in client.get(address).text
    Worker.objects.update(heartbeat=timezone.now() - workers.SILENCE)
    assert "The solver is not running" in client.get(address).text


@pytest.mark.django_db(transaction=True)
def test_a_worker_counts_as_alive_until_it_leaves():
    with workers.on_duty():
        wait_for(workers.alive().exists)
    assert not Worker.objects.exists()
