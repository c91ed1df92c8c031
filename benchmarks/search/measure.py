"""One run of a command, watched from outside."""

import json
import re
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import NamedTuple

import psutil

from solver.formats import read_problem
from solver.formats.roster_csv import read_roster
from solver.score import score

BASELINE = "baseline"
_PROGRESS = re.compile(r"hard (\d+) +SP (\d+) +soft (\d+)")
_SAMPLE_SECONDS = 0.25


class Case(NamedTuple):
    instance: str
    method: str
    seconds: float
    workers: int
    seed: int


@dataclass(frozen=True)
class Run:
    case: Case
    penalty: int | None
    """The soft penalty of the roster written, scored afresh; None if a harder rule is broken."""
    bound: int | None
    seconds: float
    megabytes: int
    """The peak of all the run's processes together, with shared pages counted in each."""
    progress: list[tuple[float, int]]
    """When each sound roster was reported, and its penalty."""


def _command(case: Case, file: Path, out: Path) -> list[str]:
    arguments: list[object] = ["benchmarks.search.baseline", file, *case[2:], out]
    if case.method != BASELINE:
        arguments = ["roster", "solve", file, "--json", "--out", out, "--method", case.method]
        arguments += ["--time-limit", case.seconds, "--workers", case.workers, "--seed", case.seed]
    return [sys.executable, "-m", *map(str, arguments)]


def _memory(root: psutil.Process) -> int:
    total = 0
    with suppress(psutil.Error):
        for process in (root, *root.children(recursive=True)):
            total += process.memory_info().rss
    return total


def measure(case: Case, file: Path) -> Run:
    progress: list[tuple[float, int]] = []
    with TemporaryDirectory() as folder, TemporaryFile() as answer:
        out = Path(folder) / "roster.csv"
        began = time.monotonic()
        process = subprocess.Popen(
            _command(case, file, out), stdout=answer, stderr=subprocess.PIPE, text=True
        )

        def listen() -> None:
            for line in process.stderr or ():
                if not (found := _PROGRESS.search(line)):
                    print(line, end="", file=sys.stderr)
                elif found[1] == found[2] == "0":
                    progress.append((round(time.monotonic() - began, 2), int(found[3])))

        listener = threading.Thread(target=listen)
        listener.start()
        root, peak = psutil.Process(process.pid), 0
        while listener.is_alive():
            peak = max(peak, _memory(root))
            listener.join(_SAMPLE_SECONDS)
        process.wait()
        seconds = round(time.monotonic() - began, 2)
        answer.seek(0)
        bound = json.load(answer)["bound"]
        penalty = None
        if out.exists():
            problem = read_problem(file)
            hard, sp, soft = score(problem, read_roster(out, problem)).penalty
            penalty = None if hard or sp else soft
    return Run(case, penalty, bound, seconds, peak // 2**20, progress)
