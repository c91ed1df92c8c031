import datetime as dt
import math

import numpy as np

from solver.problem import PLAIN_DAY_OFF, Nurse, Problem, Shift
from solver.rules import Count, Cover, Request, Tier
from solver.search.columns.links import links_of
from solver.search.columns.negotiation import Negotiation
from solver.search.link import Link
from solver.search.rows.planners import Planners
from solver.search.task import Task
from solver.selectors import DAY_OFF, WORK

START = dt.date(2027, 3, 1)


def chain_ward(size):
    """Each nurse works her own day, and all would rather work the next: no one can move alone."""
    names, dates = [f"n{k}" for k in range(size)], [START + dt.timedelta(k) for k in range(size)]
    return Problem(
        start=START,
        days=size,
        shifts=(PLAIN_DAY_OFF, Shift(id="D")),
        nurses=tuple(Nurse(id=name) for name in names),
        rules=(
            Cover(tier=Tier.HARD, shifts=WORK, low=1, high=1),
            Count(tier=Tier.HARD, shifts=WORK, low=1, high=1),
            *(
                Request(nurse=name, date=dates[(k + 1) % size], shifts=WORK, weight=3)
                for k, name in enumerate(names)
            ),
            Request(nurse=names[0], date=dates[1], shifts=DAY_OFF),
        ),
        roster={name: tuple("-D"[d == k] for d in range(size)) for k, name in enumerate(names)},
    )


def test_a_roster_that_no_nurse_can_better_alone_is_left_for_the_best():
    task = Task(chain_ward(8))
    model, start = task.model, task.start()
    link = Link(model, start, seconds=math.inf, seed=0, send=lambda _: None)
    planners, before = Planners(model, firm=True), start.grid.copy()

    grid = Negotiation(planners, links_of(model, planners.weights)).run(
        link, start.grid, rounds=25, seconds=math.inf
    )

    assert (start.rank[:3], task.rank(grid)[:3]) == ((0, 0, 24), (0, 0, 1))
    assert np.array_equal(link.best.grid, grid)
    assert np.array_equal(start.grid, before)
