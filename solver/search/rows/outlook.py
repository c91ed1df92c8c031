"""The least cost from every state to the end of a row, with some of its tallies counted exactly.

A state's costs are one vector, indexed by those tallies. The first is the major index, kept only
over the band of totals that can both be reached and end well. The others are packed into a minor
index, with infinite padding after each. So an arc is one shifted pass over a vector.
"""

from typing import NamedTuple

import numpy as np

from solver.frame import Ints
from solver.search.compiled import kernel
from solver.search.guide import Floats
from solver.search.rows.row import Row
from solver.search.rows.survey import Survey

_FAR = 1 << 30


class Spans(NamedTuple):
    """For each tally, in totals counted from the least possible."""

    first: Ints
    """The first total whose cost is finite."""
    last: Ints
    leap: Ints
    """The most that one move adds."""


class Outlook(NamedTuple):
    cost: Floats
    """By move, as in the survey but with the multipliers' charges."""
    major: Ints
    """By move: what it adds to the major index."""
    minor: Ints
    low: Ints
    """By state: the band of the major index."""
    high: Ints
    origin: Ints
    """By state: where in `values` its vector would have the index 0."""
    width: int
    """The size of the minor index."""
    values: Floats


@kernel
def spans(row: Row, open_part: Survey) -> Spans:
    least, most = open_part.least_left, open_part.most_left
    tallies = least.shape[1]
    first, last, leap = (
        np.zeros(tallies, np.int64),
        np.zeros(tallies, np.int64),
        np.zeros(tallies, np.int64),
    )
    for tally in range(tallies):
        zero = row.penalty_zero[tally] + least[0, tally]
        last[tally] = most[0, tally] - least[0, tally]
        while last[tally] >= 0 and row.penalty[zero + last[tally]] == np.inf:
            last[tally] -= 1
        while first[tally] <= last[tally] and row.penalty[zero + first[tally]] == np.inf:
            first[tally] += 1
        for day in range(len(least) - 1):
            spread = (
                most[day, tally] - most[day + 1, tally] - least[day, tally] + least[day + 1, tally]
            )
            leap[tally] = max(leap[tally], spread)
    return Spans(first, last, leap)


@kernel
def _bands(open_part: Survey, major: Ints, first: int, last: int) -> tuple[Ints, Ints]:
    start, end, move = open_part.arc_start, open_part.arc_end, open_part.arc_move
    states = len(start) - 1
    low, high = np.full(states, _FAR), np.full(states, -_FAR)
    low[-1], high[-1] = first, last
    for state in range(states - 2, -1, -1):
        for arc in range(start[state], start[state + 1]):
            low[state] = min(low[state], low[end[arc]] - major[move[arc]])
            high[state] = max(high[state], high[end[arc]] - major[move[arc]])
    least, most = np.full(states, _FAR), np.full(states, -_FAR)
    least[0] = most[0] = 0
    for state in range(states):
        low[state], high[state] = max(low[state], least[state]), min(high[state], most[state])
        if low[state] <= high[state]:
            for arc in range(start[state], start[state + 1]):
                least[end[arc]] = min(least[end[arc]], low[state] + major[move[arc]])
                most[end[arc]] = max(most[end[arc]], high[state] + major[move[arc]])
    return low, high


@kernel
def _minor_costs(row: Row, open_part: Survey, reach: Spans, exact: Ints) -> Floats:
    """What each minor index costs at the end of the row."""
    costs = np.zeros(1)
    for tally in exact[1:]:
        zero = row.penalty_zero[tally] + open_part.least_left[0, tally]
        wider = np.full((reach.last[tally] + 1 + reach.leap[tally]) * len(costs), np.inf)
        for index in range((reach.last[tally] + 1) * len(costs)):
            wider[index] = costs[index % len(costs)] + row.penalty[zero + index // len(costs)]
        costs = wider
    return costs


@kernel
def _padding(reach: Spans, exact: Ints, width: int) -> Ints:
    """The minor indices that lie past some tally's last total."""
    padding = np.empty(width, np.int64)
    count = 0
    for index in range(width):
        rest = index
        for tally in exact[1:]:
            rest, total = divmod(rest, reach.last[tally] + 1 + reach.leap[tally])
            if total > reach.last[tally]:
                padding[count] = index
                count += 1
                break
    return padding[:count]


@kernel
def _moves(
    row: Row, open_part: Survey, reach: Spans, exact: Ints, loose: Ints
) -> tuple[Floats, Ints, Ints]:
    cost, least = open_part.cost.copy(), open_part.least_left
    major, minor = np.zeros(len(cost), np.int64), np.zeros(len(cost), np.int64)
    for day in range(len(least) - 1):
        for move in range(row.graph.move_start[day], row.graph.move_start[day + 1]):
            if cost[move] == np.inf:
                continue
            for tally in loose:
                cost[move] += row.multiplier[tally] * row.amount[move, tally]
            for place in range(len(exact) - 1, -1, -1):
                tally = exact[place]
                added = row.amount[move, tally] - least[day, tally] + least[day + 1, tally]
                if place == 0:
                    major[move] = added
                else:
                    minor[move] = minor[move] * (reach.last[tally] + 1 + reach.leap[tally]) + added
    return cost, major, minor


@kernel
def outlook(
    row: Row, open_part: Survey, reach: Spans, exact: Ints, loose: Ints, space: Floats
) -> Outlook:
    """Count the `exact` tallies, and charge the `loose` ones at their multipliers."""
    cost, major, minor = _moves(row, open_part, reach, exact, loose)
    first, last = (reach.first[exact[0]], reach.last[exact[0]]) if len(exact) else (0, 0)
    low, high = _bands(open_part, major, first, last)
    minor_costs = _minor_costs(row, open_part, reach, exact)
    width = len(minor_costs)
    padding = _padding(reach, exact, width)
    origin = np.zeros(len(low), np.int64)
    size = 0
    for state in range(len(low)):
        if low[state] <= high[state]:
            origin[state] = size - low[state] * width
            size += (high[state] + 1 - low[state]) * width
    values = space if size + width <= len(space) else np.empty(size + width)

    for total in range(low[-1], high[-1] + 1):
        final = 0.0
        if len(exact):
            final = row.penalty[
                row.penalty_zero[exact[0]] + open_part.least_left[0, exact[0]] + total
            ]
        for index in range(width):
            values[origin[-1] + total * width + index] = final + minor_costs[index]
    for state in range(len(low) - 2, -1, -1):
        if low[state] > high[state]:
            continue
        here = origin[state]
        # Unsigned indices spare the check for negative ones, which lets these loops vectorise.
        base = np.uint64(here + low[state] * width)
        for index in range(np.uint64((high[state] + 1 - low[state]) * width)):
            values[base + np.uint64(index)] = np.inf
        for arc in range(open_part.arc_start[state], open_part.arc_start[state + 1]):
            end, move = open_part.arc_end[arc], open_part.arc_move[arc]
            since = max(low[state], low[end] - major[move])
            until = min(high[state], high[end] - major[move]) + 1
            if since >= until:
                continue
            target = np.uint64(here + since * width)
            source = np.uint64(origin[end] + (since + major[move]) * width + minor[move])
            step = cost[move]
            for index in range(np.uint64((until - since) * width)):
                offset = np.uint64(index)
                through, known = values[source + offset] + step, values[target + offset]
                values[target + offset] = through if through < known else known
        for total in range(low[state], high[state] + 1):
            for index in padding:
                values[here + total * width + index] = np.inf
    return Outlook(cost, major, minor, low, high, origin, width, values)
