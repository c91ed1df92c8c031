"""One thing goes wrong at a time. The `staffed` fixture checks afterwards that nothing is lost."""

import datetime as dt
from functools import partial

import pytest
import redis
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from roster import broker
from roster.models import SolveRun
from roster.problems import problem_of
from roster.services import removal, rules, runs, staff
from solver.rules import Count, Tier
from solver.selectors import WORK
from tests.solver.search.wards import endless_ward
from tests.support.filled_in import filled_in
from tests.support.importing import filled, sheet
from tests.support.servers import wait_for
from tests.support.tables import everything
from tests.support.wards import easy_ward, unprovable_ward


def assert_gets_solved(ward):
    assert ward.ends() == "done"
    days = zip(*problem_of(ward.period).roster.values(), strict=True)
    assert [day.count("D") for day in days] == [1] * 4


def test_a_killed_workers_run_resumes_from_its_best_until_the_attempts_are_used(hospital, staffed):
    # A resumed run is seen to work by a better roster, and this ward is slow to run out of them.
    ward = staffed(endless_ward())
    ward.under_way()
    hospital.kill_worker()
    before = ward.run
    assert ward.enter(1, "-").status == 200
    ward.period.runs.update(attempts=runs.MOST_ATTEMPTS - 1, hard=None)
    ward.falls_silent()
    hospital.worker = hospital.site.start("worker")
    wait_for(lambda: ward.run.hard is not None)
    after = ward.run
    assert after.attempts == runs.MOST_ATTEMPTS
    assert (after.hard, after.sp, after.soft) <= (before.hard, before.sp, before.soft)

    hospital.kill_worker()
    ward.falls_silent()
    assert str(SolveRun.Failure.LOST.label) in ward.page()
    assert all(map(all, problem_of(ward.period).roster.values()))


def test_solve_is_pressed_while_redis_is_down(hospital, staffed):
    ward = staffed(easy_ward())
    hospital.redis.stop()
    ward.press("solve")
    assert (ward.run.state, ward.run.sent_at) == ("queued", None)
    hospital.redis.start()
    assert_gets_solved(ward)


def test_redis_restarts_empty_while_a_solve_waits(hospital, staffed):
    ward = staffed(easy_ward())
    hospital.kill_worker()
    ward.press("solve")
    assert redis.Redis.from_url(hospital.redis.url).llen("wardroster")
    hospital.redis.stop()
    hospital.redis.start()
    ward.period.runs.update(sent_at=timezone.now() - runs.RESEND_AFTER)
    hospital.worker = hospital.site.start("worker")
    assert_gets_solved(ward)


def test_a_task_is_delivered_twice_to_two_workers(hospital, staffed, settings):
    settings.CELERY_BROKER_URL = hospital.redis.url
    ward, second = staffed(unprovable_ward()), hospital.site.start("worker")
    ward.under_way()
    broker.send()
    # The idle worker gets the repeat first, so it has dealt with that once it solves this.
    other = staffed(easy_ward())
    other.press("solve")
    assert_gets_solved(other)
    assert (ward.run.state, ward.run.attempts) == ("running", 1)
    assert ward.stopped()
    second.terminate()
    second.wait()


def test_the_database_crashes_and_restarts_during_a_solve(hospital, staffed):
    ward = staffed(unprovable_ward())
    ward.under_way()
    connection.close()
    hospital.postgres.stop()
    refused = ward.enter(1, "-"), ward.ask(1), ward.nurse.get("/my/"), ward.head.get("/healthz")
    assert [reply.status for reply in refused] == [503] * 4
    assert all("The database is not answering" in reply.text for reply in refused[:3])
    wait_for(lambda: "database can't be reached" in hospital.site.output(hospital.worker))

    hospital.postgres.start()
    assert (ward.enter(2, "-").status, ward.ask(2).status) == (200, 302)
    ward.falls_silent()
    wait_for(lambda: ward.run.attempts == 2)
    assert ward.stopped()
    assert (hospital.worker.poll(), hospital.site.server.poll()) == (None, None)


def publishing(browser, period):
    path = reverse("publish", args=[period.pk])
    return partial(browser.post, path, {"seen": filled_in(browser.get(path))["seen"]})


