"""Every roster of a tiny problem, to hold the search's claims against."""

from itertools import count, product

import numpy as np
from hypothesis import HealthCheck, settings

from solver.frame import indices
from solver.search.link import Link

SEEDED = settings(
    derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)


def every_grid(choices):
    options = [indices(mask) for mask in choices.ravel().tolist()]
    return [np.array(cells, dtype=np.int8).reshape(choices.shape) for cells in product(*options)]


def random_grid(choices, random):
    cells = [random.choice(indices(mask)) for mask in choices.ravel().tolist()]
    return np.array(cells, dtype=np.int8).reshape(choices.shape)


def refutes(rank, proof):
    level = len(proof.above)
    within = all(cost <= most for cost, most in zip(rank, proof.above, strict=False))
    return within and rank[level] < proof.least


class Bounded(Link):
    """Runs for a number of looks at the clock, so that the test doesn't depend on speed."""

    def __init__(self, task, looks):
        self.news, self._looks, self._most = [], count(), looks
        super().__init__(task.model, task.start(), seconds=1000, seed=1, send=self.news.append)

    def is_answered(self, above):
        return self.remaining() <= 0 or super().is_answered(above)

    def remaining(self):
        return 1000 * (1 - next(self._looks) / self._most)
