"""Solve the relaxation, dive to a roster, and then dive again on parts of it."""

import math
import time
from contextlib import suppress
from functools import lru_cache

import numpy as np

from solver.frame import Grid
from solver.search.columns.dive import dive
from solver.search.columns.parts import improve_parts
from solver.search.columns.relaxation import Relaxation
from solver.search.link import Link
from solver.search.model import Model
from solver.search.rows.automaton import TooIntricateError
from solver.search.rows.planners import Planners

_ROOT_ROUNDS = 300
_FEWEST_USEFUL_ROUNDS = 15
_ROOT_SHARE = 0.25
"""Of the time left, the most to spend on the whole relaxation."""
_ROOT_GAP = 0.02
_PATIENCE = 12
_TIES_IN_POLISH, _TIES_AT_LAST = 0.1, 0.02
"""What a changed cell weighs against the lightest rule."""


def search(model: Model, link: Link) -> None:
    """Start from the whole relaxation, and again whenever the parts have nothing more to give."""
    _search(model, link, from_root=True)


def polish(model: Model, link: Link) -> None:
    """Work on parts of the best roster, keeping an eye on how many cells change."""
    _search(model, link, from_root=False)


def _search(model: Model, link: Link, *, from_root: bool) -> None:
    @lru_cache(maxsize=1)
    def relaxation_for(firm: bool, ties: float) -> Relaxation:
        return Relaxation(Planners(model, firm=firm, last_level=ties))

    firm = True
    with suppress(TooIntricateError):
        while link.running():
            ties = _TIES_AT_LAST if link.only_ties_left() else 0
            relaxation = relaxation_for(firm, ties if from_root else _TIES_IN_POLISH)
            if _restart(relaxation, link):
                grid = _from_root(relaxation, link) if from_root else link.best.grid
                improve_parts(relaxation, link, grid, _PATIENCE)
            else:
                firm = False


def _restart(relaxation: Relaxation, link: Link) -> bool:
    """False means that some nurse has no row that keeps the firm rules."""
    grid, planners = link.best.grid, relaxation.planners
    own_costs = planners.own_costs(planners.costs(grid))
    if started := relaxation.start_from(grid, own_costs, np.ones(grid.shape, dtype=bool)):
        link.offer(relaxation.heaviest()[0])
    return started


def _from_root(relaxation: Relaxation, link: Link) -> Grid:
    """A roster dived to from the whole relaxation; or the best, if that would take too long."""
    planners = relaxation.planners
    began, allowed = time.monotonic(), _ROOT_SHARE * link.remaining()
    likely, thorough, ties = -math.inf, False, link.only_ties_left()
    for done in range(1, _ROOT_ROUNDS + 1):
        floors = relaxation.improve(thorough=thorough)
        # A floor above the mix's own cost came from a round in which the planner missed rows.
        likely = (
            max(likely, floors.likely) if likely <= relaxation.cost() + _ROOT_GAP else floors.likely
        )
        _claim(planners, link, floors.proved)
        spent = time.monotonic() - began
        if spent / (done + 1) * _FEWEST_USEFUL_ROUNDS > allowed or link.only_ties_left() != ties:
            return link.best.grid
        solved = abs(relaxation.cost() - likely) < _ROOT_GAP * planners.lightest
        # Once the mix is settled, it pays to make sure that the planner has missed no row.
        if (
            (solved and (thorough or floors.proved > likely - _ROOT_GAP))
            or spent > allowed
            or not link.running()
        ):
            break
        thorough = solved or done == _ROOT_ROUNDS - 1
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
