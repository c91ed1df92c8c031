import argparse
import signal
import sys
from contextlib import suppress
from threading import Event, Thread
from typing import Any

import psutil
from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from roster.management.embedded import leave_with_parent
from roster.services.answering import answering
from roster.services.database import as_it_is, prepare_database
from roster.services.housekeeping import housekeeping
from roster.services.loops import repeat
from roster.services.mail import mailing
from roster.services.solving import POLL_SECONDS, mending, perform_waiting
from roster.services.workers import is_alive_here, on_duty
from solver.search.process import compiling, use_spare_time_only

_NICENESS = 10


class Command(BaseCommand):
    help = "Solve waiting rosters: through Celery if CELERY_BROKER_URL is set, else by polling."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--embedded", action="store_true", help=argparse.SUPPRESS)
        parser.add_argument(
            "--check", action="store_true", help="only exit with 1 unless a worker is alive here"
        )

    def handle(self, *args: Any, embedded: bool, check: bool, **options: Any) -> None:
        if check:
            with as_it_is():
                sys.exit(0 if is_alive_here() else 1)
        _give_way_to_pages()
        prepare_database()
        if not embedded:
            print(_("The worker is waiting for rosters to solve."), flush=True)
        with mailing(), on_duty(), compiling(), answering(), mending(), housekeeping():
            if settings.CELERY_BROKER_URL:
                from roster import tasks

                tasks.work()
            else:
                _poll(embedded=embedded)


def _give_way_to_pages() -> None:
    """Threads started from here on inherit it. One started as low already is left alone."""
    process = psutil.Process()
    with suppress(psutil.Error):
        if sys.platform == "win32":
            process.nice(psutil.BELOW_NORMAL_PRIORITY_CLASS)
        elif process.nice() < _NICENESS:
            process.nice(_NICENESS)
            use_spare_time_only()


def _poll(*, embedded: bool) -> None:
    leaving = Event()
    for ending in (signal.SIGINT, signal.SIGTERM):
        # From a thread, since the interrupted code may be holding the event's lock.
        signal.signal(ending, lambda *_: Thread(target=leaving.set).start())
    if embedded:
        leave_with_parent(leaving)
    repeat(lambda: perform_waiting(leaving), POLL_SECONDS, leaving)
