"""The engines that each `--method` runs."""

from typing import NamedTuple

import numpy as np

from solver.frame import Grid
from solver.search.model import Model


class Entry(NamedTuple):
    target: str
    """The engine, as "module:function" under `solver.search`."""
    share: float = 1
    """Its claim on the cores against the others', before progress is counted."""
    handicap: float = 0
    """Holds it back at first, since starting a process costs as much as a small search."""

    @property
    def is_seeded(self) -> bool:
        """Whether a second copy, on a spare core, would search somewhere else."""
        return self.target != _CORES


_CORES, _BOUNDS, _SAT_BLOCKS = "sat.cores:search", "sat.bounds:search", "sat.cores:in_blocks"
_COLUMNS, _POLISH = "columns.engine:search", "columns.engine:polish"
_RESUME, _EXCHANGE = "columns.engine:resume", "exchange.engine:search"
_CPSAT_CORES, _CPSAT_LP = "cpsat.engines:by_cores", "cpsat.engines:by_relaxation"
_CPSAT_BLOCKS = "cpsat.engines:in_blocks"
_ALONE = {
    "cpsat": (Entry(_CPSAT_CORES), Entry(_CPSAT_LP), Entry(_CPSAT_BLOCKS, 0.5)),
    "sat": (Entry(_CORES, 3), Entry(_BOUNDS), Entry(_SAT_BLOCKS, handicap=1)),
    "mip": (Entry("mip:search"),),
    "columns": (Entry(_COLUMNS), Entry(_POLISH)),
    "repair": (Entry("local.repair:search"),),
    "swap": (Entry("local.swap:search"),),
    "priority": (Entry("priority:search"),),
}
METHODS = ("auto", *_ALONE)

_MOST_OPTIONS_FOR_WHOLE = 12_000
"""Past this many pairs of a cell and a shift, exact solvers get nowhere on the whole problem."""
_MOST_OPTIONS_FOR_BLOCKS = 100_000
"""Past this, cutting a block out of the problem takes longer than solving it."""
_MOST_MISSES_FOR_CORES = 30
"""SAT needs a core for each unit by which the optimum misses a rule, so it suits only a few."""


def engines_for(method: str, model: Model, *, resumed: Grid | None) -> tuple[Entry, ...]:
    """`resumed` is the roster that the search starts from, if that is mostly filled in."""
    if method != "auto":
        return _ALONE[method]
    options = np.bitwise_count(model.choices).sum()
    if options > _MOST_OPTIONS_FOR_BLOCKS:
        return Entry(_COLUMNS), Entry(_POLISH if resumed is None else _RESUME)
    is_small = options <= _MOST_OPTIONS_FOR_WHOLE
    leading = _afresh(is_small) if resumed is None else _again(model, resumed, is_small)
    relaxed = [Entry(_CPSAT_LP, 0.3, handicap=1.5)] if is_small else []
    return *leading, *relaxed, Entry(_CPSAT_BLOCKS, 0.1, handicap=6)


def _afresh(is_small: bool) -> tuple[Entry, ...]:
    if not is_small:
        return Entry(_COLUMNS), Entry(_POLISH)
    later = Entry(_POLISH, handicap=1.5), Entry(_SAT_BLOCKS, 0.3, handicap=1.5)
    return Entry(_CORES, 3), Entry(_COLUMNS), *later


def _again(model: Model, resumed: Grid, is_small: bool) -> tuple[Entry, ...]:
    misses = model.costs(resumed) // model.weight * (model.level == 2)
    is_heavy = model.weight >= min(model.strata(2), default=np.inf)
    is_short = misses[is_heavy & (model.sum_nurse[model.bound_sum] < 0)].any()
    if is_small and not is_short and misses.sum() <= _MOST_MISSES_FOR_CORES:
        # With no miss to pass on, or where changes count for more, blocks stay nearer the roster.
        second, third = (_EXCHANGE, _SAT_BLOCKS) if misses.any() else (_SAT_BLOCKS, _RESUME)
        later = Entry(third, 2, handicap=0.5), Entry(_COLUMNS, handicap=2)
        return Entry(_CORES, 2), Entry(second, 2), *later
    # Where heavy cover goes short, it takes the duals to say on which days it had best be.
    first = _RESUME if is_short else _EXCHANGE
    cores = [Entry(_CORES, handicap=0.7)] if is_small else []
    return Entry(first, 2), Entry(_RESUME, 2), Entry(_COLUMNS, handicap=0.5), *cores
