"""Real processes to break, and people who use them over HTTP."""

import datetime as dt
import itertools
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace

import dj_database_url
import psutil
from django.conf import settings
from django.db import connections
from django.db.utils import ConnectionHandler
from django.urls import reverse
from django.utils import timezone

from benchmarks.visitor import Visitor
from roster.models import SolveRun, User
from roster.problems import problem_of
from roster.services import runs, windows
from roster.services.wards import import_ward
from tests.support.servers import Postgres, Redis, installed, wait_for

_numbers = itertools.count()


@contextmanager
def using_database(url):
    """The test's own queries go to the database of the processes that it starts."""
    usual = connections["default"]
    connections["default"] = ConnectionHandler({"default": dj_database_url.parse(url)})["default"]
    try:
        yield
    finally:
        connections["default"].close()
        connections["default"] = usual


class Hospital(ExitStack):
    """PostgreSQL, Redis, a web server and a Celery worker."""

    def __init__(self, site):
        super().__init__()
        self.site, self.redis = site, installed(Redis, site.folder)
        self.postgres = installed(Postgres)
        self._pool = self.enter_context(ThreadPoolExecutor())

    def __enter__(self):
        with ExitStack() as stack:
            url = stack.enter_context(self.postgres).new_database("site")
            self.redis.start()
            stack.callback(self.redis.stop)
            stack.enter_context(using_database(url))
            stack.callback(self.site.close)
            self.site.env |= {
                "DATABASE_URL": url,
                "CELERY_BROKER_URL": self.redis.url,
                "WARDROSTER_SECRET_KEY": str(settings.SECRET_KEY),
            }
            self.worker = self.site.start("worker")
            self.site.serve()
            self.push(stack.pop_all())
        return self

    def put_right(self):
        for server in (self.postgres, self.redis):
            if server.process.poll() is not None:
                server.start()
        if self.site.server.poll() is not None:
            self.site.serve(port=self.site.port)
        if self.worker.poll() is not None:
            self.worker = self.site.start("worker")
        for run in SolveRun.objects.filter(finished_at=None):
            runs.stop_run(run.period)

    def kill_worker(self):
        engines = psutil.Process(self.worker.pid).children(recursive=True)
        # Compiling would go on to its end, which is harmless but slow.
        for process in engines:
            with suppress(psutil.NoSuchProcess):
                if "solver.search.warm_up" in process.cmdline():
                    process.kill()
        self.worker.kill()
        self.worker.wait()
        wait_for(lambda: not any(map(is_alive, engines)))

    @contextmanager
    def held_up_at(self, table, *actions):
        """Start the actions, and go on once each waits for a lock, in mid-transaction."""
        with self.postgres.connect("site") as holder, holder.transaction():
            holder.execute(f"LOCK TABLE {table} IN SHARE MODE")
            yield [self.meanwhile(action) for action in actions]

    def meanwhile(self, action):
        """Start it, and go on once one more connection waits for a lock."""
        waiting = "SELECT count(DISTINCT pid) FROM pg_locks WHERE NOT granted"
        with self.postgres.connect() as watcher:
            before, started = watcher.execute(waiting).fetchone(), self._pool.submit(action)
            wait_for(lambda: watcher.execute(waiting).fetchone() > before)
        return started


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


class Staffed:
    """A ward with two head nurses and a nurse signed in, and what they were told is saved."""

    def __init__(self, problem, port):
        number = next(_numbers)
        self.problem = problem = replace(problem, name=f"Ward {number}", start=_future(problem))
        self.heads = [User.objects.create_user(f"{role}{number}") for role in ("head", "deputy")]
        self.period = import_ward(problem, heads=self.heads)
        self.head, self.deputy = (Visitor(port, user) for user in self.heads)
        her = self.period.ward.nurses.last()
        her.user = User.objects.create_user(f"nurse{number}")
        her.save()
        self.nurse = Visitor(port, her.user)
        windows.open_requests(self.period, timezone.now() + dt.timedelta(days=1))
        self._cells, self._notes = {}, []

    def save_some_work(self):
        assert self.enter(0, "-").status == 200
        assert self.ask(0).status == 302

    def enter(self, day, shift):
        nurse = self.problem.nurses[0].id
        reply = self.head.enter(self.period, nurse, self.problem.date(day), shift)
        if reply.status == 200:
            self._cells[day] = shift
        return reply

    def ask(self, day):
        note = f"note {next(_numbers)}"
        reply = self.nurse.ask_day_off(self.period, [self.problem.date(day)], note)
        if reply.status == 302:
            self._notes.append(note)
        return reply

    @property
    def run(self):
        return self.period.runs.last()

    def press(self, button):
        assert self.head.press(button, self.period).status == 200

    def under_way(self):
        self.press("solve")
        wait_for(lambda: self.run.hard is not None)

    def falls_silent(self):
        """As if the half minute had passed in which its worker might still show life."""
        self.period.runs.update(heartbeat=timezone.now() - runs.SILENCE)

    def ends(self):
        wait_for(lambda: not self.run.is_active)
        return self.run.state

    def stopped(self):
        self.press("stop")
        return self.ends() == "stopped"

    def page(self):
        reply = self.head.get(reverse("period", args=[self.period.pk]))
        assert reply.status == 200
        return reply.text

    def assert_nothing_is_lost(self):
        row = problem_of(self.period).locks[self.problem.nurses[0].id]
        assert {day: row[day] for day in self._cells} == self._cells
        assert set(self._notes) <= set(self.period.requests.values_list("note", flat=True))
        assert not self.period.runs.filter(finished_at=None).exists()
        self.page()


def _future(problem):
    """Nurses can ask only about days to come. Whole weeks keep the weekdays."""
    weeks = max((dt.date.today() - problem.start).days // 7 + 2, 0)
    return problem.start + dt.timedelta(weeks=weeks)
