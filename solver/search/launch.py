"""Starting the search's processes. This file loads nothing slow, so that it can come first."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import solver

_COMPILED = ("solver.search.columns.", "solver.search.exchange.", "solver.search.local.")
_waiting: list[subprocess.Popen[bytes]] = []


def launch(module: str, *arguments: str) -> subprocess.Popen[bytes]:
    """Run a module of this package. Its last argument is the id of this process."""
    paths = [str(Path(solver.__file__).parents[1]), os.environ.get("PYTHONPATH")]
    one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
    return subprocess.Popen(
        [sys.executable, "-P", "-m", f"solver.search.{module}", *arguments, str(os.getpid())],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | one_thread | {"PYTHONPATH": os.pathsep.join(filter(None, paths))},
    )


@contextmanager
def head_start() -> Iterator[None]:
    """Have a process load numba for the first compiled engine, while this one loads and reads."""
    _waiting.append(launch("worker", "solver.search.preload"))
    try:
        yield
    finally:
        while _waiting:
            with _waiting.pop() as unused:
                unused.kill()


def process_for(engine: str) -> subprocess.Popen[bytes]:
    """One that has loaded the libraries of "module:function", or is loading them."""
    if _waiting and engine.startswith(_COMPILED):
        return _waiting.pop()
    return launch("worker", engine.partition(":")[0])
