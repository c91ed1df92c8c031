"""Which workers are alive."""

import datetime as dt
import os
import socket
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.db import DatabaseError, InterfaceError
from django.db.models import Q, QuerySet
from django.utils import timezone

from roster.models import Worker
from roster.services.loops import alongside

SILENCE = dt.timedelta(seconds=30)
"""A worker that has shown no sign of life for this long is taken for dead."""
_BEAT_SECONDS = 10


def alive() -> QuerySet[Worker]:
    return Worker.objects.filter(heartbeat__gt=timezone.now() - SILENCE)


def worth_showing() -> QuerySet[Worker]:
    """Without those that fell silent before any living one started, such as a backup's."""
    oldest = alive().order_by("started_at").first()
    listed = Worker.objects.order_by("name")
    return (
        listed.filter(Q(heartbeat__gte=oldest.started_at) | Q(pk__in=alive())) if oldest else listed
    )


def is_alive_here() -> bool:
    return alive().filter(name__startswith=f"{socket.gethostname()} (").exists()


@contextmanager
def on_duty() -> Iterator[None]:
    """Count this process as a worker while inside."""
    name, started = f"{socket.gethostname()} ({os.getpid()})", timezone.now()

    def beat(_leaving: object) -> None:
        Worker.objects.update_or_create(
            name=name, defaults={"started_at": started, "heartbeat": timezone.now()}
        )

    try:
        with alongside(beat, _BEAT_SECONDS):
            yield
    finally:
        with suppress(DatabaseError, InterfaceError):
            Worker.objects.filter(name=name).delete()
