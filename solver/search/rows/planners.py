"""A planner for each nurse of a model."""

from typing import NamedTuple

import numpy as np

from solver.frame import Grid, Ints
from solver.search.guide import Floats, level_scales
from solver.search.model import Model
from solver.search.rows.planner import Effort, plan
from solver.search.rows.row import Row, RowBuilder

_TIER_RATIO = 5.0
_SCRATCH_ENTRIES = 1 << 24
_TABLE, _DAYS_OF_TABLE = 300.0, 70


class Planned(NamedTuple):
    shifts: Grid | None
    """None if no row below the cutoff was found."""
    own_cost: float
    """Under the nurse's own rules, without prices."""
    cost: float
    least: float
    """No row costs less."""


class Planners:
    """Costs here are the tiers under `scales`, less the model's offset."""

    def __init__(
        self, model: Model, *, firm: bool, last_level: float = 0, tier_ratio: float = _TIER_RATIO
    ) -> None:
        """With `firm`, only rows that keep their own hard rules are planned."""
        self.model, self.firm = model, firm
        self.scales = level_scales(model, tier_ratio, last_level)
        self.weights = self.scales[model.level] * model.weight
        self.lightest = float(self.weights[self.weights > 0].min()) if self.weights.any() else 1.0
        self._bound_nurse = model.sum_nurse[model.bound_sum]
        self._unbreakable = (model.level == 0) & (self._bound_nurse >= 0) & firm
        self._builder = RowBuilder(model, np.where(self._unbreakable, np.inf, self.weights))
        self._rows: dict[int, Row] = {}
        # Two tallies should fit, such as hours and weekends, and each widens with the days.
        table = _TABLE * max(model.days / _DAYS_OF_TABLE, 1) ** 2
        self._effort = Effort(table=table, beam=16, attempts=40, step=3.0 * self.lightest)
        self._thorough = self._effort._replace(table=10 * table, beam=256)
        self._scratch = np.empty(_SCRATCH_ENTRIES)
        self._days = np.arange(model.days)

    def costs(self, grid: Grid) -> Floats:
        """What each bound costs."""
        return self.model.costs(grid) * self.scales[self.model.level]

    def own_costs(self, costs: Floats) -> Floats:
        """Each row's part of `costs`; infinite if it breaks a firm rule."""
        costs = np.where(self._unbreakable & (costs > 0), np.inf, costs)
        return np.bincount(self._bound_nurse + 1, costs, self.model.nurses + 1)[1:].astype(
            np.float64
        )

    def row(self, nurse: int) -> Row:
        if nurse not in self._rows:
            self._rows[nurse] = self._builder.row(nurse)
        return self._rows[nurse]

    def plan(
        self,
        nurse: int,
        prices: Floats,
        allowed: Ints,
        cutoff: float = np.inf,
        *,
        thorough: bool = False,
    ) -> Planned:
        """The cheapest row found. `prices` are by day and shift, `allowed` a mask by day."""
        effort = self._thorough if thorough else self._effort
        shifts = np.empty(self.model.days, dtype=np.int8)
        cost, least = plan(self.row(nurse), prices, allowed, cutoff, effort, self._scratch, shifts)
        if cost == np.inf:
            return Planned(None, cost, cost, least)
        return Planned(shifts, cost - prices[self._days, shifts].sum(), cost, least)
