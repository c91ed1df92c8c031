"""The worker's side of a question. It has a thread of its own, so no solve keeps it waiting."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from threading import Event, Thread

from django.db import connections
from django.utils import timezone

from roster.models import Question
from roster.models.questions import ANSWER
from roster.services.solving import repeat
from solver.explain.clock import USUAL_SECONDS, Clock

_POLL_SECONDS = 0.1

State = Question.State
logger = logging.getLogger(__name__)


@contextmanager
def answering() -> Iterator[None]:
    """Answer questions while inside. The one in hand is finished on leaving."""
    leaving = Event()

    def work() -> None:
        import_module("solver.explain.answer")  # So that the first question needn't wait for it.
        repeat(answer_waiting, _POLL_SECONDS, leaving)
        connections.close_all()

    thread = Thread(target=work)
    thread.start()
    try:
        yield
    finally:
        leaving.set()
        thread.join()


def answer_waiting(seconds: float = USUAL_SECONDS) -> None:
    """Answer the question that has waited longest, unless another worker takes it first."""
    from solver.explain.answer import answer

    question = Question.objects.filter(state=State.QUEUED).first()
    if question is None:
        return
    row = Question.objects.filter(pk=question.pk)
    if not row.filter(state=State.QUEUED).update(state=State.RUNNING, started_at=timezone.now()):
        return
    clock = Clock(seconds)
    try:
        found = answer(question.problem, question.asked, clock)
    except Exception:
        logger.exception("Question %d failed", question.pk)
        row.update(state=State.FAILED)
    else:
        row.update(state=State.DONE, found=ANSWER.dump_python(found, mode="json"))
