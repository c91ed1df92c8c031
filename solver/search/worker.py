"""The main of a process that runs one engine. It talks pickles on standard input and output."""

import ctypes
import gc
import importlib
import os
import pickle
import pkgutil
import signal
import sys
import threading
import time
from typing import BinaryIO

from solver.search.ledger import Found, Proof
from solver.search.link import Engine, Link

_PR_SET_PDEATHSIG = 1


def end_with_parent(parent: int) -> None:
    # A paused process, or one inside a SAT solver, never sees its input close.
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:
            os._exit(0)


def _listen(news: BinaryIO, link: Link) -> None:
    try:
        while True:
            link.record(pickle.load(news))
    finally:
        os._exit(0)


def main() -> None:
    libraries, parent = sys.argv[1:]
    end_with_parent(int(parent))
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Building a solver's model makes millions of lists, which the collector would keep rereading.
    gc.set_threshold(200_000)
    reports = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Native solvers print.
    news = os.fdopen(os.dup(0), "rb")
    # On Windows, a native library can't load while a thread waits on standard input.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    importlib.import_module(libraries)
    try:
        engine: Engine = pkgutil.resolve_name(pickle.load(news))
        model = pickle.load(news)
        start, deadline, seed = pickle.load(news)
    except (EOFError, pickle.UnpicklingError):
        return

    def send(report: Found | Proof) -> None:
        pickle.dump(report, reports)
        reports.flush()

    link = Link(model, start, seconds=deadline - time.time(), seed=seed, send=send)
    threading.Thread(target=_listen, args=(news, link), daemon=True).start()
    engine(model, link)
    os._exit(0)


if __name__ == "__main__":
    main()
