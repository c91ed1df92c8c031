"""One engine in a process of its own, which can be paused, and ended at once.

These are plain subprocesses, since Celery's workers may not use `multiprocessing`.
"""

import logging
import os
import pickle
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from queue import SimpleQueue

import psutil

from solver.search.launch import launch, process_for
from solver.search.ledger import Found, Proof

_NICEST = 19
_log = logging.getLogger(__name__)
Report = tuple["EngineProcess", Found | Proof | None]
"""None says that the process has ended."""
_spare_time_only = threading.Event()


def use_spare_time_only() -> None:
    """Once a search has a sound roster, its engines leave a core that anything else wants.

    A low priority alone lets an engine finish its slice, and a page waits for that at each query.
    Only Linux has this.
    """
    _spare_time_only.set()


@contextmanager
def compiling() -> Iterator[None]:
    """While inside, compile whatever the engines still lack, when the cores have time for it."""
    with launch("warm_up") as process:
        with suppress(psutil.Error):
            psutil.Process(process.pid).nice(getattr(psutil, "IDLE_PRIORITY_CLASS", _NICEST))
        # Collects the process as soon as it ends.
        threading.Thread(target=process.wait, daemon=True).start()
        try:
            yield
        finally:
            process.kill()


class EngineProcess:
    def __init__(self, target: str, reports: SimpleQueue[Report]) -> None:
        """Start the engine "module:function". It loads its libraries, then waits for `tell`."""
        self.target = target
        self._process = process_for(target)
        self._control = psutil.Process(self._process.pid)
        self._paused = self._has_given_way = False
        self._ending = False
        self._outbox: SimpleQueue[bytes | None] = SimpleQueue()
        self._threads = [
            threading.Thread(target=self._write, daemon=True),
            threading.Thread(target=self._read, args=(reports,), daemon=True),
        ]
        for thread in self._threads:
            thread.start()
        self.tell(pickle.dumps(target))

    def tell(self, pickled: bytes) -> None:
        self._outbox.put(pickled)

    def _write(self) -> None:
        assert self._process.stdin
        with suppress(OSError), self._process.stdin as pipe:
            while (pickled := self._outbox.get()) is not None:
                pipe.write(pickled)
                pipe.flush()

    def _read(self, reports: SimpleQueue[Report]) -> None:
        assert self._process.stdout
        with suppress(EOFError, pickle.UnpicklingError), self._process.stdout as pipe:
            while True:
                reports.put((self, pickle.load(pipe)))
        if self._process.wait() and not self._ending:
            _log.error("The engine %s ended with status %s", self.target, self._process.returncode)
        reports.put((self, None))

    def _family(self) -> list[psutil.Process]:
        # In a virtual environment on Windows, the interpreter is a child of the process started.
        children = self._control.children() if sys.platform == "win32" else []
        return [*children, self._control]

    def cpu_seconds(self) -> float:
        """Time on a core so far, or 0 once the process is gone."""
        with suppress(psutil.Error):
            return sum(sum(process.cpu_times()[:2]) for process in self._family())
        return 0

    def give_way(self) -> None:
        """Use spare time only from here on, if that has been asked for."""
        if self._has_given_way or self._process.returncode is not None:
            return
        if sys.platform == "linux" and _spare_time_only.is_set():
            self._has_given_way = True
            with suppress(OSError):
                os.sched_setscheduler(self._process.pid, os.SCHED_IDLE, os.sched_param(0))

    def set_paused(self, paused: bool) -> None:
        if paused != self._paused:
            self._paused = paused
            with suppress(psutil.NoSuchProcess):
                for process in self._family():
                    process.suspend() if paused else process.resume()

    def kill(self) -> None:
        self._ending = True
        with suppress(psutil.NoSuchProcess):
            for process in self._family():
                process.kill()
        self._outbox.put(None)

    def wait(self, until: float) -> None:
        """For a killed process to be gone. In spare time it may not even get to die for seconds,
        so one that has given way is left to its threads once the clock reaches `until`."""
        for thread in self._threads:
            thread.join(max(until - time.monotonic(), 0) if self._has_given_way else None)
