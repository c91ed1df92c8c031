"""Parts of a roster to plan afresh while the rest stays."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from solver.frame import Bools, Ints
from solver.search.guide import Floats
from solver.search.model import Model

NURSE_POWERS = (0, 0.5, 1)
_MOST_DAYS = 84
_SHORTEST_STRETCH = 5


@dataclass
class Shape:
    """A block of nurses and days, whose size follows how hard such blocks turn out to be."""

    nurse_power: float
    """1 frees whole rows, 0 whole columns, and 0.5 the same fraction of each."""
    fraction: float


def trouble_spot(model: Model, costs: Floats | Ints, random: Generator) -> tuple[int, int]:
    """A nurse and a day that take part in a bound with a cost; the dearer, the likelier."""
    costly = np.flatnonzero(costs)
    if not len(costly):
        return int(random.integers(model.nurses)), int(random.integers(model.days))
    chances = np.sqrt(costs[costly])
    broken = model.bound_sum[random.choice(costly, p=chances / chances.sum())]
    first, last = model.test_start[model.match_start[broken : broken + 2]]
    return divmod(int(model.test_cell[random.integers(first, last)]), model.days)


def block(model: Model, shape: Shape, spot: tuple[int, int], random: Generator) -> Bools:
    """Some nurses over some days, `spot` among them."""
    nurse, day = spot
    days = round(model.days * shape.fraction ** (1 - shape.nurse_power))
    days = min(max(days, 2), _MOST_DAYS, model.days)
    nurses = min(max(round(model.choices.size * shape.fraction / days), 2), model.nurses)
    # Nurses who count toward the same cover are those who can stand in for each other.
    order = random.random(model.nurses) / (0.1 + model.kinship[nurse]) ** 2
    order[nurse] = -1
    chosen = np.argsort(order)[:nurses]
    # Two stretches let a nurse move a shift, or a weekend, to another part of the period.
    stretches = [day]
    if _SHORTEST_STRETCH <= days // 2 < model.days / 4 and random.random() < 0.5:
        stretches, days = [day, int(random.integers(model.days))], days // 2
    free = np.zeros(model.choices.shape, dtype=bool)
    for inside in stretches:
        first = int(np.clip(inside - random.integers(days), 0, model.days - days))
        free[chosen, first : first + days] = True
    return free
