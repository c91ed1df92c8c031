"""One number in place of the tiers, to steer heuristics. The best roster is never chosen by it."""

import numpy as np
from numpy.typing import NDArray

from solver.search.model import LEVELS, Model

Floats = NDArray[np.float64]


def level_scales(model: Model, ratio: float, last_level: float = 0) -> Floats:
    """Multipliers under which a level's lightest rule weighs `ratio` times the heaviest below.

    The last level, which only breaks ties, weighs `last_level` times the lightest rule above.
    """
    scales = np.ones(LEVELS)
    heaviest, lightest = 0.0, 1.0
    for level in reversed(range(LEVELS - 1)):
        if len(weights := model.weight[model.level == level]):
            if heaviest:
                scales[level] = ratio * heaviest / weights.min()
            else:
                lightest = weights.min()
            heaviest = scales[level] * weights.max()
    scales[-1] = last_level * lightest / model.weight[model.level == LEVELS - 1].max(initial=1)
    return scales


def tie_costs(model: Model) -> Floats:
    """By nurse, day and shift: what the last level charges for that one cell."""
    is_one_test = np.diff(model.test_start[model.match_start]) == 1
    is_plain = (model.sign > 0) & (model.value == 0) & is_one_test[model.bound_sum]
    bounds = np.flatnonzero(is_plain & (model.level == LEVELS - 1))
    tests = model.test_start[model.match_start[model.bound_sum[bounds]]]
    holds = model.test_mask[tests, None] >> np.arange(model.shifts) & 1
    costs = np.zeros((model.choices.size, model.shifts))
    np.add.at(costs, model.test_cell[tests], holds * model.weight[bounds, None])
    return costs.reshape(*model.choices.shape, model.shifts)
