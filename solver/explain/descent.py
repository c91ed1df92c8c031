"""Two searches near a roster: an exact one, and one that always has something to show."""

import numpy as np
from ortools.sat.python import cp_model

from solver.explain.clock import Clock, OutOfTimeError
from solver.frame import Grid
from solver.search.cpsat.sink import CpSat
from solver.search.model import LEVELS, Model, Rank
from solver.search.presolve import around
from solver.search.programme import Programme

_TIE_SECONDS = 0.5
_STEP_SECONDS = 0.25
_ROWS_IN_PLAY, _OTHER_ROWS = 3, 3
_STEPS_IN_VAIN = 25


def least(model: Model, start: Grid, changes_level: int, clock: Clock) -> Grid | None:
    """A roster that is proved best up to the number of changes, or None if time runs out."""
    level = changes_level
    try:
        # Rules that simply hold are far easier than rules to be broken least, so hope first.
        while (grid := _minimised(model, model.offset[:level], start, clock)) is None:
            level -= 1
        for later in range(level + 1, changes_level + 1):
            grid = _improved(model, grid, later, clock)
    except OutOfTimeError:
        return None
    try:
        for later in range(changes_level + 1, LEVELS):
            grid = _improved(model, grid, later, Clock(min(clock.left, _TIE_SECONDS)))
    except OutOfTimeError:
        return grid
    return grid


def polished(model: Model, grid: Grid, current: Grid, clock: Clock) -> Grid:
    """Improve `grid` a few rows at a time: some that differ from `current`, and some others."""
    chance = np.random.default_rng(0)
    rank, in_vain = model.rank(grid), 0
    while clock.left and in_vain < _STEPS_IN_VAIN and rank != model.offset:
        differs = (grid != current).any(axis=1)
        free = np.zeros(grid.shape, dtype=bool)
        free[chance.permutation(np.flatnonzero(differs))[:_ROWS_IN_PLAY]] = True
        free[chance.permutation(np.flatnonzero(~differs))[:_OTHER_ROWS]] = True
        part, step, tried = around(model, grid, free), Clock(min(clock.left, _STEP_SECONDS)), grid
        in_vain = _STEPS_IN_VAIN if free.all() else in_vain + 1
        try:
            for level in range(LEVELS):
                tried = _improved(part, tried, level, step)
        except OutOfTimeError:
            continue
        if (reached := model.rank(tried)) < rank:
            grid, rank, in_vain = tried, reached, 0
    return grid


def _improved(model: Model, grid: Grid, level: int, clock: Clock) -> Grid:
    better = _minimised(model, model.rank(grid)[:level], grid, clock)
    assert better is not None
    return better


def _minimised(model: Model, above: Rank, hint: Grid, clock: Clock) -> Grid | None:
    """The best at the level after `above`, among rosters within it. None if there are none.

    The present roster costs nothing, so the optimum is small, and cores reach it quickly.
    """
    if model.rank(hint)[: len(above) + 1] == (*above, model.offset[len(above)]):
        return hint
    clock.check()
    engine = CpSat(
        0,
        optimize_with_core=True,
        linearization_level=0,
        cp_model_presolve=False,
        cp_model_probing_level=0,
        symmetry_level=0,
    )
    programme = Programme(model, above, hint, engine)
    clock.check()
    status = engine.solve(clock.left)
    if status == cp_model.INFEASIBLE:
        return None
    if status != cp_model.OPTIMAL:
        raise OutOfTimeError
    return programme.grid(list(engine.solver.response_proto.solution))
