"""The best roster near the present one, once some cells are given."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.explain.clock import Clock
from solver.explain.descent import least, polished
from solver.explain.findings import Aim, Change, Proposal
from solver.explain.tables import forgiving, masks_of, unlocked_choices, with_choices
from solver.frame import UNDECIDED, Grid, Ints
from solver.problem import Problem
from solver.search.model import Model, Rank
from solver.search.presolve import build_model
from solver.table import LimitTable

BEFORE_SOFT, AFTER_SOFT = 2, 3
"""Where the number of changed cells ranks among the tiers."""
_CELLS_PER_LOCK = 20
"""So many other changes are better than undoing one lock."""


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

    def mend(self, model: Model, clock: Clock) -> Mended:
        """The fewest changes that the hard and SP tiers allow, or a few if time is short."""
        start = self.start(model)
        grid = least(model, start, BEFORE_SOFT, clock.share(0.75))
        if grid is not None:
            return Mended(grid, model.rank(grid), proved=True)
        grid = polished(model, start, self.current, clock)
        return Mended(grid, model.rank(grid), proved=False)

    def change(self, grid: Grid, nurse: int, day: int) -> Change:
        problem = self.problem
        shift = problem.shifts[grid[nurse, day]]
        return Change(problem.nurses[nurse].id, problem.dates[day], shift.id)

    def proposal(self, aim: Aim, grid: Grid, *, proved: bool = False) -> Proposal:
        cells = np.argwhere(grid != self.current).tolist()
        return Proposal(aim, tuple(self.change(grid, *cell) for cell in cells), proved)
