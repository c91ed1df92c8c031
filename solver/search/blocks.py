"""Large neighbourhood search: an exact engine on one block of a roster after another."""

import operator
import time
from collections.abc import Sequence
from itertools import cycle

from solver.search.link import Engine, Link
from solver.search.model import LEVELS, Model
from solver.search.neighbourhood import NURSE_POWERS, Shape, block, trouble_spot
from solver.search.presolve import around

_SECONDS = 0.4
_FIRST_CELLS = 150
_GROWTH, _SHRINKAGE = 1.2, 0.8
_PATIENCE = 6


def improve_blocks(model: Model, link: Link, engines: Sequence[Engine]) -> None:
    random = link.random
    fraction = min(_FIRST_CELLS / model.choices.size, 1)
    kinds = [(Shape(power, fraction), engine) for engine in engines for power in NURSE_POWERS]
    current, failures = link.best, 0
    for shape, engine in cycle(kinds):
        # A roster that gains at one level and loses at another is often far from the head nurse's
        # own, so it is taken up only once this line of work has stalled.
        best = link.best
        if failures >= _PATIENCE or all(map(operator.le, best.rank, current.rank)):
            current = min(current, best, key=lambda found: found.rank)
        levels = link.open_levels(current.rank)
        if not levels or not link.running():
            return
        costs = model.costs(current.grid) * (model.level == levels[0])
        free = block(model, shape, trouble_spot(model, costs, random), random)
        part = around(model, current.grid, free)
        inner, began = link.within(part, current.grid, _SECONDS), time.process_time()
        for proof in link.proofs():
            inner.record(proof)
        engine(part, inner)
        # A small ward's block is the whole of it.
        for proof in inner.proofs() if free.all() else ():
            link.prove(*proof)
        failures = 0 if inner.best.rank < current.rank else failures + 1
        current = inner.best
        # A block grows while it is solved in time. Time spent paused is no sign of anything.
        if min(inner.open_levels(), default=LEVELS) >= max(levels[0] + 1, LEVELS - 1):
            shape.fraction = min(shape.fraction * _GROWTH, 1)
        elif time.process_time() - began > _SECONDS / 2:
            shape.fraction *= _SHRINKAGE
