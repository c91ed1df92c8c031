"""Each nurse in turn takes her cheapest row, while cover's prices follow supply and demand.

At first the prices are nearly the duals alone, and rows move freely. As they stiffen into the true
costs, the roster sets. A round costs one plan for each nurse, and always ends in a whole roster.
"""

import math
import time

import numpy as np

from solver.frame import Grid
from solver.search.columns.links import Links
from solver.search.columns.market import Market, adjust, count_row, quote
from solver.search.link import Link
from solver.search.rows.planners import Planners

_SLACKEST, _STEP, _NOISE = 0.5, 0.3, 0.01
"""Against the lightest rule: the first stiffness, a dual's first step, and the prices' noise."""
_STEP_GROWTH = 0.2
"""The power of the stiffness by which steps grow. Long steps would undo a roster that is set."""
_LINGERING = 3
"""The higher, the more of the rounds are slack ones, in which the duals are found."""
_SLACK_PART, _FADING = 0.6, 0.4
"""Duals are kept as a fading mean over this first part of the rounds."""


class Negotiation:
    def __init__(self, planners: Planners, links: Links) -> None:
        self._planners, self._links, self._model = planners, links, planners.model
        largest = np.ones(len(links.base))
        np.maximum.at(largest, links.entry_link, np.abs(links.entry_amount))
        total, dual, haste = np.zeros((3, len(largest)))
        self._market = Market(total, dual, haste, give=largest**-2)
        self._stiffest = max(2 * links.rise.max(initial=0) / planners.lightest, 1)
        self.duals = np.zeros(len(largest))
        """As the slack rounds left them. Stiff rounds push them far from the relaxation's."""
        self.seconds_a_round = 0.0
        """Of the latest round, without any time spent paused."""

    def run(self, link: Link, start: Grid, rounds: float, seconds: float) -> Grid:
        """The best roster of so many rounds, or of as many as fit into `seconds`."""
        model, planners, market = self._model, self._planners, self._market
        grid = start.copy()
        own_costs = planners.own_costs(planners.costs(grid))
        market.total[:], market.dual[:], market.haste[:] = 0, self.duals, 0
        for nurse, row in enumerate(grid):
            count_row(market, self._links, nurse, row, model.shifts, 1)
        best, least, progress = start, math.inf, 0.0
        while progress < 1 and link.running():
            began, computed = time.monotonic(), time.process_time()
            stiffness = _SLACKEST * (self._stiffest / _SLACKEST) ** (progress**_LINGERING)
            for nurse in link.random.permutation(model.nurses).tolist():
                own_costs[nurse] = self._choose(link, grid, nurse, own_costs[nurse], stiffness)
            damping = min(_STEP * stiffness ** (_STEP_GROWTH - 1), 1)
            cost = own_costs.sum() + adjust(
                market, self._links, stiffness * planners.lightest, damping
            )
            if progress < _SLACK_PART:
                self.duals += _FADING * (market.dual - self.duals)
            if cost < least:
                best, least = grid.copy(), cost
                link.offer(best)
            self.seconds_a_round = time.process_time() - computed
            progress += max(1 / rounds, (time.monotonic() - began) / seconds)
        return best

    def _choose(
        self, link: Link, grid: Grid, nurse: int, own_cost: float, stiffness: float
    ) -> float:
        """Give a nurse the best row at present prices, and say what it costs by her own rules."""
        model, planners, row = self._model, self._planners, grid[nurse]
        count_row(self._market, self._links, nurse, row, model.shifts, -1)
        # A little noise lets her wander among rows of equal cost.
        prices = link.random.random((model.days, model.shifts)) * (_NOISE * planners.lightest)
        quote(self._market, self._links, nurse, stiffness * planners.lightest, prices)
        held = own_cost + prices[np.arange(model.days), row].sum()
        found = planners.plan(nurse, prices, model.choices[nurse], held)
        if found.shifts is not None:
            row[:], own_cost = found.shifts, found.own_cost
        count_row(self._market, self._links, nurse, row, model.shifts, 1)
        return own_cost
