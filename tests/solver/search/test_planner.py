"""The row planner against every row."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.search.guide import level_scales
from solver.search.rows.planner import Effort, plan
from solver.search.rows.row import RowBuilder
from solver.search.task import Task
from tests.solver.search.brute_force import SEEDED, every_grid
from tests.solver.strategies import KINDS, Size, problems

TALLIES = [
    kind for kind in KINDS if kind.kind in ("count", "hours", "window", "balance", "weekends")
]
EFFORTS = {
    "table alone": Effort(table=1e5, beam=1, attempts=40, step=1.0),
    "beam alone": Effort(table=0.0, beam=3000, attempts=40, step=1.0),
    "too little of both": Effort(table=5.0, beam=1, attempts=2, step=1.0),
}


@pytest.mark.parametrize("effort", EFFORTS)
@settings(SEEDED, max_examples=30)
@given(data=st.data(), firm=st.booleans(), seed=st.integers(0, 99))
def test_a_plan_costs_what_it_says_and_its_bound_holds(effort, data, firm, seed):
    size = data.draw(st.sampled_from([Size(1, 6, 3), Size(1, 9, 2)]))
    problem = data.draw(problems(size=size, kind=data.draw(st.sampled_from(TALLIES)), most_rules=6))
    model = Task(problem).model
    weights = level_scales(model, 2)[model.level] * model.weight
    weights[(model.level == 0) & firm] = np.inf
    row, days = RowBuilder(model, weights).row(0), np.arange(model.days)

    def own_cost(grid):
        units = model.costs(grid) // model.weight
        return (units[units > 0] * weights[units > 0]).sum()

    rows = [(grid[0], own_cost(grid)) for grid in every_grid(model.choices)]
    random = np.random.default_rng(seed)
    # Later calls use the multipliers and the choice of tallies that earlier ones learnt.
    for _ in range(4):
        prices = random.normal(scale=8, size=(model.days, model.shifts))
        best = min(own + prices[days, shifts].sum() for shifts, own in rows)
        shifts = np.zeros(model.days, dtype=np.int8)
        cost, least = plan(
            row, prices, model.choices[0], np.inf, EFFORTS[effort], np.empty(8), shifts
        )
        assert least <= best + 1e-5
        if cost < np.inf:
            assert cost == pytest.approx(own_cost(shifts[None]) + prices[days, shifts].sum())
        if effort == "beam alone":
            assert cost == pytest.approx(best)
