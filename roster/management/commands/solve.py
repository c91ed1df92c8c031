"""`wardroster solve`: build a roster for a file."""

import json
import math
import signal
import sys
import time
from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from threading import Event
from typing import Any

from django.core.management.base import BaseCommand

from roster.management.commands.score import BROKEN
from solver.explain.solving import solve_or_explain
from solver.formats import read_problem, roster_csv
from solver.formats.report import result_as_json, result_as_text
from solver.formats.saving import check_writable, write_bytes
from solver.problem import Problem, Roster
from solver.score import Penalty, score
from solver.search import METHODS, Result, Settings

_SECONDS_BETWEEN_LINES = 0.5
_SECONDS_TO_EXIT = 0.35
_SECONDS_TO_REPORT_A_CELL = 1.2e-4
_SECONDS_TO_WRITE_A_WORKBOOK_CELL = 2.2e-4


class Command(BaseCommand):
    help = "Build a roster. Exits with 1 if it breaks a hard rule. Ctrl+C keeps the best so far."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("file", help="a ward file, a .ros file or a benchmark text")
        add("--time-limit", type=float, default=60, metavar="S", help="wall time (default: 60)")
        add("--workers", type=int, metavar="N", help="cores to use (default: all)")
        add("--seed", type=int, default=0, metavar="K")
        add("--method", choices=METHODS, default="auto")
        add("--lock", metavar="ROSTER", help='cells to hold: empty is free, "-" is locked off')
        add(
            "--keep", metavar="ROSTER", help="change as few of its cells as hard and SP rules allow"
        )
        add("--out", type=Path, metavar="FILE", help="write the roster to a .csv or .xlsx file")
        add("--json", action="store_true", help="print one JSON object")

    def handle(self, *args: Any, **options: Any) -> None:
        # Starting up is all computing, so its processor time tells when the command began.
        self._began = time.monotonic() - time.process_time()
        chosen = {name: options[name] for name in ("time_limit", "workers", "seed", "method")}
        settings = Settings(**chosen, keep=bool(options["keep"]))
        out: Path | None = options["out"]
        if out:
            check_writable(out, ".csv", ".xlsx")
        problem = _problem(options["file"], options["lock"], options["keep"])

        cells = problem.days * len(problem.nurses)
        reserve = _SECONDS_TO_EXIT + _SECONDS_TO_REPORT_A_CELL * cells
        if out and out.suffix.lower() == ".xlsx":
            reserve += 0.5 + _SECONDS_TO_WRITE_A_WORKBOOK_CELL * cells
        seconds = max(settings.time_limit - self._seconds() - reserve, settings.time_limit / 10)
        progress = _Progress(self._seconds)
        with _interruption() as interrupted:

            def should_stop() -> bool:
                progress.catch_up()
                return interrupted.is_set()

            result, conflict = solve_or_explain(
                problem, replace(settings, time_limit=seconds), progress.note, should_stop
            )
        progress.catch_up(at_once=True)
        judged = score(problem, result.roster)
        result = replace(result, seconds=self._seconds())
        if options["json"]:
            self.stdout.write(
                json.dumps(result_as_json(problem, result, judged, conflict), ensure_ascii=False)
            )
        else:
            self.stdout.write(
                result_as_text(problem, result, judged, conflict, with_roster=not out)
            )
        if out:
            _write(out, problem, result.roster)
        if result.penalty.hard:
            sys.exit(BROKEN)

    def _seconds(self) -> float:
        return time.monotonic() - self._began


class _Progress:
    """Prints better rosters' penalties: the first sound one at once, others twice a second."""

    def __init__(self, seconds: Callable[[], float]) -> None:
        self._seconds = seconds
        self._printed_at = -math.inf
        self._printed = self._latest = Penalty(-1)

    def note(self, result: Result) -> None:
        self._latest = result.penalty
        self.catch_up(at_once=self._latest[:2] == (0, 0) != self._printed[:2])

    def catch_up(self, *, at_once: bool = False) -> None:
        due = at_once or self._seconds() - self._printed_at >= _SECONDS_BETWEEN_LINES
        if due and self._latest != self._printed:
            self._printed, self._printed_at = self._latest, self._seconds()
            hard, sp, soft = self._latest
            print(f"{self._printed_at:6.1f} s  hard {hard}  SP {sp}  soft {soft}", file=sys.stderr)


def _problem(file: str, lock: str | None, keep: str | None) -> Problem:
    problem = read_problem(file)
    if keep:
        problem = replace(problem, roster=roster_csv.read_roster(keep, problem))
    if lock:
        locks = dict(problem.locks)
        for nurse, row in roster_csv.read_locks(lock, problem).items():
            locks[nurse] = tuple(
                new or old for new, old in zip(row, locks.get(nurse, row), strict=True)
            )
        problem = replace(problem, locks=locks)
    return problem


@contextmanager
def _interruption() -> Iterator[Event]:
    """While inside, Ctrl+C sets the event instead of raising."""
    interrupted = Event()
    usual = signal.signal(signal.SIGINT, lambda *_ignored: interrupted.set())
    try:
        yield interrupted
    finally:
        signal.signal(signal.SIGINT, usual)


def _write(out: Path, problem: Problem, roster: Roster) -> None:
    if out.suffix.lower() == ".xlsx":
        from roster.sheets.workbook import write_workbook

        data = write_workbook(problem, roster)
    else:
        data = roster_csv.encoded(problem, roster)
    write_bytes(out, data)
