"""The sums that link several nurses, such as cover, as convex costs of their totals."""

from typing import NamedTuple

import numpy as np

from solver.frame import Ints
from solver.search.guide import Floats
from solver.search.model import Model
from solver.segments import gather, grouped, owners


class Links(NamedTuple):
    """A link costs `base + slope * total`, and past each hinge its slope is `rise` steeper."""

    entry_start: Ints
    """By cell and shift, as cell * shifts + shift."""
    entry_link: Ints
    entry_amount: Floats
    base: Floats
    slope: Floats
    hinge_start: Ints
    hinge: Floats
    rise: Floats


def links_of(model: Model, weights: Floats) -> Links:
    """Units are not rounded up here, so these costs never exceed the true ones."""
    sums = np.flatnonzero(model.sum_nurse < 0)
    matches, match_start = gather(model.match_start, sums)
    tests = model.test_start[matches]
    holding = [np.flatnonzero(model.test_mask[tests] >> shift & 1) for shift in range(model.shifts)]
    match = np.concatenate(holding)
    shift = np.repeat(np.arange(model.shifts), [len(each) for each in holding])
    order, entry_start = grouped(
        model.test_cell[tests[match]] * model.shifts + shift, model.choices.size * model.shifts
    )
    match = match[order]

    bounds, hinge_start = gather(model.bound_start, sums)
    link = owners(hinge_start)
    bounds = bounds[np.lexsort((model.value[bounds], link))]
    hinge, rise = model.value[bounds].astype(np.float64), weights[bounds] / model.unit[bounds]
    falling = rise * (model.sign[bounds] < 0)
    return Links(
        entry_start=entry_start,
        entry_link=owners(match_start)[match],
        entry_amount=model.coefficient[matches[match]].astype(np.float64),
        base=np.bincount(link, falling * hinge, len(sums)).astype(np.float64),
        slope=-np.bincount(link, falling, len(sums)).astype(np.float64),
        hinge_start=hinge_start,
        hinge=hinge,
        rise=rise,
    )
