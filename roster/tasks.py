"""Solving as a Celery worker."""

from threading import Event, Thread

from celery.signals import worker_shutting_down
from django.db import connections

from roster.broker import SOLVE_TASK, app
from roster.services.loops import repeat
from roster.services.runs import resend_waiting
from roster.services.solving import perform_waiting

_SWEEP_SECONDS = 3
_leaving = Event()


# Acknowledging late keeps a busy worker from reserving a message that an idle one could take.
@app.task(name=SOLVE_TASK, acks_late=True)
def solve_waiting() -> None:
    try:
        perform_waiting(_leaving)
    finally:
        connections.close_all()


@worker_shutting_down.connect
def _hand_back(**_: object) -> None:
    _leaving.set()


def work() -> None:
    """Solve one run at a time until the process is told to end."""
    Thread(target=repeat, args=(resend_waiting, _SWEEP_SECONDS, _leaving), daemon=True).start()
    # The search starts processes of its own, and the thread pool also runs on Windows.
    options = ["--pool=threads", "--concurrency=1", "--loglevel=WARNING"]
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    app.worker_main(["--quiet", "worker", *options, *alone])
