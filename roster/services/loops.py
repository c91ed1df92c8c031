"""The loops in which a worker does its jobs."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread

from django.db import DatabaseError, InterfaceError, connections

_PAUSE_AFTER_FAULT = 5.0
logger = logging.getLogger(__name__)


def repeat(step: Callable[[], object], seconds: float, leaving: Event) -> None:
    """It outlasts a database that is away for a while, and a step that fails."""
    pause = 0.0
    while not leaving.wait(pause):
        pause = _PAUSE_AFTER_FAULT
        try:
            step()
            pause = seconds
        except (DatabaseError, InterfaceError) as error:
            logger.warning("The database can't be reached: %s", error)
            connections.close_all()
        except Exception:
            logger.exception("A worker's step failed")


@contextmanager
def alongside(step: Callable[[Event], object], seconds: float) -> Iterator[None]:
    """Repeat `step` in a thread of its own while inside. Its event is set when it should end."""
    leaving = Event()

    def work() -> None:
        repeat(lambda: step(leaving), seconds, leaving)
        connections.close_all()

    thread = Thread(target=work)
    thread.start()
    try:
        yield
    finally:
        leaving.set()
        thread.join()
