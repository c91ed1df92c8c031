"""The compiled search for trades, against trying every set of days."""

from itertools import product

import numpy as np
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from solver.explain.trades import board_of, trade
from solver.frame import UNDECIDED
from solver.score import penalty_of
from solver.search.presolve import build_model
from solver.table import LimitTable
from tests.solver.strategies import SMALL, problems

RATE, SLACK = 3, 2


@settings(max_examples=40, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(
    problems(SMALL, most_rules=5).filter(lambda problem: len(problem.nurses) > 1),
    st.integers(0, 99),
)
def test_a_trade_is_the_best_that_the_tiers_allow(problem, seed):
    chance, table = np.random.default_rng(seed), LimitTable(problem)
    model = build_model(table, np.full(table.choices.shape, UNDECIDED, dtype=np.int8), 3)
    drawn = chance.integers(model.shifts, size=model.choices.shape)
    grid = np.where(model.choices >> drawn & 1, drawn, model.first_choices()).astype(np.int8)
    days = np.arange(min(model.days, 7))
    prices = chance.integers(9, size=(grid.size, model.shifts))
    most = np.add(penalty_of(table, grid), (0, 0, SLACK))

    def cost(tried):
        penalty = penalty_of(table, tried)
        if not ((model.choices >> tried & 1).all() and (penalty <= most).all()):
            return np.inf
        return RATE * penalty.soft + prices[np.arange(grid.size), tried.ravel()].sum()

    def traded(chosen):
        tried = grid.copy()
        tried[:2, days] = np.where(chosen, grid[1::-1, days], grid[:2, days])
        return tried

    board, cells = board_of(model, grid), np.array([0, model.days]) + days[:, None]
    trade(board, cells, model.choices.flatten(), prices, most - model.offset[:3], RATE)
    found = np.log2(board.masks).astype(np.int8).reshape(grid.shape)
    assert cost(found) == min(cost(traded(each)) for each in product((0, 1), repeat=len(days)))
    assert tuple(board.cost + model.offset[:3]) == penalty_of(table, found)
