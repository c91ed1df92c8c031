"""From a mix of rows to a roster, by fixing the row that the mix is surest of and solving again."""

import math
import time

import numpy as np

from solver.search.columns.relaxation import Relaxation
from solver.search.link import Link

_WHOLE = 0.98
_ROUNDS = 8
_PACE = 0.03
"""The part of the open nurses that each step fixes, besides those whose rows are whole."""
_GAP = 0.5
"""Against the lightest rule, how closely the relaxation is solved."""
_NOISE = 0.1
_MOST_SHARE = 0.5
"""Of the time left, the most that a dive should take."""


def converge(relaxation: Relaxation, link: Link, rounds: int, cutoff: float) -> bool:
    """Improve the relaxation until it is solved. False means that it exceeds `cutoff`."""
    floor, gap = -math.inf, _GAP * relaxation.planners.lightest
    for _ in range(rounds):
        floor = max(floor, relaxation.improve().likely)
        if floor > cutoff or relaxation.cost() - floor < gap or not link.running():
            break
    return floor <= cutoff


def dive(relaxation: Relaxation, link: Link, cutoff: float) -> bool:
    """Fix every row. False means that the roster would have cost more than `cutoff`."""
    until, pace = time.monotonic() + _MOST_SHARE * link.remaining(), _PACE
    while link.running() and len(nurses := relaxation.open_nurses()):
        began = time.monotonic()
        grid, weights = relaxation.heaviest()
        surety = weights[nurses]
        order = np.argsort(-surety - _NOISE * link.random.random(len(nurses)))
        count = math.ceil(pace * len(nurses)) + int((surety > _WHOLE).sum())
        for nurse in nurses[order[:count]].tolist():
            relaxation.settle(nurse, grid[nurse])
        if not converge(relaxation, link, _ROUNDS, cutoff):
            return False
        # Steps get cheaper as rows are fixed, so the rest takes about this step over the pace.
        now = time.monotonic()
        pace = min(max(_PACE, (now - began) / max(until - now, 1e-9)), 0.3)
    return True
