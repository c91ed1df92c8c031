"""Parts of a roster to plan afresh while the rest stays."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from solver.frame import Bools, Grid
from solver.search.model import Model


@dataclass
class Shape:
    """A block of nurses and days, whose size follows how hard such blocks turn out to be."""

    nurse_power: float
    """1 frees whole rows, 0 whole columns, and 0.5 the same fraction of each."""
    fraction: float

    def adapt(self, *, easy: bool) -> None:
        self.fraction = min(self.fraction * (1.1 if easy else 0.85), 1)


def shapes(model: Model, cells: int) -> list[Shape]:
    return [Shape(power, min(cells / model.choices.size, 1)) for power in (0, 0.5, 1)]


def trouble_spot(model: Model, grid: Grid, level: int, random: Generator) -> tuple[int, int]:
    """A nurse and a day that take part in a violation at `level`; the dearer, the likelier."""
    costs = np.sqrt(model.costs(grid) * (model.level == level))
    if not costs.any():
        return int(random.integers(model.nurses)), int(random.integers(model.days))
    broken = model.bound_sum[random.choice(len(costs), p=costs / costs.sum())]
    first, last = model.test_start[model.match_start[broken : broken + 2]]
    return divmod(int(model.test_cell[random.integers(first, last)]), model.days)


def block(model: Model, shape: Shape, spot: tuple[int, int], random: Generator) -> Bools:
    """Some nurses over a stretch of days, `spot` among them."""
    nurse, day = spot
    nurses = min(max(round(model.nurses * shape.fraction**shape.nurse_power), 2), model.nurses)
    days = min(max(round(model.days * shape.fraction ** (1 - shape.nurse_power)), 2), model.days)
    first = int(np.clip(day - random.integers(days), 0, model.days - days))
    # Nurses who count toward the same cover are those who can stand in for each other.
    order = random.random(model.nurses) / (0.1 + model.kinship[nurse]) ** 2
    order[nurse] = -1
    free = np.zeros(model.choices.shape, dtype=bool)
    free[np.argsort(order)[:nurses], first : first + days] = True
    return free
