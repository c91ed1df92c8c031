"""Diving again on one part of a roster after another, while the rest stays."""

import math
import time
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.frame import Bools, Grid
from solver.search.columns.dive import converge, dive
from solver.search.columns.relaxation import Relaxation
from solver.search.guide import Floats
from solver.search.link import Link
from solver.search.neighbourhood import NURSE_POWERS, Shape, block, trouble_spot
from solver.search.rows.planners import Planners

_ROUNDS = 40
_FIRST_CELLS = 250
_LARGEST_FRACTION = 0.8
_LONGEST_SHARE = 0.1
"""Of the time left, the most that one part should take."""
_GROWTH = 1.15
_SLACK = 1e-3
_MEMORY = 0.8
_LEAST_SHARE = 0.3


class _Standing(NamedTuple):
    grid: Grid
    costs: Floats
    """By bound."""
    own_costs: Floats
    cost: float

    @classmethod
    def of(cls, grid: Grid, planners: Planners) -> "_Standing":
        costs = planners.costs(grid)
        own_costs = planners.own_costs(costs)
        return cls(grid, costs, own_costs, costs.sum() if np.isfinite(own_costs).all() else np.inf)


@dataclass
class _Trial:
    shape: Shape
    debt: float = 0
    gain: float = 0
    seconds: float = 1e-9
    """These two fade, so that their ratio is the recent rate of gain."""

    def rate(self) -> float:
        return self.gain / self.seconds


def improve_parts(
    relaxation: Relaxation,
    link: Link,
    grid: Grid,
    *,
    seconds: float = math.inf,
    patience: float = math.inf,
) -> None:
    """Work on `grid` or any new best roster, for `seconds` or until `patience` large parts fail.

    Each shape of part grows while it brings nothing, and gets more time when it brings something.
    """
    model, planners, random = relaxation.model, relaxation.planners, link.random
    smallest = min(_FIRST_CELLS / model.choices.size, 0.3)
    trials = [_Trial(Shape(power, smallest)) for power in NURSE_POWERS]
    standing, seen, fruitless = _Standing.of(grid, planners), link.best, 0
    ties, until = link.only_ties_left(), time.process_time() + seconds
    while link.running() and fruitless < patience and link.only_ties_left() == ties:
        if time.process_time() > until:
            return
        if link.best is not seen:
            seen, fruitless = link.best, 0
            if (other := _Standing.of(seen.grid, planners)).cost < standing.cost:
                standing = other
        trial = min(trials, key=lambda trial: trial.debt)
        shape, began, before = trial.shape, time.process_time(), standing.cost
        free = block(model, shape, trouble_spot(model, standing.costs, random), random)
        standing = _replanned(relaxation, link, standing, free)
        spent = time.process_time() - began
        if standing.cost < before - _SLACK:
            link.offer(standing.grid)
            seen, fruitless = link.best, 0
            shape.fraction = max(shape.fraction / _GROWTH, smallest)
        elif shape.fraction >= _LARGEST_FRACTION or spent > _LONGEST_SHARE * link.remaining():
            fruitless += 1
            shape.fraction = max(shape.fraction / 3, smallest)
        else:
            shape.fraction *= _GROWTH
        gain = before - standing.cost if before < np.inf else 0
        trial.gain, trial.seconds = _MEMORY * trial.gain + gain, _MEMORY * trial.seconds + spent
        best_rate = max(each.rate() for each in trials) or 1
        trial.debt += spent / (_LEAST_SHARE + trial.rate() / best_rate)


def _replanned(relaxation: Relaxation, link: Link, standing: _Standing, free: Bools) -> _Standing:
    """The roster with its `free` cells planned anew, if that is no worse."""
    cutoff = standing.cost + _SLACK
    free[standing.own_costs == np.inf] = True
    if (
        relaxation.start_from(standing.grid, standing.own_costs, free)
        and converge(relaxation, link, _ROUNDS, cutoff)
        and dive(relaxation, link, cutoff)
        and ((grid := relaxation.heaviest()[0]) != standing.grid).any()
        and (changed := _Standing.of(grid, relaxation.planners)).cost <= cutoff
    ):
        return changed
    return standing
