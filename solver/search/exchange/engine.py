"""Exchanges among nurses whose rules are broken, and then back toward the roster as it was."""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from solver.frame import Grid, Ints
from solver.search.columns.links import links_of
from solver.search.exchange.book import book_of
from solver.search.exchange.patches import Steering, exchange
from solver.search.exchange.sheet import Sheet, link_prices, sheet_of
from solver.search.guide import Floats, tie_costs
from solver.search.link import Link
from solver.search.model import Model
from solver.search.rows.automaton import TooIntricateError
from solver.search.rows.planners import Planners

_MOST_DAYS = 63
"""In a longer row, two patches are too little, and too slow to choose."""
_PAIRS_A_ROUND = 100
_MOST_ASKED = 10
"""How many nurses to try for a gap in cover, in one attempt."""
_SLACK = 1e-6
_TIER_RATIO = 200
"""So steep that a rough roster that keeps an SP rule beats a polished one that breaks it."""
_GROWTH, _FADING = 0.1, 0.04
"""In each round, of the urgency of a nurse who breaks one of the lightest rules."""
_TIES = 0.03
"""Between two rosters to go on from, what a changed cell weighs against the lightest rule."""
_REPLANNING = 0.1
"""Against the lightest rule, the most that it costs to change a cell when a row is planned anew."""


class _Walk(NamedTuple):
    heat: float
    """Against the lightest rule, the mean allowance for a worse roster."""
    ties: float
    """Against the lightest rule, what a changed cell weighs."""
    noise: float
    """Against the lightest rule, the most of a random price on each cell, drawn anew each round."""
    patience: int
    """How many rounds in a row may bring no cheaper roster."""
    homeward: bool = False
    """Whether it picks nurses for their changed cells, or for their broken rules."""


_ROAM = _Walk(heat=0.13, ties=0.01, noise=0.12, patience=100)
_RECOVER = _ROAM._replace(patience=15)
_RETURN = _Walk(heat=0.03, ties=0.05, noise=0, patience=10, homeward=True)


class _Standing(NamedTuple):
    cost: float
    ties: float
    grid: Grid


def search(model: Model, link: Link) -> None:
    for firm in (True, False):
        polish(Planners(model, firm=firm, tier_ratio=_TIER_RATIO), link, patience=math.inf)


def polish(planners: Planners, link: Link, *, patience: float) -> None:
    """Work on the best roster, until `patience` attempts in a row have brought nothing.

    It ends at once if rows are too long or intricate, or a nurse has none that `planners` allow.
    """
    if planners.model.nurses < 2 or planners.model.days > _MOST_DAYS or not link.running():
        return
    with suppress(TooIntricateError):
        exchanges, seen, fruitless = _Exchanges(planners, link), None, 0
        while link.running() and fruitless < patience:
            if link.best is not seen and not exchanges.consider((seen := link.best).grid):
                return
            fruitless = 0 if exchanges.attempt() else fruitless + 1


