"""The linear relaxation over whole rows, for all of a roster or for a part of it."""

import math
from typing import NamedTuple

import numpy as np

from solver.frame import Bools, Grid, Ints
from solver.search.columns import pool
from solver.search.columns.links import links_of
from solver.search.columns.master import balance, links_floor, mix_cost, new_master
from solver.search.guide import Floats
from solver.search.rows.planners import Planned, Planners

_COLUMNS = 30
_SPARE_COLUMNS = 4
_SWEEPS = 80
_DAMPING = 0.3
_STIFFNESS, _LEAST_STIFFNESS = 0.05, 0.1
"""Of the master's quadratic term: against the size of the duals, and the lightest rule."""


class Floors(NamedTuple):
    proved: float
    likely: float
    """What would be proved if no better rows exist than those that the planner found."""


class Relaxation:
    def __init__(self, planners: Planners) -> None:
        self.planners = planners
        self.model = model = planners.model
        self.links = links_of(model, planners.weights)
        self._master = new_master(self.links, model.nurses, model.days, _COLUMNS)
        self._first_duals = self._master.dual.copy()
        self._prices = np.zeros((model.days, model.shifts))
        self._free = np.ones(model.choices.shape, dtype=bool)
        self._allowed = model.choices.copy()

    def start_from(self, grid: Grid, own_costs: Floats, free: Bools) -> bool:
        """Make the rows of `grid` the only columns, and fix what isn't `free`.

        A row of infinite cost is planned anew. False means that this failed.
        """
        self._free = free
        self._allowed = np.where(free, self.model.choices, 1 << grid.astype(np.int64))
        self._master.dual[:] = self._first_duals
        pool.restart(self._master, self.links, grid, own_costs, free)
        unsound = np.flatnonzero(own_costs == np.inf).tolist()
        return all(self._plan(nurse, marginal=True)[0].shifts is not None for nurse in unsound)

    def keep_duals(self, duals: Floats | None = None) -> None:
        """Start from these duals, or the present ones, each time from now on."""
        self._first_duals = (self._master.dual if duals is None else duals).copy()

    def open_nurses(self) -> Ints:
        return np.flatnonzero(self._is_open())

    def _is_open(self) -> Bools:
        return np.asarray((self._allowed & (self._allowed - 1)).any(axis=1))

    def _plan(
        self, nurse: int, *, marginal: bool = False, thorough: bool = False
    ) -> tuple[Planned, float]:
        """Add a better row than any of her columns, and give also the cost of the best of those."""
        master, links, free, prices = self._master, self.links, self._free[nurse], self._prices
        known = pool.price_cells(master, links, nurse, free, marginal, prices)
        found = self.planners.plan(nurse, prices, self._allowed[nurse], known, thorough=thorough)
        if found.shifts is not None:
            pool.add(master, links, nurse, free, found.shifts, found.own_cost, _SPARE_COLUMNS)
        return found, known

    def improve(self, *, thorough: bool = False) -> Floors:
        """One round: balance the columns, then seek a new one for each nurse."""
        master = self._master
        size_of_duals = math.sqrt(master.dual @ master.dual / max(len(master.dual), 1))
        stiffness = _STIFFNESS * size_of_duals + _LEAST_STIFFNESS * self.planners.lightest
        balance(master, self.links, stiffness, _DAMPING, _SWEEPS)
        is_open = self._is_open()
        proved = likely = links_floor(master, self.links) + pool.priced_base(master, ~is_open)
        for nurse in np.flatnonzero(is_open).tolist():
            found, known = self._plan(nurse, thorough=thorough)
            proved += min(found.least, known)
            likely += min(found.cost, known)
        return Floors(proved, likely)

    def cost(self) -> float:
        return mix_cost(self._master, self.links)

    def heaviest(self) -> tuple[Grid, Floats]:
        """Each nurse's heaviest column, and its weight."""
        master = self._master
        weights = np.where(np.arange(_COLUMNS) < master.columns[:, None], master.weight, -1)
        chosen = np.arange(self.model.nurses), weights.argmax(axis=1)
        return master.shifts[chosen], weights[chosen]

    def settle(self, nurse: int, shifts: Grid) -> None:
        """Fix a nurse's row to that of one of her columns."""
        self._allowed[nurse] = 1 << shifts.astype(np.int64)
        pool.keep_only(self._master, nurse, shifts)