def kill_web_during(hospital, table, action):
    with hospital.held_up_at(table, action) as [reply]:
        hospital.site.server.kill()
        hospital.site.server.wait()
        with pytest.raises(ConnectionError):
            reply.result()
    hospital.put_right()


def test_the_web_process_is_killed_during_a_publish(hospital, staffed):
    ward = staffed(easy_ward())
    publish = publishing(ward.head, ward.period)
    # The log is written last, after the version, its notices and the closing of requests.
    kill_web_during(hospital, "roster_step", publish)
    assert not ward.period.publications.exists()
    assert ward.ask(1).status == 302
    assert publish().status == 302
    assert ward.period.publications.count() == 1


def test_the_web_process_is_killed_during_an_import(hospital, staffed):
    ward = staffed(easy_ward())
    draft = sheet(ward.period.start, [("n1", "D-D-"), ("n2", "-D-D")])
    fields = {"purpose": "draft", "sheets": SimpleUploadedFile("draft.csv", draft)}
    check = ward.head.upload(reverse("imports", args=[ward.period.ward_id]), fields).location
    preview = ward.head.post(check, filled(ward.head.get(check))).location
    confirm = partial(ward.head.post, preview, filled(ward.head.get(preview)))
    before = everything()
    kill_web_during(hospital, "roster_step", confirm)
    changed = {table for table, rows in everything().items() if rows != before[table]}
    # A server that starts with no administrator makes a link for the first.
    assert changed <= {"Worker", "OneTimeLink", "SecurityEvent"}
    assert confirm().status == 302
    assert problem_of(ward.period).roster["n1"] == tuple("D-D-")


def test_two_people_publish_at_once(hospital, staffed):
    ward = staffed(easy_ward())
    both = [publishing(browser, ward.period) for browser in (ward.head, ward.deputy)]
    with hospital.held_up_at("roster_publication", *both) as replies:
        pass
    assert [reply.result().status for reply in replies] == [302, 302]
    assert ward.period.publications.get().number == 1


def test_solve_is_pressed_twice_at_once(hospital, staffed):
    ward = staffed(unprovable_ward())
    both = [partial(browser.press, "solve", ward.period) for browser in (ward.head, ward.deputy)]
    hospital.kill_worker()
    with hospital.held_up_at("roster_solverun", *both) as replies:
        pass
    assert [reply.result().status for reply in replies] == [200, 200]
    assert ward.period.runs.count() == 1
    assert ward.stopped()


def test_cells_rules_and_nurses_change_during_a_solve(hospital, staffed):
    ward = staffed(unprovable_ward())
    period, (_, removed, leaving, *_) = ward.period, ward.period.ward.nurses.all()
    hospital.kill_worker()
    # The run's input is fixed at the press, so all that it writes comes after these changes.
    ward.press("solve")
    removal.remove(period.ward, [removed])
    leaving.leaves = period.start + dt.timedelta(days=2)
    staff.save_nurse(leaving)
    hospital.worker = hospital.site.start("worker")
    wait_for(lambda: ward.run.hard is not None)
    assert (ward.enter(1, "-").status, ward.ask(1).status) == (200, 302)
    staff.paste_nurses(period.ward, ["Newcomer"])
    rules.add_rules(period.ward, [Count(tier=Tier.HARD, shifts=WORK, high=0)])
    assert ward.stopped()

    problem = problem_of(period)
    assert removed.code not in problem.roster
    assert [bool(shift) for shift in problem.roster[leaving.code]][2:4] == [True, False]
    assert not runs.speaks_for(ward.run, problem)


def test_a_nurse_is_removed_just_as_a_solve_saves_her_row(hospital, staffed):
    ward = staffed(easy_ward())
    removed = ward.period.ward.nurses.all()[1]
    path = reverse("remove-nurse", args=[ward.period.ward_id, removed.pk])
    # The worker has read the list of nurses, and is about to write their cells.
    with hospital.held_up_at("roster_assignment", partial(ward.press, "solve")):
        removing = hospital.meanwhile(partial(ward.head.post, path, {}))
    assert (removing.result().status, ward.ends()) == (302, "done")
    assert removed.code not in problem_of(ward.period).roster