class _Exchanges:
    def __init__(self, planners: Planners, link: Link) -> None:
        self._planners, self._link = planners, link
        self._model = model = planners.model
        self._book = book_of([planners.row(nurse) for nurse in range(model.nurses)], model.shifts)
        self._links = links_of(model, planners.weights)
        self._tie_costs = tie_costs(model) * planners.lightest
        self._best = _Standing(math.inf, 0, link.best.grid)

    def consider(self, grid: Grid) -> bool:
        """Go on from `grid` if that is worth its changed cells. False if it can't be mended."""
        grid = grid.copy()
        for nurse in np.flatnonzero(self._own_costs(grid) == np.inf).tolist():
            # Whatever the cover: a row that was planned to spare it would give up her requests.
            if not self._replan(grid, nurse, math.inf):
                return False
        other = _Standing(self._planners.costs(grid).sum(), self._ties(grid).sum(), grid)
        self._best = min(self._best, other, key=lambda each: each.cost + _TIES * each.ties)
        self._link.offer(self._best.grid)
        return True

    def attempt(self) -> bool:
        """Whether it gave a cheaper roster."""
        link, before = self._link, self._best.cost
        is_behind = link.best.rank[:-1] < self._model.rank(self._best.grid)[:-1]
        if is_behind or not link.only_ties_left():
            self._walk(_ROAM, self._best.grid)
            for remedy in (self._fill_gap, self._shake):
                if self._best.cost == before:
                    remedy()
        if self._best.cost == before and self._best.ties:
            self._walk(_RETURN, self._best.grid)
        return self._best.cost < before

    def _fill_gap(self) -> None:
        """A shift that nobody has on a day can't be taken from anyone, so it has to be planned."""
        model, grid = self._model, self._best.grid.copy()
        sheet = sheet_of(model, self._book, grid)
        for nurse in self._link.random.permutation(model.nurses)[:_MOST_ASKED].tolist():
            prices = link_prices(self._links, sheet, nurse, model.shifts)
            if prices.min() < 0 and self._replan(grid, nurse, sheet.own_cost[nurse], prices):
                self._walk(_RECOVER, grid)
                return

    def _shake(self) -> None:
        """Some faults need more than two patches. Plan one away, and let exchanges mend cover."""
        grid = self._best.grid.copy()
        if (costs := self._own_costs(grid)).any():
            nurse = int(self._link.random.choice(len(costs), p=costs / costs.sum()))
            if self._replan(grid, nurse, costs[nurse]):
                self._walk(_RECOVER, grid)

    def _replan(self, grid: Grid, nurse: int, most: float, prices: Floats | float = 0) -> bool:
        """Give her a row like her present one that costs less than `most`, with any `prices`."""
        model, planners = self._model, self._planners
        moving = self._link.random.uniform(0.5, 1, (model.days, model.shifts))
        moving[np.arange(model.days), grid[nurse]] = 0
        prices = prices + moving * _REPLANNING * planners.lightest
        found = planners.plan(nurse, prices, model.choices[nurse], most - _SLACK)
        if found.shifts is None:
            return False
        grid[nurse] = found.shifts
        return True

    def _walk(self, walk: _Walk, start: Grid) -> None:
        link, sheet = self._link, sheet_of(self._model, self._book, start)
        urgency, lightest = np.ones(self._model.nurses), self._planners.lightest
        cost, idle = self._planners.costs(start).sum(), 0
        while idle < walk.patience and link.running():
            trouble = self._ties(sheet.grid) if walk.homeward else self._urge(sheet, urgency)
            noise = link.random.uniform(0, walk.noise * lightest, self._tie_costs.shape)
            steering = Steering(urgency, walk.ties * self._tie_costs + noise)
            pairs = self._pairs(trouble)
            allowances = link.random.exponential(walk.heat * lightest, len(pairs))
            enough = self._best.cost - cost - _SLACK
            change = exchange(self._book, self._links, sheet, steering, pairs, allowances, enough)
            cost, ties, idle = cost + change, self._ties(sheet.grid).sum(), idle + 1
            if change < enough:
                self._best, idle = _Standing(cost, ties, sheet.grid.copy()), 0
                link.offer(sheet.grid)
            elif cost < self._best.cost + _SLACK and ties < self._best.ties:
                self._best = _Standing(self._best.cost, ties, sheet.grid.copy())
                link.offer(sheet.grid)

    def _urge(self, sheet: Sheet, urgency: Floats) -> Floats:
        """1 for each nurse who breaks a rule. Her urgency grows, and the others' fades.

        That passes a light fault from nurse to nurse, until it meets one who can absorb it.
        """
        faults = sheet.own_cost / self._planners.lightest
        troubled = (faults > _SLACK).astype(np.float64)
        urgency += _GROWTH * troubled / faults.clip(min=1) - _FADING * (urgency - 1)
        return troubled

    def _pairs(self, trouble: Floats) -> Ints:
        """In four of five, the first nurse is picked for her trouble."""
        nurses, random = len(trouble), self._link.random
        chances = trouble + (trouble.mean() / 4 or 1)
        first = random.choice(nurses, _PAIRS_A_ROUND, p=chances / chances.sum())
        return np.stack([first, (first + random.integers(1, nurses, len(first))) % nurses], axis=1)

    def _own_costs(self, grid: Grid) -> Floats:
        return self._planners.own_costs(self._planners.costs(grid))

    def _ties(self, grid: Grid) -> Floats:
        """By nurse."""
        return np.asarray(np.take_along_axis(self._tie_costs, grid[..., None], 2).sum(axis=(1, 2)))
