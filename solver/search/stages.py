"""Tiers in order, for exact solvers that minimise one objective at a time."""

from collections.abc import Callable

from solver.search.link import Link
from solver.search.model import Rank

Minimise = Callable[[Rank, float], int]
"""Searches for some seconds among rosters that cost at most so much at the first levels,
minimising the next. It offers what it finds, and returns a proved lower bound."""

_FIRST_SECONDS = 4


def in_stages(link: Link, minimise: Minimise) -> None:
    """Go through the open levels again and again, giving each longer every time round."""
    offset = link.model.offset
    seconds = _FIRST_SECONDS
    while link.running():
        level = -1
        while link.running() and (later := [each for each in link.open_levels() if each > level]):
            level = later[0]
            above = link.best.rank[:level]
            # Rules that simply must hold are far easier than rules to be broken least.
            unbroken = (*above, offset[level])
            if level < 2 and link.least(above) == offset[level]:
                link.prove(unbroken, minimise(unbroken, min(seconds, link.remaining())))
            if level in link.open_levels() and link.best.rank[:level] == above:
                is_last = level >= 2 and link.open_levels()[0] == level
                allowed = link.remaining() if is_last else min(seconds, link.remaining())
                link.prove(above, minimise(above, allowed))
        seconds *= 2
