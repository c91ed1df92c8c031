"""The worker's side of a solve. Celery and the embedded worker both call `perform_run`."""

import logging
import time
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from threading import Event

from django.db import DatabaseError, InterfaceError, OperationalError, connections, transaction
from django.db.models import Case, F, Value, When
from django.utils import timezone

from roster.models import SolveRun
from roster.services import cells, runs
from solver.formats import ward_file
from solver.problem import Problem
from solver.search import Result, Settings, solve
from solver.violation import Cell

BEAT_SECONDS = 0.5
"""How often a worker shows that it is alive, and looks for Stop."""
SAVE_SECONDS = 1.0
"""The least time between writes of a better roster."""
_SEARCH_PER_SAVE = 5
"""On a ward so large that saving is slow, search this many times as long in between."""
_DATABASE_PAUSE = 5.0

State = SolveRun.State
logger = logging.getLogger(__name__)


def perform_run(run_id: int, leaving: Event | None = None) -> None:
    """Solve a waiting run, unless another worker has it.

    When `leaving` is set, the best roster is saved and the run goes back into the queue.
    """
    run = _claim(run_id)
    if run is None:
        return
    attempt = _Attempt(run, leaving or Event())
    try:
        attempt.perform()
    except (OperationalError, InterfaceError):
        # Not the run's fault. Its heartbeat stops, so it is picked up again.
        raise
    except Exception:
        logger.exception("Solve %d failed", run_id)
        attempt.row.update(
            state=State.FAILED, failure=SolveRun.Failure.ERROR, finished_at=timezone.now()
        )


def perform_waiting(leaving: Event) -> None:
    """Solve the run that has waited longest, if any."""
    if waiting := runs.sweep():
        perform_run(waiting[0], leaving)


def repeat(step: Callable[[], None], seconds: float, leaving: Event) -> None:
    """A worker's loop. It outlasts a database that is away for a while."""
    pause = 0.0
    while not leaving.wait(pause):
        try:
            step()
            pause = seconds
        except (DatabaseError, InterfaceError) as error:
            logger.warning("The database can't be reached: %s", error)
            connections.close_all()
            pause = _DATABASE_PAUSE


@transaction.atomic
def _claim(run_id: int) -> SolveRun | None:
    now = timezone.now()
    claimed = SolveRun.objects.filter(pk=run_id, state=State.QUEUED).update(
        state=State.RUNNING, attempts=F("attempts") + 1, started_at=now, heartbeat=now
    )
    return SolveRun.objects.select_related("period__ward").get(pk=run_id) if claimed else None


class _Attempt:
    def __init__(self, run: SolveRun, leaving: Event) -> None:
        self.run = run
        self.leaving = leaving
        # Every write goes through this filter, so a worker that was given up on changes nothing.
        self.row = SolveRun.objects.filter(pk=run.pk, state=State.RUNNING, attempts=run.attempts)
        self.unsaved: Result | None = None
        self.next_save = self.next_beat = 0.0
        self.called_off = False

    @cached_property
    def problem(self) -> Problem:
        return ward_file.loads(self.run.problem)

    def perform(self) -> None:
        run, problem = self.run, self.problem
        # With `keep`, changes are counted from the roster that the head nurse had.
        if run.best and not run.keep:
            problem = replace(problem, roster={n: tuple(row) for n, row in run.best.items()})
        result = solve(
            problem,
            Settings(time_limit=run.time_limit, keep=run.keep, seed=run.pk),
            on_better=self._note,
            should_stop=self._should_stop,
        )
        with transaction.atomic():
            self._save(result)
            if self.leaving.is_set():
                # An orderly shutdown is not the run's fault, so it costs no attempt.
                self.row.filter(cancel=False).update(
                    state=State.QUEUED, attempts=F("attempts") - 1, sent_at=None
                )
            self.row.update(
                state=Case(When(cancel=True, then=Value("stopped")), default=Value("done")),
                finished_at=timezone.now(),
            )

    def _note(self, result: Result) -> None:
        self.unsaved = result

    def _should_stop(self) -> bool:
        now = time.monotonic()
        if now >= self.next_beat:
            self.next_beat = now + BEAT_SECONDS
            self.called_off = not self.row.filter(cancel=False).update(heartbeat=timezone.now())
        if self.unsaved and now >= self.next_save:
            self._save(self.unsaved)
            self.unsaved = None
            saved = time.monotonic()
            self.next_save = saved + max(SAVE_SECONDS, _SEARCH_PER_SAVE * (saved - now))
        return self.called_off or self.leaving.is_set()

    @transaction.atomic
    def _save(self, result: Result) -> None:
        period = self.run.period
        cells.hold(period)
        if not self.row.update(heartbeat=timezone.now()):
            return
        left = cells.apply_solved(period, result.roster, since=self.run.revision)
        changed = [
            [nurse, day]
            for nurse, row in self.problem.roster.items()
            for day, shift in enumerate(row)
            if shift is not None
            and result.roster[nurse][day] not in (shift, None)
            and Cell(nurse, self.problem.date(day)) not in left
        ]
        edited = period.assignments.filter(edited__gt=self.run.revision).exists()
        self.row.update(
            best=dict(result.roster),
            **result.penalty._asdict(),
            status=result.status.value,
            bound=result.bound,
            impossible=result.impossible,
            changed=changed,
            result_revision=None if left or edited else period.revision,
        )
