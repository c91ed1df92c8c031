"""A problem as the search engines see it: sums over free cells, and what their bounds cost."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.frame import Grid, Ints
from solver.segments import owners, segment_sums, starts_of

Rank = tuple[int, ...]
"""A roster's cost at each level. The levels are the tiers and the cells changed, in order."""
LEVELS = 4
HOPEFUL_LEVELS = 2
"""The hard and SP tiers, which usually hold outright."""
_STRATUM_RATIO = 8


class Bound(NamedTuple):
    """Costs `weight` at `level` for each `unit`, rounded up, of `sign * (sum - value)`."""

    sign: int
    value: int
    unit: int
    weight: int
    level: int


Tests = tuple[tuple[int, int], ...]
"""Pairs of a cell and a mask of shifts, which all hold."""


class Sum(NamedTuple):
    terms: list[tuple[int, Tests]]
    bounds: list[Bound]


@dataclass(frozen=True)
class Model:
    """Sums own matches and bounds, and matches own tests, each through an array of starts.

    A cell is numbered nurse * days + day. A match of several tests lies in one nurse's row,
    and so does every other match of its sum.
    """

    shifts: int
    choices: Ints
    """Nurses by days: the mask of shifts that each cell may hold."""
    offset: Rank
    """What every roster costs, because of locks and history."""
    match_start: Ints
    coefficient: Ints
    test_start: Ints
    test_cell: Ints
    test_mask: Ints
    bound_start: Ints
    sign: Ints
    value: Ints
    unit: Ints
    weight: Ints
    level: Ints

    @property
    def nurses(self) -> int:
        return len(self.choices)

    @property
    def days(self) -> int:
        return int(self.choices.shape[1])

    @cached_property
    def bound_sum(self) -> Ints:
        return owners(self.bound_start)

    @cached_property
    def match_sum(self) -> Ints:
        return owners(self.match_start)

    @cached_property
    def test_match(self) -> Ints:
        return owners(self.test_start)

    @cached_property
    def grains(self) -> Rank:
        """At each level, every cost is the offset plus a multiple of this."""
        return tuple(int(np.gcd.reduce(self.weight[self.level == k])) or 1 for k in range(LEVELS))

    @cached_property
    def sum_nurse(self) -> Ints:
        """The nurse in whose row each sum lies, or -1 if it links several."""
        first_test = self.test_start[self.match_start]
        nurse = self.test_cell // self.days
        first = nurse[first_test[:-1]]
        strangers = segment_sums(nurse != np.repeat(first, np.diff(first_test)), first_test)
        return np.where(strangers > 0, -1, first)

    @cached_property
    def kinship(self) -> NDArray[np.float64]:
        """Nurses by nurses: of the sums that link either to others, the part that they share."""
        linking = self.sum_nurse < 0
        test_sum = self.match_sum[self.test_match]
        tests = linking[test_sum]
        takes_part = np.zeros((self.nurses, linking.sum()), dtype=np.float32)
        takes_part[self.test_cell[tests] // self.days, starts_of(linking)[test_sum[tests]]] = 1
        both = (takes_part @ takes_part.T).astype(np.float64)
        either = both.diagonal() + both.diagonal()[:, None] - both
        return np.asarray(both / either.clip(min=1))

    def strata(self, level: int) -> list[int]:
        """The weights at `level` that are far heavier than the next lighter one, lightest first."""
        weights = np.unique(self.weight[self.level == level]).tolist()
        return [heavy for light, heavy in pairwise(weights) if heavy >= _STRATUM_RATIO * light]

    def first_choices(self) -> Grid:
        """Days off, but for the locks."""
        return np.asarray(np.log2(self.choices & -self.choices), dtype=np.int8)

    def totals(self, grid: Grid) -> Ints:
        fails = self.test_mask >> grid.ravel()[self.test_cell] & 1 == 0
        holds = segment_sums(fails, self.test_start) == 0
        return segment_sums(self.coefficient * holds, self.match_start)

    def costs(self, grid: Grid) -> Ints:
        """What each bound costs."""
        excess = (self.sign * (self.totals(grid)[self.bound_sum] - self.value)).clip(min=0)
        return np.asarray(-(-excess // self.unit) * self.weight)

    def rank(self, grid: Grid) -> Rank:
        costs = self.costs(grid)
        return tuple(base + int(costs[self.level == k].sum()) for k, base in enumerate(self.offset))

    def sums(self) -> Iterator[Sum]:
        """The model as Python values, for building an outside solver's."""
        tests = list(zip(self.test_cell.tolist(), self.test_mask.tolist(), strict=True))
        matches = (tuple(tests[first:last]) for first, last in pairwise(self.test_start.tolist()))
        terms = list(zip(self.coefficient.tolist(), matches, strict=True))
        columns = np.stack([self.sign, self.value, self.unit, self.weight, self.level], axis=1)
        bounds = [Bound(*row) for row in columns.tolist()]
        term_spans, bound_spans = (
            pairwise(s.tolist()) for s in (self.match_start, self.bound_start)
        )
        for term_span, bound_span in zip(term_spans, bound_spans, strict=True):
            yield Sum(terms[slice(*term_span)], bounds[slice(*bound_span)])
