"""A walk away from some rosters, by trades between two nurses at a time."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np
from numpy.random import Generator

from solver.explain.clock import Clock
from solver.explain.trades import Board, board_of, trade
from solver.frame import Grid, Ints
from solver.search.model import Model

_CELL = 8
"""The price of a cell that is as in a roster to get away from."""
_SHAKE = (99, 60)
_PASSES = [each for worth in (16, 10, 8, 6, 4, 3, 2) for each in ((worth, 4), _SHAKE)]
"""For how many cells the lightest soft violation is taken on, and the noise in a cell's price.

Cheap trades are used up first. A shake in between wins slack back, and opens new trades.
"""


def distance(grid: Grid, others: Sequence[Grid]) -> int:
    """The cells in which it differs from the nearest of them."""
    return min(int((grid != other).sum()) for other in others)


def wander(
    model: Model, shunned: Sequence[Grid], apart: int, slack: int, chance: Generator, clock: Clock
) -> Grid:
    """Go from the first of `shunned` until `apart` cells from them all, or as far as trades go.

    `model` has the three tiers as its first levels. Only the soft tier may cost more, by `slack`.
    """
    grid, board = shunned[0], board_of(model, shunned[0])
    most = board.cost + np.array([0, 0, slack])
    alike = np.sum([each.reshape(-1, 1) == np.arange(model.shifts) for each in shunned], axis=0)
    lightest = int(min(model.weight[model.level == 2], default=1))
    for worth, noise in _PASSES:
        prices = lightest * (_CELL * alike + chance.integers(noise, size=alike.shape))
        _settle(model, board, prices, most, _CELL * worth, chance, clock)
        grid = np.log2(board.masks).astype(np.int8).reshape(grid.shape)
        if distance(grid, shunned) >= apart or not clock.left:
            break
    return grid


def _settle(
    model: Model, board: Board, prices: Ints, most: Ints, rate: int, chance: Generator, clock: Clock
) -> None:
    """Trade until no pair gains. A pair is tried again only once one of its rows has changed."""
    pairs = np.array(list(combinations(range(model.nurses), 2)), dtype=np.int64).reshape(-1, 2)
    choices, days = model.choices.flatten(), np.arange(model.days)[:, None]
    moved = np.ones(model.nurses, dtype=bool)
    while moved.any():
        due = pairs[moved[pairs].any(axis=1)]
        moved[:] = False
        for pair in chance.permutation(due):
            if not clock.left:
                return
            if trade(board, pair * model.days + days, choices, prices, most, rate):
                moved[pair] = True
