"""A row's sequences as a layered graph, in which each path is one way to fill the row."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.frame import Ints
from solver.search.rows.layers import Patterns, advance, as_bits, merge
from solver.segments import owners, starts_of

Int32s = NDArray[np.int32]
MOST_STATES_A_DAY = 20_000


class TooIntricateError(Exception):
    """A row's rules remember more than a table of states can hold."""


class Graph(NamedTuple):
    """States are numbered day by day. An arc makes a move: a shift, and the patterns it ends."""

    state_start: Int32s
    """By day, with a last layer for the one final state."""
    arc_start: Int32s
    """By state."""
    arc_end: Int32s
    arc_move: Int32s
    move_start: Int32s
    """By day."""
    move_shift: Int32s


class Automaton(NamedTuple):
    graph: Graph
    completed: Int32s
    """Pairs of a move and a pattern that it completes."""


def build(choices: Ints, patterns: Patterns) -> Automaton:
    """A state is the set of patterns that have matched so far, until those alike are merged."""
    bits = as_bits(choices, patterns)
    states, explored = np.zeros((1, bits.starting.shape[1]), np.int64), []
    for day, allowed in enumerate(choices.tolist()):
        states, arcs, moves = advance(bits, day, allowed, states)
        if len(states) > MOST_STATES_A_DAY:
            raise TooIntricateError
        explored.append((arcs, moves))

    renamed, layers = np.zeros(1, np.int64), []
    for day, (arcs, moves) in reversed(list(enumerate(explored))):
        renamed, layer = merge(bits, day, arcs, moves, renamed)
        layers.append(layer)
    by_day = list(zip(*reversed(layers), strict=True))
    arc_count, arc_end, arc_move, move_shift, ending_move, ended = map(np.concatenate, by_day)
    state_start, arc_start, _, move_start, ending_start, _ = (
        starts_of(np.array([*map(len, arrays)])) for arrays in by_day
    )
    arc_day = owners(arc_start)
    graph = (
        np.append(state_start, state_start[-1] + 1),
        starts_of(np.append(arc_count, 0)),
        arc_end + state_start[arc_day + 1],
        arc_move + move_start[arc_day],
        move_start,
        move_shift,
    )
    return Automaton(
        Graph(*(array.astype(np.int32) for array in graph)),
        np.stack([ending_move + move_start[owners(ending_start)], ended], axis=1).astype(np.int32),
    )
