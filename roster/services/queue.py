"""Whose turn it is. Wards take turns, however much one of them has asked for.

Solves, mends, quick questions and patient ones each have a lane, so the short never wait
behind the long.
"""

import datetime as dt
from collections import Counter
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from roster.models import Question, SolveRun
from roster.models.runs import ACTIVE

Job = SolveRun | Question
Lane = QuerySet[Any]
PICKED_UP_WITHIN = dt.timedelta(seconds=5)
"""A job that has waited longer than this has found no idle worker."""


def runs(*, keep: bool) -> Lane:
    return SolveRun.objects.filter(state__in=ACTIVE, keep=keep)


def questions(*, patient: bool) -> Lane:
    active = Question.objects.filter(state__in=ACTIVE)
    slow = active.filter(terms__patient=True)
    return slow if patient else active.exclude(pk__in=slow)


def lane_of(job: Job) -> Lane:
    return runs(keep=job.keep) if isinstance(job, SolveRun) else questions(patient=job.is_patient)


def in_turn(lane: Lane) -> list[int]:
    """The ids of the waiting jobs: every ward's first before any ward's second, and so on."""
    jobs = list(lane.order_by("queued_at", "pk").values_list("pk", "period__ward", "state"))
    turns = Counter(ward for _pk, ward, state in jobs if state == "running")
    rounds: dict[int, int] = {}
    for pk, ward, state in jobs:
        if state == "queued":
            rounds[pk] = turns[ward]
            turns[ward] += 1
    return sorted(rounds, key=rounds.__getitem__)


def place(job: Job) -> int:
    """1 for the next to start."""
    waiting = in_turn(lane_of(job))
    return waiting.index(job.pk) + 1 if job.pk in waiting else 1


def end_turn(job: Job) -> None:
    """Whatever else the job's ward has waiting in its lane goes to the back."""
    lane_of(job).filter(state="queued", period__ward=job.period.ward_id).update(
        queued_at=timezone.now()
    )


def others_wait_for(job: Job) -> bool:
    waiting = lane_of(job).filter(state="queued", queued_at__lt=timezone.now() - PICKED_UP_WITHIN)
    return waiting.exclude(period__ward=job.period.ward_id).exists()
