"""The worker's side of a question. Quick ones have a thread to themselves, so they never wait."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from threading import Event

from django.db.models import QuerySet
from django.utils import timezone

from roster.models import Question
from roster.models.questions import ANSWER
from roster.prepared import Prepared
from roster.services import queue
from roster.services.loops import alongside
from solver.explain.clock import Clock

_QUICK_POLL_SECONDS, _PATIENT_POLL_SECONDS = 0.1, 0.5

State = Question.State
logger = logging.getLogger(__name__)


@contextmanager
def answering() -> Iterator[None]:
    """Answer questions while inside. On leaving, those in hand get what is known so far."""
    with (
        alongside(answer_waiting, _QUICK_POLL_SECONDS),
        alongside(partial(answer_waiting, patient=True), _PATIENT_POLL_SECONDS),
    ):
        yield


def answer_waiting(leaving: Event | None = None, *, patient: bool = False) -> None:
    """Answer the question whose turn it is."""
    # Slow to load: the web process never does, and a worker does at its first look.
    from solver.explain.answer import answer, warm_up

    if patient:
        warm_up()
    question = _claim_next(patient)
    if question is None:
        return
    row = Question.objects.filter(pk=question.pk)
    try:
        found = answer(question.problem, question.asked, Clock(question.seconds, leaving))
    except Exception:
        logger.exception("Question %d failed", question.pk)
        row.update(state=State.FAILED)
    else:
        row.update(state=State.DONE, found=ANSWER.dump_python(found, mode="json"))
    queue.end_turn(question)


@Prepared
def _any_waiting() -> QuerySet[Question, int]:
    return Question.objects.filter(state=State.QUEUED).order_by().values_list("pk", flat=True)[:1]


def _claim_next(patient: bool) -> Question | None:
    # Nearly every look finds nothing, and this is the cheapest way to see so.
    if not _any_waiting():
        return None
    for pk in queue.in_turn(queue.questions(patient=patient)):
        row = Question.objects.filter(pk=pk)
        if row.filter(state=State.QUEUED).update(state=State.RUNNING, started_at=timezone.now()):
            return row.select_related("period").first()
    return None
