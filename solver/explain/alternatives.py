"""Rosters that are as good as the present one, and really different from it and each other."""

import datetime as dt
import math

import numpy as np
from pysat.solvers import Cadical195

from solver.explain.clock import Clock
from solver.explain.findings import Aim, Answer
from solver.explain.mending import AFTER_SOFT, Situation
from solver.frame import Bools, Grid
from solver.problem import Problem
from solver.search.model import Model
from solver.search.sat.formula import Formula

MOST_ROSTERS = 3
DIFFERENT = 0.2
"""The least part of the open cells in which any two of the rosters differ."""
_AMPLE = 0.4
_CONFLICTS_PER_STEP = 300
_STEPS_IN_VAIN = 60


def alternatives(problem: Problem, since: dt.date, clock: Clock) -> Answer:
    """Each keeps the locks and the days before `since`, and meets all that the present one does."""
    situation = Situation(problem, {}, max(problem.day(since), 0))
    model = situation.model(situation.table, situation.choices, AFTER_SOFT)
    open_cells = int((model.choices & (model.choices - 1) > 0).sum())
    least, ample = (max(math.ceil(part * open_cells), 1) for part in (DIFFERENT, _AMPLE))
    walk = _Walk(model)
    found = [situation.current]
    grid = situation.current
    while len(found) <= MOST_ROSTERS and clock.left:
        share = clock.share(1 / (MOST_ROSTERS + 1 - len(found)))
        grid = walk.away(grid, found, ample, share)
        if _distance(grid, found) < least:
            grid = walk.away(grid, found, least, clock)
        if _distance(grid, found) < least:
            break
        found.append(grid)
    proposals = tuple(situation.proposal(Aim.DIFFERENT, each) for each in found[1:])
    return Answer(proposals, settled=len(proposals) == MOST_ROSTERS)


def _distance(grid: Grid, others: list[Grid]) -> int:
    return min(int((grid != other).sum()) for other in others)


class _Walk:
    """Refills a few rows or days at a time, with every limit as a plain clause."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._formula = Formula(model, model.offset[:AFTER_SOFT], None)
        self._solver = Cadical195(bootstrap_with=self._formula.clauses.take())
        self._chance = np.random.default_rng(0)
        self._sizes = [0.3, 0.3]
        """The part of the nurses, and of the days, that is refilled. Each adapts."""

    def away(self, grid: Grid, others: list[Grid], distance: int, clock: Clock) -> Grid:
        in_vain = 0
        while (reached := _distance(grid, others)) < distance and clock.left:
            step = self._step(grid)
            gain = _distance(step, others) - reached
            grid = step if gain >= 0 else grid
            in_vain = 0 if gain > 0 else in_vain + 1
            if in_vain == _STEPS_IN_VAIN:
                break
        return grid

    def _step(self, grid: Grid) -> Grid:
        axis = int(self._chance.integers(2))
        is_fixed = ~self._neighbourhood(axis).ravel()
        held = [literal for literal in self._formula.phases(grid) if literal > 0]
        # A colleague's row is a likely row, and unlike her own.
        self._solver.set_phases(self._formula.phases(self._chance.permutation(grid)))
        self._solver.conf_budget(_CONFLICTS_PER_STEP)
        refilled = self._solver.solve_limited(np.array(held)[is_fixed].tolist())
        self._sizes[axis] = min(self._sizes[axis] * (1.05 if refilled else 0.85), 1)
        return self._formula.grid(self._solver.get_model()) if refilled else grid

    def _neighbourhood(self, axis: int) -> Bools:
        free = np.zeros(self._model.choices.shape, dtype=bool)
        length = free.shape[axis]
        count = min(max(round(self._sizes[axis] * length), 2), length)
        if axis == 0:
            free[self._chance.choice(length, count, replace=False)] = True
        else:
            first = self._chance.integers(1 - count, length).clip(0, length - count)
            free[:, first : first + count] = True
        return free
