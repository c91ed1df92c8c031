"""Deleting what has expired. Every worker does it, so a site needs no scheduled job."""

import datetime as dt
from contextlib import AbstractContextManager

from django.contrib.sessions.models import Session
from django.utils import timezone

from roster.models import Mail, OneTimeLink, Question, SecurityEvent, SolveRun, Tally, Worker
from roster.services import questions, uploads
from roster.services.loops import alongside

EVENTS_KEPT_FOR = dt.timedelta(days=400)
_OLD_LINKS_KNOWN_FOR = dt.timedelta(days=90)
_DEAD_WORKERS_SHOWN_FOR = dt.timedelta(days=1)
_UNSENT_MAIL_KEPT_FOR = dt.timedelta(days=14)
_SOLVES_KEPT_WHOLE_FOR = dt.timedelta(days=7)
_EVERY_SECONDS = 3600


def housekeeping() -> AbstractContextManager[None]:
    return alongside(lambda _leaving: delete_expired(), _EVERY_SECONDS)


def delete_expired() -> None:
    now = timezone.now()
    Session.objects.filter(expire_date__lt=now).delete()
    Tally.objects.filter(ends_at__lt=now).delete()
    OneTimeLink.objects.filter(expires_at__lt=now - _OLD_LINKS_KNOWN_FOR).delete()
    SecurityEvent.objects.filter(at__lt=now - EVENTS_KEPT_FOR).delete()
    Worker.objects.filter(heartbeat__lt=now - _DEAD_WORKERS_SHOWN_FOR).delete()
    Mail.objects.filter(written__lt=now - _UNSENT_MAIL_KEPT_FOR).delete()
    uploads.forget_old()
    # A solve's input and best roster are only for resuming it.
    ended = SolveRun.objects.filter(finished_at__lt=now - _SOLVES_KEPT_WHOLE_FOR)
    ended.exclude(problem="").update(problem="", best=None)
    Question.objects.filter(created_at__lt=now - questions.KEPT_FOR).delete()
