"""All that one nurse's own rules say, arranged for planning her row."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.frame import Ints
from solver.search.guide import Floats
from solver.search.model import Model
from solver.search.rows.automaton import Automaton, Graph, TooIntricateError, build
from solver.search.rows.layers import Patterns
from solver.segments import gather, grouped, owners, starts_of

_MOST_AMOUNTS = 3_000_000


class Row(NamedTuple):
    """A sum of one match is a cost on moves. Any longer sum is a tally, priced at the end."""

    graph: Graph
    move_cost: Floats
    """Infinite where forbidden."""
    amount: NDArray[np.int16]
    """Moves by tallies."""
    penalty_zero: Ints
    """For each tally, where in `penalty` the cost of a total of 0 stands."""
    penalty: Floats
    # The planner learns these from one call to the next.
    multiplier: Floats
    stride: Floats
    """Each multiplier's last step, with its sign."""
    pressure: Floats
    """How often each tally has spoilt a plan that left it out."""


class RowBuilder:
    """Nurses with the same sequence rules share an automaton."""

    def __init__(self, model: Model, weights: Floats) -> None:
        """`weights` are by bound, and infinite for those that must hold."""
        self._model, self._weights = model, weights
        self._order, self._start = grouped(model.sum_nurse + 1, model.nurses + 1)
        self._automata: dict[bytes, Automaton] = {}

    def row(self, nurse: int) -> Row:
        model = self._model
        sums = self._order[self._start[nurse + 1] : self._start[nurse + 2]]
        matches, match_start = gather(model.match_start, sums)
        owner = owners(match_start)
        is_tally = (np.diff(match_start) > 1) | (self._costs(sums, np.zeros_like(sums)) > 0)
        coefficient = model.coefficient[matches]
        cost = np.where(is_tally, 0, self._costs(sums, coefficient[match_start[:-1]]))[owner]
        is_long = model.test_start[matches + 1] - model.test_start[matches] > 1
        long, short = np.flatnonzero(is_long), np.flatnonzero(~is_long)
        graph, completed = self._automaton(nurse, matches[long], np.isinf(cost[long]))

        tests = model.test_start[matches[short]]
        moves, move_start = gather(
            graph.move_start.astype(np.int64), model.test_cell[tests] % model.days
        )
        asked = owners(move_start)
        holds = model.test_mask[tests][asked] >> graph.move_shift[moves] & 1 > 0
        move = np.concatenate([completed[:, 0], moves[holds]])
        match = np.concatenate([long[completed[:, 1]], short[asked[holds]]])

        tallies, tally_of = np.flatnonzero(is_tally), starts_of(is_tally)[owner]
        if len(graph.move_shift) * len(tallies) > _MOST_AMOUNTS:
            raise TooIntricateError
        grain = np.gcd.reduceat(np.abs(coefficient), match_start[:-1]) if len(sums) else sums
        steps = coefficient // grain[owner]
        amount = np.zeros((len(graph.move_shift), len(tallies)), dtype=np.int16)
        counted = is_tally[owner[match]]
        np.add.at(amount, (move[counted], tally_of[match[counted]]), steps[match[counted]])
        move_cost = np.bincount(move, cost[match], len(graph.move_shift)).astype(np.float64)
        penalty_zero, penalty = self._penalties(graph, amount, sums[tallies], grain[tallies])
        return Row(graph, move_cost, amount, penalty_zero, penalty, *np.zeros((3, len(tallies))))

    def _costs(self, sums: Ints, totals: Ints) -> Floats:
        """What each of `sums` costs at its total."""
        model = self._model
        bounds, start = gather(model.bound_start, sums)
        owner = owners(start)
        units = -(
            -(model.sign[bounds] * (totals[owner] - model.value[bounds])) // model.unit[bounds]
        )
        broken = units > 0
        costs = units[broken] * self._weights[bounds[broken]]
        return np.bincount(owner[broken], costs, len(sums)).astype(np.float64)

    def _penalties(
        self, graph: Graph, amount: NDArray[np.int16], sums: Ints, grain: Ints
    ) -> tuple[Ints, Floats]:
        if not amount.size:
            return np.zeros(len(sums), dtype=np.int64), np.zeros(1)
        least = np.minimum.reduceat(amount, graph.move_start[:-1]).sum(axis=0, dtype=np.int64)
        most = np.maximum.reduceat(amount, graph.move_start[:-1]).sum(axis=0, dtype=np.int64)
        start = starts_of(most - least + 1)
        zero, tally = start[:-1] - least, owners(start)
        return zero, self._costs(sums[tally], (np.arange(start[-1]) - zero[tally]) * grain[tally])

    def _automaton(self, nurse: int, matches: Ints, forbidden: NDArray[np.bool_]) -> Automaton:
        model = self._model
        tests, start = gather(model.test_start, matches)
        days, masks = model.test_cell[tests] % model.days, model.test_mask[tests]
        key = b"|".join(
            array.tobytes() for array in (model.choices[nurse], start, days, masks, forbidden)
        )
        if key not in self._automata:
            patterns = Patterns(start, days, masks, forbidden)
            self._automata[key] = build(model.choices[nurse], patterns)
        return self._automata[key]
