"""The part of a row's graph that is open at given prices, and what its tallies can reach there."""

from typing import NamedTuple

import numpy as np

from solver.frame import Ints
from solver.search.compiled import kernel
from solver.search.guide import Floats
from solver.search.rows.automaton import Int32s
from solver.search.rows.row import Row


class Survey(NamedTuple):
    cost: Floats
    """By move, price included; infinite unless it lies on a whole path."""
    arc_start: Int32s
    """By state, into the open arcs. A state on no whole path has none."""
    arc_end: Int32s
    arc_move: Int32s
    least_left: Ints
    """Days by tallies: the least that this day and the later ones add."""
    most_left: Ints


@kernel
def _open_arcs(row: Row, cost: Floats) -> tuple[Int32s, Int32s, Int32s]:
    graph = row.graph
    states = len(graph.arc_start) - 1
    reached = np.zeros(states, np.bool_)
    reached[0] = True
    count = 0
    for state in range(states):
        if reached[state]:
            for arc in range(graph.arc_start[state], graph.arc_start[state + 1]):
                if cost[graph.arc_move[arc]] < np.inf:
                    reached[graph.arc_end[arc]] = True
                    count += 1
    start, end, move = (
        np.empty(states + 1, np.int32),
        np.empty(count, np.int32),
        np.empty(count, np.int32),
    )
    start[states] = start[states - 1] = count
    for state in range(states - 2, -1, -1):
        if reached[state]:
            for arc in range(graph.arc_start[state], graph.arc_start[state + 1]):
                if cost[graph.arc_move[arc]] < np.inf and reached[graph.arc_end[arc]]:
                    count -= 1
                    end[count], move[count] = graph.arc_end[arc], graph.arc_move[arc]
            reached[state] = count < start[state + 1]
        start[state] = count
    return start, end, move


@kernel
def survey(row: Row, price: Floats, allowed: Ints) -> Survey:
    """`price` is by day and shift; `allowed` is a mask of shifts by day."""
    graph = row.graph
    days, tallies = len(allowed), row.amount.shape[1]
    cost = np.empty(len(row.move_cost))
    for day in range(days):
        for move in range(graph.move_start[day], graph.move_start[day + 1]):
            shift = graph.move_shift[move]
            cost[move] = (
                row.move_cost[move] + price[day, shift] if allowed[day] >> shift & 1 else np.inf
            )
    arc_start, arc_end, arc_move = _open_arcs(row, cost)
    used = np.zeros(len(cost), np.bool_)
    for arc in range(arc_start[0], arc_start[-1]):
        used[arc_move[arc]] = True
    least, most = np.zeros((days + 1, tallies), np.int64), np.zeros((days + 1, tallies), np.int64)
    for day in range(days - 1, -1, -1):
        first = True
        for move in range(graph.move_start[day], graph.move_start[day + 1]):
            if not used[move]:
                cost[move] = np.inf
                continue
            for tally in range(tallies):
                amount = row.amount[move, tally]
                if first or amount + least[day + 1, tally] < least[day, tally]:
                    least[day, tally] = amount + least[day + 1, tally]
                if first or amount + most[day + 1, tally] > most[day, tally]:
                    most[day, tally] = amount + most[day + 1, tally]
            first = False
    return Survey(cost, arc_start, arc_end, arc_move, least, most)
