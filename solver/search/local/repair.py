"""Disruption and repair, after Suzuki, Otsuki and Yamaguchi's HVTRand.

A few nurses' rows are disrupted and repaired, and the result is kept if it is no worse. For the
first half of the time the nurses are chosen by their rows' violations and by what they could do
for cover, with a tabu list of the sets that failed. For the second half they are chosen at random.
"""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from solver.frame import Ints
from solver.search.guide import Floats
from solver.search.link import Link
from solver.search.local.moves import change_cells, swap_blocks
from solver.search.local.state import assign_row, link_prices, state_of
from solver.search.local.swap import offer
from solver.search.model import Model
from solver.search.rows.automaton import TooIntricateError
from solver.search.rows.planners import Planners

_SET_SIZES = (2, 3, 4)
_MOST_CANDIDATES = 12
_WEEK = 7


def search(model: Model, link: Link) -> None:
    repairer = _Repairer(model, link)
    half_time = link.remaining() / 2
    repairer.repair(np.arange(model.nurses))
    tabu: set[frozenset[int]] = set()
    while link.running() and link.remaining() > half_time:
        for chosen in repairer.promising_sets():
            if chosen not in tabu and link.running():
                if improved := repairer.attempt(np.array(sorted(chosen))):
                    tabu = {failed for failed in tabu if not failed & chosen}
                tabu.add(chosen)
                if improved:
                    break
        else:
            tabu.clear()
    while link.running():
        repairer.attempt(link.random.permutation(model.nurses)[: link.random.choice(_SET_SIZES)])


class _Repairer:
    def __init__(self, model: Model, link: Link) -> None:
        self._model, self._link, self._random = model, link, link.random
        self._state = state_of(model, link.best.grid)
        self._blank = model.first_choices()
        self._planners = Planners(model, firm=True)
        self._scales = self._planners.scales
        self._unplannable: set[int] = set()
        self._prices = np.zeros((model.days, model.shifts))

    def _link_prices(self, nurse: int) -> Floats:
        link_prices(self._state, nurse, self._scales, self._prices)
        return self._prices

    def _gains(self, nurse: int) -> Floats:
        """By day and shift: what cover would gain if the nurse took it."""
        allowed = self._model.choices[nurse, :, None] >> np.arange(self._model.shifts) & 1
        return np.where(allowed, -self._link_prices(nurse), 0).clip(min=0)

    def promising_sets(self) -> Iterator[frozenset[int]]:
        """Sets of nurses, by the sum of their row violations or of their column improvement."""
        if self._random.random() < 0.5:
            scores = self._planners.own_costs(self._planners.costs(self._state.grid)).clip(max=1e15)
        else:
            scores = np.array([self._gains(nurse).sum() for nurse in range(self._model.nurses)])
        scores = scores + self._random.random(len(scores))
        candidates = np.argsort(-scores)[:_MOST_CANDIDATES].tolist()
        size = min(int(self._random.choice(_SET_SIZES)), len(candidates))
        score_of = scores.tolist().__getitem__
        return map(
            frozenset,
            sorted(combinations(candidates, size), key=lambda set_: -sum(map(score_of, set_))),
        )

    def attempt(self, nurses: Ints) -> bool:
        """Disrupt and repair these nurses' rows, and say whether the roster is better for it."""
        state = self._state
        rows, before = state.grid[nurses], state.cost.tolist()
        nurses_in_turn = self._random.permutation(nurses)
        self._disrupt(nurses_in_turn)
        self.repair(nurses_in_turn)
        if (after := state.cost.tolist()) > before:
            for nurse, row in zip(nurses.tolist(), rows, strict=True):
                assign_row(state, nurse, row)
        return bool(after < before)

    def _disrupt(self, nurses: Ints) -> None:
        """Start the rows afresh: all their days, one week, or around a shift that cover lacks."""
        model, state, random = self._model, self._state, self._random
        kind = random.integers(3)
        free = np.ones(model.days, dtype=bool)
        if kind == 1:
            first = random.integers(max(model.days - _WEEK, 0) + 1)
            free[:first] = free[first + _WEEK :] = False
        allowed = np.where(free, model.choices[nurses], 1 << state.grid[nurses].astype(np.int64))
        if kind == 2:
            gains = self._gains(nurses[0])
            if len(wanted := np.argwhere(gains > 0)):
                day, shift = random.choice(wanted)
                allowed[0, day] = 1 << shift
        for nurse in nurses.tolist():
            assign_row(state, nurse, np.where(free, self._blank[nurse], state.grid[nurse]))
        for nurse, masks in zip(nurses.tolist(), allowed, strict=True):
            self._replan(nurse, masks)

    def _replan(self, nurse: int, allowed: Ints) -> None:
        """Give a nurse her best row, or where that can't be planned, her best shift day by day."""
        shifts = None
        if nurse not in self._unplannable:
            try:
                prices = self._link_prices(nurse)
                # A little noise breaks ties differently each time.
                prices += self._random.random(prices.shape) * 1e-3
                shifts = self._planners.plan(nurse, prices, allowed).shifts
            except TooIntricateError:
                self._unplannable.add(nurse)
        if shifts is None:
            change_cells(self._state, nurse, self._model.shifts)
        else:
            assign_row(self._state, nurse, shifts)

    def repair(self, nurses: Ints) -> None:
        """Local search among these nurses' rows, until a round brings nothing."""
        state = self._state
        while self._link.running():
            before = state.cost.tolist()
            for nurse in nurses.tolist():
                row, cost = state.grid[nurse].copy(), state.cost.tolist()
                self._replan(nurse, self._model.choices[nurse])
                if state.cost.tolist() > cost:
                    assign_row(state, nurse, row)
                swap_blocks(state, nurse, nurses[: max(_SET_SIZES)], _WEEK)
            offer(self._model, self._link, state)
            if state.cost.tolist() == before:
                break
