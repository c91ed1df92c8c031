"""A row's sequences as a layered graph, in which each path is one way to fill the row."""

from collections.abc import Sequence
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.frame import indices
from solver.segments import starts_of

Int32s = NDArray[np.int32]
MOST_STATES_A_DAY = 20_000


class TooIntricateError(Exception):
    """A row's rules remember more than a table of states can hold."""


class Pattern(NamedTuple):
    tests: tuple[tuple[int, int], ...]
    """Days, each with a mask of shifts."""
    forbidden: bool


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


class _Day:
    """The patterns under way on one day, a bit each."""

    def __init__(self, shifts: list[int]) -> None:
        self.starting = self.ending = self.forbidden = 0
        self.failing = dict.fromkeys(shifts, 0)
        self.pattern_at: dict[int, int] = {}


_Arcs = list[tuple[int, int, int]]
"""For each arc of a state: its shift, the patterns it completes, and the next day's state."""


def build(choices: Sequence[int], patterns: Sequence[Pattern]) -> Automaton:
    layers = _minimised(_explored(days := _days(choices, patterns)))
    state_start = starts_of(np.array([*map(len, layers), 1]))
    arc_counts, arc_end, arc_move, move_start, move_shift, completed = [], [], [], [0], [], []
    for day, layer, next_first in zip(days, layers, state_start[1:].tolist(), strict=False):
        moves: dict[tuple[int, int], int] = {}
        for arcs in layer:
            arc_counts.append(len(arcs))
            arc_end += [next_first + end for _shift, _done, end in arcs]
            arc_move += [moves.setdefault(arc[:2], move_start[-1] + len(moves)) for arc in arcs]
        for (shift, done), move in moves.items():
            move_shift.append(shift)
            completed += [(move, day.pattern_at[bit]) for bit in indices(done)]
        move_start.append(len(move_shift))
    arrays = (
        state_start,
        starts_of(np.array([*arc_counts, 0])),
        arc_end,
        arc_move,
        move_start,
        move_shift,
    )
    graph = Graph(*(np.array(array, dtype=np.int32) for array in arrays))
    return Automaton(graph, np.array(completed, dtype=np.int32).reshape(-1, 2))


def _days(choices: Sequence[int], patterns: Sequence[Pattern]) -> list[_Day]:
    days = [_Day(indices(mask)) for mask in choices]
    spans = sorted((min(p.tests)[0], max(p.tests)[0], index) for index, p in enumerate(patterns))
    busy: list[tuple[int, int]] = []
    free: list[int] = []
    for first, last, index in spans:
        while busy and busy[0][0] < first:
            free.append(heappop(busy)[1])
        bit = free.pop() if free else len(busy)
        heappush(busy, (last, bit))
        days[first].starting |= 1 << bit
        days[last].ending |= 1 << bit
        days[last].forbidden |= patterns[index].forbidden << bit
        days[last].pattern_at[bit] = index
        for day, mask in patterns[index].tests:
            for shift in days[day].failing:
                if not mask >> shift & 1:
                    days[day].failing[shift] |= 1 << bit
    return days


def _explored(days: list[_Day]) -> list[list[_Arcs]]:
    """A state is the set of patterns that have matched so far."""
    layers = []
    states = {0: 0}
    for day in days:
        following: dict[int, int] = {}
        passing = [(shift, ~failing) for shift, failing in day.failing.items()]
        starting, ending, going_on, forbidden = day.starting, day.ending, ~day.ending, day.forbidden
        layers.append(
            [
                [
                    (shift, alive & ending, following.setdefault(alive & going_on, len(following)))
                    for shift, passes in passing
                    if not (alive := (state | starting) & passes) & forbidden
                ]
                for state in states
            ]
        )
        if len(states := following) > MOST_STATES_A_DAY:
            raise TooIntricateError
    return layers


def _minimised(layers: list[list[_Arcs]]) -> list[list[_Arcs]]:
    """Join states with the same future, and drop those with none."""
    renamed = [0]
    for day in reversed(range(len(layers))):
        kinds: dict[tuple[tuple[int, int, int], ...], int] = {}
        futures = (
            tuple([(shift, done, renamed[end]) for shift, done, end in arcs if renamed[end] >= 0])
            for arcs in layers[day]
        )
        renamed = [kinds.setdefault(future, len(kinds)) if future else -1 for future in futures]
        layers[day] = list(map(list, kinds))
    return layers
