"""The worker that `serve` runs beside itself when there is no broker."""

import logging
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Event, Thread

import roster

_PATIENCE = 15
"""Seconds that the worker gets to save its best roster and leave."""
logger = logging.getLogger(__name__)


@contextmanager
def embedded_worker() -> Iterator[None]:
    ending = Event()
    keeper = Thread(target=_keep_alive, args=(ending,))
    keeper.start()
    try:
        yield
    finally:
        ending.set()
        keeper.join()


def leave_with_parent(leaving: Event) -> None:
    """In the worker: set the event once its input closes."""
    # On Windows, a waiting read of standard input hangs libraries that look at it as they load.
    pipe = os.dup(0)
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)

    def wait() -> None:
        os.read(pipe, 1)
        leaving.set()

    Thread(target=wait, daemon=True).start()


def _keep_alive(ending: Event) -> None:
    worker = _start()
    while not ending.wait(1):
        if worker.poll() is not None:
            logger.warning("The worker ended with status %d; starting another", worker.returncode)
            _end(worker)
            worker = _start()
    _end(worker)


def _start() -> subprocess.Popen[bytes]:
    # It leaves when its input closes, which happens however this process ends, even if killed.
    # A process group of its own keeps Ctrl+C from reaching the search before the roster is saved.
    home = str(Path(roster.__file__).parents[1])
    launch = f"import sys; sys.path.insert(0, {home!r}); from roster.cli import main; main()"
    command = [sys.executable, "-P", "-c", launch, "worker", "--embedded"]
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP
        return subprocess.Popen(command, stdin=subprocess.PIPE, creationflags=flags)
    return subprocess.Popen(command, stdin=subprocess.PIPE, process_group=0)


def _end(worker: subprocess.Popen[bytes]) -> None:
    try:
        worker.communicate(timeout=_PATIENCE)
    except subprocess.TimeoutExpired:
        worker.kill()
        worker.wait()
