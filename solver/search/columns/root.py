"""The relaxation of the whole roster: a proved bound, and a dive from it."""

import math
import time

import numpy as np

from solver.frame import Grid
from solver.search.columns.dive import dive
from solver.search.columns.relaxation import Relaxation
from solver.search.link import Link
from solver.search.rows.planners import Planners

_ROUNDS = 300
_FEWEST_USEFUL_ROUNDS = 60
_SHARE = 0.25
"""Of the time left, the most to spend on the whole relaxation."""
_GAP = 0.02


def has_time_for_root(seconds_a_round: float, link: Link) -> bool:
    return seconds_a_round * _FEWEST_USEFUL_ROUNDS < _SHARE * link.remaining()


def dive_from_root(relaxation: Relaxation, link: Link) -> Grid:
    """A roster dived to from the whole relaxation; or the best, if that is proved meanwhile."""
    planners = relaxation.planners
    began, allowed = time.monotonic(), _SHARE * link.remaining()
    likely, thorough, ties = -math.inf, False, link.only_ties_left()
    for done in range(1, _ROUNDS + 1):
        floors = relaxation.improve(thorough=thorough)
        # A floor above the mix's own cost came from a round in which the planner missed rows.
        likely = max(likely, floors.likely) if likely <= relaxation.cost() + _GAP else floors.likely
        _claim(planners, link, floors.proved)
        spent = time.monotonic() - began
        if link.only_ties_left() != ties:
            return link.best.grid
        solved = abs(relaxation.cost() - likely) < _GAP * planners.lightest
        # Once the mix is settled, it pays to make sure that the planner has missed no row.
        if (
            (solved and (thorough or floors.proved > likely - _GAP))
            or spent > allowed
            or not link.running()
        ):
            break
        thorough = solved or done == _ROUNDS - 1
    relaxation.keep_duals()
    dive(relaxation, link, math.inf)
    grid = relaxation.heaviest()[0]
    link.offer(grid)
    return grid


def _claim(planners: Planners, link: Link, floor: float) -> None:
    """Turn a floor under the scaled levels into a bound on the third."""
    offset, above = planners.model.offset, link.best.rank[:2]
    if planners.scales[-1] or (planners.firm and above[0] > offset[0]):
        return
    floor -= float(planners.scales[:2] @ np.subtract(above, offset[:2]))
    link.prove(above, offset[2] + math.ceil(max(floor - 1e-3, 0)))
