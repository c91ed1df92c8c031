"""Reach a roster by negotiation or by a dive from the relaxation, then dive on parts of it."""

import math
import time
from contextlib import suppress
from functools import lru_cache

import numpy as np

from solver.frame import Grid
from solver.search.columns.dive import dive
from solver.search.columns.negotiation import Negotiation
from solver.search.columns.parts import improve_parts
from solver.search.columns.relaxation import Relaxation
from solver.search.link import Link
from solver.search.model import Model
from solver.search.rows.automaton import TooIntricateError
from solver.search.rows.planners import Planners

_ROOT_ROUNDS = 300
_FEWEST_USEFUL_ROUNDS = 60
_ROOT_SHARE = 0.25
"""Of the time left, the most to spend on the whole relaxation."""
_ROOT_GAP = 0.02
_PATIENCE = 12
_FIRST_ROUNDS, _MORE_ROUNDS = 25, 3
_FIRST_SHARE, _LAST_SHARE = 0.15, 0.85
"""Of the time left, the most to spend on the first negotiation, and on any other."""
_PARTS_AFTER_A_WIN, _PARTS_AFTER_A_LOSS = 0.25, 8
"""Time for parts, against that of a negotiation that gave the best roster, or that didn't."""
_TIES_IN_POLISH, _TIES_AT_LAST = 0.03, 0.02
"""What a changed cell weighs against the lightest rule."""


def search(model: Model, link: Link) -> None:
    """Start from the whole relaxation, and again whenever the parts have nothing more to give."""
    _search(model, link, from_root=True)


def polish(model: Model, link: Link) -> None:
    """Negotiate, and work on parts of the best roster, keeping an eye on how many cells change."""
    _search(model, link, from_root=False)


def resume(model: Model, link: Link) -> None:
    """Polish a roster that was good until a few edits. Its parts go first, at negotiated duals."""
    _search(model, link, from_root=False, edited=link.best.grid)


def _search(model: Model, link: Link, *, from_root: bool, edited: Grid | None = None) -> None:
    @lru_cache(maxsize=1)
    def tools(firm: bool, ties: float) -> tuple[Relaxation, Negotiation]:
        relaxation = Relaxation(Planners(model, firm=firm, last_level=ties))
        return relaxation, Negotiation(relaxation.planners, relaxation.links)

    firm, rounds = True, _FIRST_ROUNDS
    with suppress(TooIntricateError):
        while link.running():
            ties = _TIES_AT_LAST if link.only_ties_left() else 0
            relaxation, negotiation = tools(firm, ties if from_root else _TIES_IN_POLISH)
            if not _restart(relaxation, link):
                firm = False
            elif from_root and rounds > _FIRST_ROUNDS and _has_time_for_root(negotiation, link):
                improve_parts(relaxation, link, _from_root(relaxation, link), patience=_PATIENCE)
            else:
                seconds, has_won = _negotiate(negotiation, link, rounds)
                relaxation.keep_duals(negotiation.duals)
                if rounds == _FIRST_ROUNDS and edited is not None:
                    improve_parts(relaxation, link, edited, seconds=_PARTS_AFTER_A_LOSS * seconds)
                elif rounds > _FIRST_ROUNDS or not from_root:
                    seconds *= _PARTS_AFTER_A_WIN if has_won else _PARTS_AFTER_A_LOSS
                    improve_parts(relaxation, link, link.best.grid, seconds=seconds)
                rounds *= _MORE_ROUNDS


def _has_time_for_root(negotiation: Negotiation, link: Link) -> bool:
    return negotiation.seconds_a_round * _FEWEST_USEFUL_ROUNDS < _ROOT_SHARE * link.remaining()


def _negotiate(negotiation: Negotiation, link: Link, rounds: float) -> tuple[float, bool]:
    """Negotiate from the best roster. Gives the seconds taken, and whether the result is best."""
    began, before, seconds = time.process_time(), link.best, _LAST_SHARE * link.remaining()
    if rounds == _FIRST_ROUNDS:
        seconds = _FIRST_SHARE * link.remaining()
    elif negotiation.seconds_a_round * rounds * (1 + _MORE_ROUNDS) > seconds:
        # There is no time for a longer one after this.
        rounds = math.inf
    grid = negotiation.run(link, before.grid, rounds, seconds)
    has_won = link.best is not before and np.array_equal(link.best.grid, grid)
    return time.process_time() - began, has_won


def _restart(relaxation: Relaxation, link: Link) -> bool:
    """False means that some nurse has no row that keeps the firm rules."""
    grid, planners = link.best.grid, relaxation.planners
    own_costs = planners.own_costs(planners.costs(grid))
    if started := relaxation.start_from(grid, own_costs, np.ones(grid.shape, dtype=bool)):
        link.offer(relaxation.heaviest()[0])
    return started


def _from_root(relaxation: Relaxation, link: Link) -> Grid:
    """A roster dived to from the whole relaxation; or the best, if that is proved meanwhile."""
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
        if link.only_ties_left() != ties:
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
