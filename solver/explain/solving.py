"""A search that, inside its time limit, also says why the hard rules can't hold."""

from collections.abc import Callable
from dataclasses import replace

from solver.explain.clock import Clock
from solver.explain.findings import Conflict
from solver.problem import Problem
from solver.score import score
from solver.search import Result, Settings, Status, solve
from solver.search.task import Task

_MOST_SECONDS = 5
_PART_OF_THE_TIME = 0.35
_MOST_CELLS = 5000
"""A larger roster needs all of its time for the search."""
_LEAST_SECONDS = 0.3
_SECONDS_TO_WIND_UP = 0.15


def solve_or_explain(
    problem: Problem,
    settings: Settings,
    on_better: Callable[[Result], None],
    should_stop: Callable[[], bool],
) -> tuple[Result, Conflict | None]:
    """If a hard rule is still broken near the end, the rest of the time goes to finding out why."""
    clock = Clock(settings.time_limit)
    is_small = problem.days * len(problem.nurses) <= _MOST_CELLS
    reserve = min(_MOST_SECONDS, _PART_OF_THE_TIME * settings.time_limit) if is_small else 0
    hard: int | None = None

    def note(result: Result) -> None:
        nonlocal hard
        hard = result.penalty.hard
        on_better(result)

    def is_time_to_ask() -> bool:
        nonlocal hard
        if clock.left >= reserve:
            return False
        if hard is None:
            hard = Task(problem).start().rank[0]
        return hard > 0

    result = solve(problem, settings, note, lambda: should_stop() or is_time_to_ask())
    if not result.penalty.hard or not is_small or clock.left < _LEAST_SECONDS or should_stop():
        return result, None

    # Its libraries are slow to load, and most solves never need them.
    from solver.explain.conflict import find_conflict

    seconds = min(clock.left - _SECONDS_TO_WIND_UP, 2 * _MOST_SECONDS)
    conflict, witness = find_conflict(problem, Clock(seconds))
    if conflict:
        return replace(result, impossible=True), conflict
    if witness is None:
        return result, None
    if not settings.keep and clock.left > _LEAST_SECONDS:
        again = replace(settings, time_limit=clock.left)
        return solve(replace(problem, roster=witness), again, on_better, should_stop), None
    penalty = score(problem, witness).penalty
    return replace(
        result, roster=witness, penalty=penalty, status=Status.FEASIBLE, bound=None
    ), None
