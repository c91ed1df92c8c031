"""What a column engine keeps from one attempt to the next."""

import math
import time
from typing import NamedTuple

import numpy as np

from solver.search.columns.negotiation import Negotiation
from solver.search.columns.relaxation import Relaxation
from solver.search.link import Link
from solver.search.model import Model
from solver.search.rows.planners import Planners

_FIRST_ROUNDS, _MORE_ROUNDS = 25, 3
_FIRST_SHARE, _LAST_SHARE = 0.15, 0.85
"""Of the time left, the most to spend on the first negotiation, and on any other."""


class Negotiated(NamedTuple):
    seconds: float
    has_won: bool
    """Whether it gave the best roster."""


class Workbench:
    relaxation: Relaxation
    negotiation: Negotiation

    def __init__(self, model: Model, link: Link) -> None:
        self._model, self._link = model, link
        self._firm, self._rounds = True, _FIRST_ROUNDS
        self._built_for: tuple[bool, float] | None = None

    def restart(self, ties: float) -> bool:
        """Start from the best roster, with a changed cell weighing `ties` of the lightest rule.

        False means that the search is over.
        """
        while self._link.running():
            self._build(ties)
            grid, planners = self._link.best.grid, self.relaxation.planners
            own_costs = planners.own_costs(planners.costs(grid))
            if self.relaxation.start_from(grid, own_costs, np.ones(grid.shape, dtype=bool)):
                self._link.offer(self.relaxation.heaviest()[0])
                return True
            # Some nurse has no row that keeps all her hard rules.
            self._firm = False
        return False

    def negotiate(self) -> Negotiated:
        """Negotiate from the best roster, for longer than last time, and keep the duals."""
        link, rounds = self._link, float(self._rounds)
        began, before, seconds = time.process_time(), link.best, _LAST_SHARE * link.remaining()
        if rounds == _FIRST_ROUNDS:
            seconds = _FIRST_SHARE * link.remaining()
        elif self.negotiation.seconds_a_round * rounds * (1 + _MORE_ROUNDS) > seconds:
            # There is no time for a longer one after this.
            rounds = math.inf
        grid = self.negotiation.run(link, before.grid, rounds, seconds)
        self.relaxation.keep_duals(self.negotiation.duals)
        self._rounds *= _MORE_ROUNDS
        has_won = link.best is not before and np.array_equal(link.best.grid, grid)
        return Negotiated(time.process_time() - began, has_won)

    def _build(self, ties: float) -> None:
        if self._built_for != (self._firm, ties):
            planners = Planners(self._model, firm=self._firm, last_level=ties)
            self.relaxation = Relaxation(planners)
            self.negotiation = Negotiation(planners, self.relaxation.links)
            self._built_for = self._firm, ties
