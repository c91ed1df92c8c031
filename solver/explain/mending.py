"""The best roster near the present one, once some cells are given."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from solver.explain.clock import Clock
from solver.explain.findings import Aim, Change, Proposal
from solver.explain.tables import forgiving, masks_of, unlocked_choices, with_choices
from solver.frame import UNDECIDED, Grid, Ints
from solver.problem import Problem
from solver.search.cpsat.sink import CpSat
from solver.search.model import LEVELS, Model, Rank
from solver.search.presolve import build_model
from solver.search.programme import Programme
from solver.table import LimitTable

BEFORE_SOFT, AFTER_SOFT = 2, 3
"""Where the number of changed cells ranks among the tiers."""
_CELLS_PER_LOCK = 20
"""So many other changes are better than undoing one lock."""
_TIE_SECONDS = 0.4


class Mended(NamedTuple):
    grid: Grid
    rank: Rank
    proved: bool
    """Up to the number of changes, no roster ranks better."""

    @property
    def breaks(self) -> Rank:
        """What is newly broken in the hard and SP tiers."""
        return self.rank[:BEFORE_SOFT]


class Situation:
    """A full roster in which the days before `since` are past, and some cells must change."""

    def __init__(self, problem: Problem, given: dict[tuple[int, int], int], since: int) -> None:
        """`given` has a mask of shifts for some nurses and days. It overrides their locks."""
        self.problem = problem
        self.strict = LimitTable(problem)
        frame = self.strict.frame
        self.current: Grid = np.where(frame.present, frame.grid(problem.roster), 0).astype(np.int8)
        if (self.current == UNDECIDED).any():
            raise ValueError("The roster has empty cells")
        self.table = forgiving(self.strict, self.current)
        held = masks_of(self.current)
        self.unlocked = unlocked_choices(self.strict) | held
        self.unlocked[:, :since] = held[:, :since]
        self.is_locked = frame.grid(problem.locks) != UNDECIDED
        for cell, mask in given.items():
            self.unlocked[cell], self.is_locked[cell] = mask, False
        self.choices: Ints = np.where(self.is_locked, held, self.unlocked)

    def model(self, table: LimitTable, choices: Ints, changes_level: int = BEFORE_SOFT) -> Model:
        model = build_model(with_choices(table, choices), self.current, changes_level)
        cell = model.test_cell[model.test_start[model.match_start[model.bound_sum]]]
        undoes_lock = (model.level == changes_level) & self.is_locked.ravel()[cell]
        return replace(model, weight=np.where(undoes_lock, _CELLS_PER_LOCK, model.weight))

    def start(self, model: Model) -> Grid:
        """The present roster with only the given cells changed."""
        return np.where(model.choices >> self.current & 1, self.current, model.first_choices())

    def mend(self, model: Model, clock: Clock, changes_level: int = BEFORE_SOFT) -> Mended:
        return _Descent(model, self.start(model), changes_level).run(clock)

    def change(self, grid: Grid, nurse: int, day: int) -> Change:
        problem = self.problem
        shift = problem.shifts[grid[nurse, day]]
        return Change(problem.nurses[nurse].id, problem.dates[day], shift.id)

    def proposal(self, aim: Aim, grid: Grid, *, proved: bool = False) -> Proposal:
        cells = np.argwhere(grid != self.current).tolist()
        return Proposal(aim, tuple(self.change(grid, *cell) for cell in cells), proved)


class _Descent:
    """Levels in order, by cores: the present roster costs nothing, so the optimum is small."""

    def __init__(self, model: Model, start: Grid, changes_level: int) -> None:
        self._model, self._changes_level = model, changes_level
        self._grid, self._rank = start, model.rank(start)
        self._proved = True

    def run(self, clock: Clock) -> Mended:
        offset, level = self._model.offset, self._changes_level
        # Rules that simply hold are far easier than rules to be broken least, so hope first.
        while not self._minimise(offset[:level], clock.share(0.5)) and level:
            level -= 1
        for later in range(level + 1, self._changes_level + 1):
            self._minimise(self._rank[:later], clock.share(0.5 if later < BEFORE_SOFT else 0.8))
        proved = self._proved
        for later in range(self._changes_level + 1, LEVELS):
            self._minimise(self._rank[:later], Clock(min(clock.left, _TIE_SECONDS)))
        return Mended(self._grid, self._rank, proved)

    def _minimise(self, above: Rank, clock: Clock) -> bool:
        """Improve the level after `above`. Tells whether a roster within `above` is at hand."""
        model, level = self._model, len(above)
        if self._rank[: level + 1] == (*above, model.offset[level]):
            return True
        status = cp_model.UNKNOWN
        if clock.left:
            engine = CpSat(
                0,
                optimize_with_core=True,
                linearization_level=0,
                cp_model_presolve=False,
                cp_model_probing_level=0,
                symmetry_level=0,
            )
            programme = Programme(model, above, self._grid, engine)
            status = engine.solve(clock.left)
            if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
                grid = programme.grid(list(engine.solver.response_proto.solution))
                if (rank := model.rank(grid)) < self._rank:
                    self._grid, self._rank = grid, rank
        self._proved &= status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
        return self._rank[:level] <= above
