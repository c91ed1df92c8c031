"""What someone is told while her solve or her question waits."""

from django.utils import timezone
from django.utils.translation import gettext as _

from roster.models import Question
from roster.services import queue, workers


def is_unattended(job: queue.Job) -> bool:
    """A worker that is only starting gets a moment before anyone is alarmed."""
    waited = timezone.now() - job.queued_at
    return waited > queue.PICKED_UP_WITHIN and not workers.alive().exists()


def no_worker() -> str:
    return _("Tell the person who runs Wardroster. This starts by itself once the solver is back.")


def place_in_words(job: queue.Job) -> str:
    place = queue.place(job)
    if place == 1:
        return _("You are next in the queue.")
    return _("You are number %d in the queue.") % place


def question_progress(question: Question) -> str:
    waited = (timezone.now() - question.created_at).total_seconds()
    # An idle worker takes it within a second, which is not worth a word.
    if question.state == Question.State.QUEUED and waited > 1:
        if is_unattended(question):
            return _("The solver is not running.") + f" {no_worker()}"
        return _("Waiting to start…") + f" {place_in_words(question)}"
    if question.is_patient:
        return _("Searching. This takes up to a minute…")
    return _("Working it out. This takes a few seconds…")
