"""Starting, stopping and looking after solves. `solving` is the worker's side."""

import datetime as dt
import logging
from dataclasses import replace
from hashlib import sha256

from django.conf import settings
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from roster.models import Period, SolveRun, User
from roster.models.runs import ACTIVE
from roster.prepared import Prepared
from roster.problems import problem_of
from roster.services import cells, queue
from roster.services.security_events import Kind, record
from roster.services.workers import SILENCE
from solver.capacity import MOST_SOLVE_SECONDS
from solver.errors import InputError
from solver.formats import ward_file
from solver.problem import Problem

USUAL_SECONDS = 60.0
MOST_ATTEMPTS = 3
RESEND_AFTER = dt.timedelta(seconds=30)

State = SolveRun.State
logger = logging.getLogger(__name__)


@transaction.atomic
def start_run(
    period: Period,
    *,
    by: User | None = None,
    time_limit: float = USUAL_SECONDS,
    keep: bool = False,
    past_too: bool = False,
) -> SolveRun:
    """Queue a solve of the period as it stands. If one is under way already, return that.

    In a period that is under way, filled cells before today stay, unless `past_too`.
    """
    if not 0 < time_limit <= MOST_SOLVE_SECONDS:
        raise InputError(_("A solve may take up to %d seconds.") % MOST_SOLVE_SECONDS)
    cells.hold(period)
    if active := period.runs.filter(state__in=ACTIVE).first():
        return active
    stands = problem_of(period)
    problem = stands if past_too else _locked_before(stands, period.first_open_day)
    run = period.runs.create(
        started_by=by,
        problem=ward_file.dumps(problem),
        setting=_digest(stands),
        revision=period.revision,
        time_limit=time_limit,
        keep=keep,
        spares_past=problem.locks != stands.locks,
    )
    if not keep:
        transaction.on_commit(lambda: _send(run.pk))
    return run


def speaks_for(run: SolveRun, problem: Problem) -> bool:
    """Whether what it found and proved still holds: no cell, rule, request or nurse has changed."""
    return run.is_current and run.setting == _digest(problem)


def _digest(problem: Problem) -> str:
    return sha256(repr(replace(problem, roster={}, locks={})).encode()).hexdigest()


def _locked_before(problem: Problem, date: dt.date) -> Problem:
    """Days that have been worked are facts, which a search may not rewrite."""
    day, free = problem.day(date), (None,) * problem.days
    locks = {
        nurse: (*row[:day], *problem.locks.get(nurse, free)[day:])
        for nurse, row in problem.roster.items()
        if any(row[:day])
    }
    return replace(problem, locks={**problem.locks, **locks})


def stop_run(period: Period) -> None:
    """Ask the period's solve, if any, to stop. Its best roster stays."""
    period.runs.filter(state__in=ACTIVE).update(cancel=True)
    period.runs.filter(state=State.QUEUED, cancel=True).update(
        state=State.STOPPED, finished_at=timezone.now()
    )


@transaction.atomic
def stop_for_site(run: SolveRun, *, by: User) -> None:
    """An administrator stops this very run, and not one that the ward has started since."""
    cells.hold(run.period)
    if run.period.runs.filter(pk=run.pk, state__in=ACTIVE).exists():
        stop_run(run.period)
        record(Kind.SOLVE_STOPPED, run.started_by, by=by, ward=run.period.ward)


def latest_run(period: Period) -> SolveRun | None:
    """The period's newest solve. One whose worker has died no longer shows as running."""
    run = _newest.first(period.pk)
    if run and _is_silent(run) and _recover(period.runs.all()):
        run = _newest.first(period.pk)
    if run:
        run.period = period
    return run


@Prepared
def _newest(period: int) -> QuerySet[SolveRun]:
    return SolveRun.objects.filter(period=period).defer("problem", "best").order_by("-pk")[:1]


def _is_silent(run: SolveRun) -> bool:
    beat = run.heartbeat
    return run.state == State.RUNNING and beat is not None and beat < timezone.now() - SILENCE


def sweep(*, keep: bool = False) -> list[int]:
    """Take back the runs of dead workers. Returns the ids of a lane's waiting runs, in turn."""
    if not _any_active():
        return []
    _recover(SolveRun.objects.all())
    return queue.in_turn(queue.runs(keep=keep))


@Prepared
def _any_active() -> QuerySet[SolveRun, int]:
    """An idle worker asks this several times a second."""
    return SolveRun.objects.filter(state__in=ACTIVE).order_by().values_list("pk", flat=True)[:1]


def resend_waiting() -> None:
    """Tell the broker again of waiting runs, since it may have been down or lost its messages."""
    due = Q(sent_at=None) | Q(sent_at__lt=timezone.now() - RESEND_AFTER)
    for run_id in SolveRun.objects.filter(due, pk__in=sweep()).values_list("pk", flat=True):
        _send(run_id)


def _recover(runs: QuerySet[SolveRun]) -> bool:
    now = timezone.now()
    silent = runs.filter(state=State.RUNNING, heartbeat__lt=now - SILENCE)
    if not silent.exists():
        return False
    silent.filter(cancel=True).update(state=State.STOPPED, finished_at=now)
    silent.filter(attempts__gte=MOST_ATTEMPTS).update(
        state=State.FAILED, failure=SolveRun.Failure.LOST, finished_at=now
    )
    silent.update(state=State.QUEUED, sent_at=None, started_at=None)
    return True


def _send(run_id: int) -> None:
    if not settings.CELERY_BROKER_URL:
        return
    # Celery is slow to import, and a site without a broker never needs it.
    from roster import broker

    try:
        broker.send()
    except Exception as error:
        logger.warning("Solve %d waits, as the broker can't be reached: %s", run_id, error)
    else:
        SolveRun.objects.filter(pk=run_id).update(sent_at=timezone.now())
