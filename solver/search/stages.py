"""Tiers in order, for exact solvers that minimise one objective at a time."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solver.search.link import Link
from solver.search.model import HOPEFUL_LEVELS, Rank

Minimise = Callable[[Link, Rank, float], int]
"""Searches for some seconds among rosters that cost at most so much at the first levels,
minimising the next. It offers what it finds, and returns a proved lower bound."""

_FIRST_SECONDS = 4


def in_stages(link: Link, minimise: Minimise) -> None:
    """Go through the open levels again and again, giving each longer every time round."""
    seconds = _FIRST_SECONDS
    while link.running():
        level = -1
        while link.running() and (later := [each for each in link.open_levels() if each > level]):
            level = later[0]
            above = link.best.rank[:level]
            # Rules that simply must hold are far easier than rules to be broken least.
            unbroken = (*above, link.model.offset[level])
            if level < HOPEFUL_LEVELS and link.least(above) == unbroken[-1]:
                link.prove(unbroken, minimise(link, unbroken, min(seconds, link.remaining())))
            if level >= HOPEFUL_LEVELS and link.open_levels()[:1] == [level]:
                _with_heavy_rules_hard(link, minimise, above)
                allowed = link.remaining()
            else:
                allowed = min(seconds, link.remaining())
            if not link.is_answered(above):
                link.prove(above, minimise(link, above, allowed))
        seconds *= 2


def _with_heavy_rules_hard(link: Link, minimise: Minimise, above: Rank) -> None:
    """A roster that breaks a rule costs at least its weight, so below that the rule may be hard."""
    model, level = link.model, len(above)
    for weight in model.strata(level) if above[0] == model.offset[0] else ():
        ceiling = model.offset[level] + weight
        if link.running() and link.least(above) < ceiling and not link.is_answered(above):
            heavy = (model.level == level) & (model.weight >= weight)
            firm = replace(model, level=np.where(heavy, 0, model.level))
            inner = link.within(firm, link.best.grid, link.remaining() * 2 / 3)
            link.prove(above, min(minimise(inner, above, inner.remaining()), ceiling))
