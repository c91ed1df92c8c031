"""The worker's side of a question. Quick ones have a thread to themselves, so they never wait."""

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
from solver.explain.clock import Clock

_POLL_SECONDS = {False: 0.1, True: 0.5}

State = Question.State
logger = logging.getLogger(__name__)


@contextmanager
def answering() -> Iterator[None]:
    """Answer questions while inside. On leaving, those in hand get what is known so far."""
    leaving = Event()

    def work(patient: bool) -> None:
        if not patient:
            import_module("solver.explain.answer")  # So that no question waits for it to load.
        repeat(lambda: answer_waiting(leaving, patient=patient), _POLL_SECONDS[patient], leaving)
        connections.close_all()

    threads = [Thread(target=work, args=(patient,)) for patient in _POLL_SECONDS]
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        leaving.set()
        for thread in threads:
            thread.join()


def answer_waiting(leaving: Event | None = None, *, patient: bool = False) -> None:
    """Answer the question that has waited longest, unless another worker takes it first."""
    waiting = Question.objects.filter(state=State.QUEUED).defer("ward_file")
    question = next((each for each in waiting if each.is_patient == patient), None)
    if question is None:
        return
    row = Question.objects.filter(pk=question.pk)
    if not row.filter(state=State.QUEUED).update(state=State.RUNNING, started_at=timezone.now()):
        return
    from solver.explain.answer import answer

    clock = Clock(question.seconds, leaving)
    try:
        found = answer(question.problem, question.asked, clock)
    except Exception:
        logger.exception("Question %d failed", question.pk)
        row.update(state=State.FAILED)
    else:
        row.update(state=State.DONE, found=ANSWER.dump_python(found, mode="json"))
