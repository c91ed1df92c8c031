"""The worker's side of a solve. Celery and the embedded worker both call `perform_run`."""

import logging
import time
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import cached_property, partial
from threading import Event

from django.db import InterfaceError, OperationalError, transaction
from django.db.models import Case, F, Value, When
from django.utils import timezone

from roster.models import SolveRun
from roster.services import cells, queue, runs
from roster.services.loops import alongside
from solver.explain.clock import MEND_SECONDS
from solver.formats import ward_file
from solver.problem import Problem
from solver.search import Result, Settings, Status, solve
from solver.violation import Cell

BEAT_SECONDS = 0.5
"""How often a worker shows that it is alive, and looks for Stop."""
SAVE_SECONDS = 1.0
"""The least time between writes of a better roster."""
_SEARCH_PER_SAVE = 5
"""On a ward so large that saving is slow, search this many times as long in between."""
POLL_SECONDS = 0.25
TURN_SECONDS = 120.0
"""A solve that has run this long gives way to another ward's, and goes on afterwards."""
_WORTH_RESUMING = 15.0
"""Seconds. With less than this left, it finishes instead."""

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
    queue.end_turn(run)


def perform_waiting(leaving: Event, *, keep: bool = False) -> None:
    """Work through the waiting solves, or with `keep` the mends, each in its turn."""
    while not leaving.is_set() and (waiting := runs.sweep(keep=keep)):
        perform_run(waiting[0], leaving)


def mending() -> AbstractContextManager[None]:
    """Mend rosters while inside, beside whatever long solve the worker has in hand."""
    return alongside(partial(perform_waiting, keep=True), POLL_SECONDS)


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
        self.called_off = self.gives_way = self.is_sound = False

    @cached_property
    def problem(self) -> Problem:
        return ward_file.loads(self.run.problem)

    def perform(self) -> None:
        run, problem = self.run, self.problem
        # With `keep`, changes are counted from the roster that the head nurse had.
        if run.best and not run.keep:
            problem = replace(problem, roster={n: tuple(row) for n, row in run.best.items()})
        time_left = run.time_limit - run.earlier_seconds
        result = solve(
            problem,
            Settings(
                time_limit=max(time_left, min(run.time_limit, _WORTH_RESUMING)),
                keep=run.keep,
                seed=run.pk,
            ),
            on_better=self._note,
            should_stop=self._should_stop,
        )
        with transaction.atomic():
            self._save(result)
            if self.gives_way and result.status is not Status.OPTIMAL:
                self._hand_back(earlier_seconds=run.seconds, queued_at=timezone.now())
            elif self.leaving.is_set():
                self._hand_back()
            self.row.update(
                state=Case(When(cancel=True, then=Value("stopped")), default=Value("done")),
                finished_at=timezone.now(),
            )

    def _hand_back(self, **changes: object) -> None:
        """Giving way and an orderly shutdown are not the run's fault, so they cost no attempt."""
        self.row.filter(cancel=False).update(
            state=State.QUEUED, attempts=F("attempts") - 1, sent_at=None, started_at=None, **changes
        )

    def _turn_is_over(self) -> bool:
        run = self.run
        # A mend starts afresh each time, so it would never end.
        return (
            not run.keep
            and run.seconds - run.earlier_seconds > TURN_SECONDS
            and run.seconds < run.time_limit - _WORTH_RESUMING
            and queue.others_wait_for(run)
        )

    def _note(self, result: Result) -> None:
        self.unsaved, self.is_sound = result, not (result.penalty.hard or result.penalty.sp)

    def _should_stop(self) -> bool:
        now = time.monotonic()
        if now >= self.next_beat:
            self.next_beat = now + BEAT_SECONDS
            self.called_off = not self.row.filter(cancel=False).update(heartbeat=timezone.now())
            self.gives_way = self.gives_way or self._turn_is_over()
        if self.unsaved and now >= self.next_save:
            self._save(self.unsaved)
            self.unsaved = None
            saved = time.monotonic()
            self.next_save = saved + max(SAVE_SECONDS, _SEARCH_PER_SAVE * (saved - now))
        is_mended = self.run.keep and self.is_sound and self.run.seconds > MEND_SECONDS
        return is_mended or self.called_off or self.gives_way or self.leaving.is_set()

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
