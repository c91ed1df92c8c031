"""A problem made ready for search, and the way back from grids to results."""

import numpy as np

from solver.frame import UNDECIDED, Grid
from solver.problem import Problem
from solver.score import Penalty, penalty_of
from solver.search.ledger import Found, Ledger
from solver.search.model import Rank
from solver.search.presolve import build_model
from solver.search.result import Result, Status
from solver.table import LimitTable


class Task:
    def __init__(self, problem: Problem, *, keep: bool = False) -> None:
        self._table = table = LimitTable(problem)
        current = table.frame.grid(problem.roster)
        self._current = np.where(table.frame.present, current, UNDECIDED).astype(np.int8)
        self._keep = keep
        self._changes_level = 2 if keep else 3
        self.is_resumed = 2 * (self._current != UNDECIDED).sum() > table.frame.present.sum()
        self.model = build_model(table, self._current, self._changes_level)

    def start(self) -> Found:
        """The current roster under the locks, with days off where it is undecided."""
        choices, current = self.model.choices, self._current.clip(min=0)
        grid = np.where(choices >> current & 1, current, self.model.first_choices())
        return Found(self.rank(grid), grid)

    def rank(self, grid: Grid) -> Rank:
        """By the scorer, which shares no presolve with the engines."""
        if not (self._table.choices >> grid & 1).all():
            raise AssertionError("An engine moved a lock, or placed a fixed entry")
        levels = list(penalty_of(self._table, grid))
        changes = (self._current != UNDECIDED) & (self._current != grid)
        levels.insert(self._changes_level, int(changes.sum()))
        return tuple(levels)

    def is_settled(self, ledger: Ledger) -> bool:
        """Whether the best roster is proved best, but for ties in the number of changes."""
        return not ledger.open_levels() or (ledger.only_ties_left() and not self._keep)

    def result(self, ledger: Ledger, seconds: float) -> Result:
        levels = list(ledger.best.rank)
        del levels[self._changes_level]
        penalty = Penalty(*levels)
        status = Status.OPTIMAL if self.is_settled(ledger) else Status.FEASIBLE
        return Result(
            roster=self._table.frame.roster(ledger.best.grid),
            penalty=penalty,
            status=Status.BROKEN if penalty.hard else status,
            # With `keep`, a bound on soft holds only among rosters of as few changes.
            bound=None if self._keep else ledger.bound(2),
            seconds=seconds,
            impossible=ledger.bound(0) > 0,
        )
