"""One search from start to end."""

import math
import os
import sys
import time
from collections.abc import Callable
from contextlib import closing

from solver.problem import Problem
from solver.search.ledger import Ledger
from solver.search.methods import engines_for
from solver.search.portfolio import Portfolio
from solver.search.result import Result, Settings
from solver.search.task import Task

_POLL_SECONDS = 0.1
_TIE_SECONDS, _TIE_GAIN = 3, 0.9


class TieBreak:
    """Once all levels but the last are proved, the search goes on while that one shrinks fast."""

    def __init__(self) -> None:
        self._cost = self._until = math.inf

    def is_over(self, ledger: Ledger, now: float) -> bool:
        if ledger.only_ties_left() and ledger.best.rank[-1] < _TIE_GAIN * self._cost:
            self._cost, self._until = ledger.best.rank[-1], now + _TIE_SECONDS
        return now >= self._until


def available_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def solve(
    problem: Problem,
    settings: Settings | None = None,
    on_better: Callable[[Result], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Result:
    """The best roster found, starting from `problem.roster` and with `problem.locks` unmoved.

    Both callbacks run on the calling thread, `should_stop` about ten times a second.
    """
    began = time.monotonic()
    settings = settings or Settings()
    task = Task(problem, keep=settings.keep)
    ledger = Ledger(task.start(), task.model.offset)
    # Winding up takes a fraction of what setting up took.
    deadline = began + settings.time_limit - (time.monotonic() - began) / 4 - 0.03
    portfolio = Portfolio(
        engines_for(
            settings.method, task.model, resumed=ledger.best.grid if task.is_resumed else None
        ),
        task.model,
        ledger,
        rank=task.rank,
        cores=settings.workers or available_cores(),
        seed=settings.seed,
        seconds=deadline - time.monotonic(),
    )
    with closing(portfolio):
        tie_break = TieBreak()
        while ledger.open_levels() and not portfolio.is_exhausted:
            now, before = time.monotonic(), ledger.best
            if now >= deadline or tie_break.is_over(ledger, now) or (should_stop and should_stop()):
                break
            portfolio.run_for(min(_POLL_SECONDS, deadline - now))
            if on_better and ledger.best is not before:
                on_better(task.result(ledger, time.monotonic() - began))
    return task.result(ledger, time.monotonic() - began)
