"""Every nurse's automaton in one table, in which a day of a row is one look-up."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.frame import Ints
from solver.search.guide import Floats
from solver.search.rows.automaton import Int32s, TooIntricateError
from solver.search.rows.row import Row
from solver.segments import owners, starts_of

LANES, LANE_BITS = 4, 16
"""Tallies are packed side by side into words, so that one addition counts several."""
_MIDDLE = 1 << LANE_BITS - 1
NO_TALLIES = int(np.full(LANES, _MIDDLE, np.uint16).view(np.int64)[0])
"""Each lane starts halfway up, so that a negative total borrows nothing from the next."""
_MOST_STEPS = 8_000_000


class Book(NamedTuple):
    first_state: Ints
    """By nurse."""
    step: Int32s
    """By state and shift: the next state and the move, or -1 for both if that is forbidden."""
    move_cost: Floats
    move_tallies: Ints
    """Moves by words."""
    penalty_zero: Ints
    """Nurses by tallies: where in `penalty` the cost of a lane that holds 0 stands."""
    penalty: Floats


def book_of(rows: Sequence[Row], shifts: int) -> Book:
    states, moves, penalties = (
        starts_of(np.array(sizes))
        for sizes in zip(
            *((len(r.graph.arc_start) - 1, len(r.move_cost), len(r.penalty)) for r in rows),
            strict=True,
        )
    )
    if states[-1] * shifts > _MOST_STEPS or any(_overflows(row) for row in rows):
        raise TooIntricateError
    words = max(-(-len(row.penalty_zero) // LANES) for row in rows)
    step = np.full((states[-1], shifts, 2), -1, np.int32)
    amount = np.zeros((moves[-1], words * LANES), np.int64)
    # A lane that a nurse doesn't use points at a last penalty of 0.
    zero = np.full((len(rows), words * LANES), penalties[-1])
    for nurse, row in enumerate(rows):
        graph, tallies = row.graph, len(row.penalty_zero)
        is_open = np.isfinite(row.move_cost[graph.arc_move])
        state, move = owners(graph.arc_start.astype(np.int64))[is_open], graph.arc_move[is_open]
        step[states[nurse] + state, graph.move_shift[move]] = np.stack(
            [states[nurse] + graph.arc_end[is_open], moves[nurse] + move], axis=1
        )
        amount[moves[nurse] : moves[nurse + 1], :tallies] = row.amount
        zero[nurse, :tallies] = penalties[nurse] + row.penalty_zero
    lanes = amount.reshape(len(amount), words, LANES) << LANE_BITS * np.arange(LANES)
    return Book(
        first_state=states[:-1],
        step=step,
        move_cost=np.concatenate([row.move_cost for row in rows]),
        move_tallies=lanes.sum(axis=2),
        penalty_zero=zero - _MIDDLE,
        penalty=np.concatenate([*(row.penalty for row in rows), [0.0]]),
    )


def _overflows(row: Row) -> bool:
    most_by_day = np.maximum.reduceat(np.abs(row.amount), row.graph.move_start[:-1])
    return bool((most_by_day.sum(axis=0) >= _MIDDLE).any())
