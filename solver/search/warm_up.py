"""Compile the search's inner loops ahead of the first solve: python -m solver.search.warm_up

Without this a solve still works. The engines that need no compiling find its first rosters, while
the others compile and save what they need.
"""

import datetime as dt
import math
import sys
from importlib import import_module

import numpy as np

from solver.problem import PLAIN_DAY_OFF, Nurse, Problem, Shift
from solver.rules import Count, Cover
from solver.search.columns.negotiation import Negotiation
from solver.search.columns.relaxation import Relaxation
from solver.search.exchange.engine import polish
from solver.search.link import Link
from solver.search.local import moves
from solver.search.local.state import assign_row, link_prices, state_of
from solver.search.rows.planners import Planners
from solver.search.task import Task
from solver.search.worker import end_with_parent
from solver.selectors import WORK


def warm_up() -> None:
    """Call each kernel once, with the types that the engines use."""
    import_module("solver.search.preload")
    problem = Problem(
        start=dt.date(2027, 1, 1),
        days=4,
        shifts=(PLAIN_DAY_OFF, Shift(id="D")),
        nurses=(Nurse(id="a"), Nurse(id="b")),
        # They clash, since an engine calls no kernel once a roster keeps every rule.
        rules=(Cover(shifts=WORK, low=1), Count(shifts=WORK, high=1)),
    )
    task = Task(problem)
    model = task.model
    grid, planners = model.first_choices(), Planners(model, firm=True)
    relaxation = Relaxation(planners)
    relaxation.start_from(
        grid, planners.own_costs(planners.costs(grid)), np.ones(grid.shape, dtype=bool)
    )
    relaxation.improve()
    relaxation.cost()
    relaxation.settle(0, grid[0])
    link = Link(model, task.start(), seconds=math.inf, seed=0, send=lambda _: None)
    Negotiation(planners, relaxation.links).run(link, grid, rounds=1, seconds=math.inf)
    polish(planners, link, patience=1)

    state, nurses = state_of(model, grid), np.arange(model.nurses)
    moves.fill_day(state, 0, np.arange(1, model.shifts), nurses)
    moves.swap_blocks(state, 0, nurses, model.days)
    moves.change_cells(state, 0, model.shifts)
    assign_row(state, 0, grid[0])
    link_prices(state, 0, planners.scales, np.zeros((model.days, model.shifts)))


if __name__ == "__main__":
    if parent := sys.argv[1:]:
        end_with_parent(int(*parent))
    warm_up()
