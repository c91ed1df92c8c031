"""The offered functions. Unlike those behind them, they check all that they are given."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from solver import search
from solver.check import check_problem
from solver.formats import roster_csv, ward_file
from solver.formats.saving import check_writable, write_bytes
from solver.language import speaking
from solver.problem import Problem, Roster
from solver.score import Score, score
from solver.search.result import Result, Settings
from solver.violation import Violation
from solver.words import Names


def solve(
    problem: Problem,
    settings: Settings | None = None,
    *,
    on_better: Callable[[Result], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Result:
    """The best roster found, starting from `problem.roster` and with `problem.locks` unmoved.

    Both callbacks run on the calling thread, `should_stop` about ten times a second.
    """
    began, settings = time.monotonic(), settings or Settings()
    problem = _checked(problem)
    left = max(settings.time_limit - (time.monotonic() - began), settings.time_limit / 10)
    return search.solve(problem, replace(settings, time_limit=left), on_better, should_stop)


def score_roster(problem: Problem, roster: Roster) -> Score:
    """Judge a roster. While cells are undecided, only what no filling could mend is counted."""
    problem = _checked(replace(problem, roster=roster))
    return score(problem, problem.roster)


def describe_violations(
    problem: Problem, violations: Iterable[Violation], *, language: str = "en"
) -> list[str]:
    """A sentence for each, in English or with "ja" in Japanese."""
    names = Names(ward_file.conformed(problem))
    with speaking(language):
        return [violation.rule.explain(violation, names) for violation in violations]


def write_problem(path: str | Path, problem: Problem) -> None:
    """Write a ward file."""
    write_bytes(Path(path), ward_file.dumps(_checked(problem)).encode())


def read_roster(path: str | Path, problem: Problem) -> Roster:
    """Read a roster CSV or a workbook. An empty cell is a day off."""
    return roster_csv.read_roster(path, _checked(problem))


def write_roster(path: str | Path, problem: Problem, roster: Roster) -> None:
    """Write a roster CSV, in which days off and undecided cells are both empty."""
    check_writable(Path(path), ".csv")
    problem = _checked(replace(problem, roster=roster))
    undecided = dict.fromkeys(problem.nurse_index, (None,) * problem.days)
    write_bytes(Path(path), roster_csv.encoded(problem, {**undecided, **problem.roster}))


def _checked(problem: Problem) -> Problem:
    problem = ward_file.conformed(problem)
    check_problem(problem)
    return problem
