"""Every roster of a tiny problem, to hold the search's claims against."""

from itertools import product

import numpy as np
from hypothesis import HealthCheck, settings

from solver.frame import indices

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
