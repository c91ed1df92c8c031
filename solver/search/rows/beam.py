"""A forward search along an outlook, which counts the tallies that the outlook left loose."""

from typing import NamedTuple

import numpy as np

from solver.frame import Ints
from solver.search.compiled import kernel
from solver.search.guide import Floats
from solver.search.rows.outlook import Outlook
from solver.search.rows.row import Row
from solver.search.rows.survey import Survey

TOLERANCE = 1e-6


class Regret(NamedTuple):
    """By how much each loose tally's true penalty exceeds its multiplier's linear charge."""

    rebate: float
    """What makes the charges a lower bound on the penalties, all tallies together."""
    exact: Floats
    """Laid out like `Row.penalty`."""
    nearest: Floats
    """The least regret at a total, or any further from the tally's `ideal`."""
    ideal: Ints


@kernel
def regrets(row: Row, open_part: Survey, loose: Ints) -> Regret:
    exact, nearest = np.empty(len(row.penalty)), np.empty(len(row.penalty))
    ideal = np.zeros(len(row.multiplier), np.int64)
    rebate = 0.0
    for tally in loose:
        zero = row.penalty_zero[tally]
        first, last = zero + open_part.least_left[0, tally], zero + open_part.most_left[0, tally]
        best = first
        for place in range(first, last + 1):
            exact[place] = row.penalty[place] - row.multiplier[tally] * (place - zero)
            if exact[place] < exact[best]:
                best = place
        floor = exact[best]
        rebate -= floor
        ideal[tally] = best
        for place in range(first, last + 1):
            exact[place] -= floor
            nearest[place] = (
                exact[place] if place == first else min(exact[place], nearest[place - 1])
            )
        for place in range(last, best, -1):
            nearest[place] = (
                exact[place] if place == last else min(exact[place], nearest[place + 1])
            )
    return Regret(rebate, exact, nearest, ideal)


@kernel
def _threshold(values: Floats, count: int, rank: int) -> float:
    """The `rank`-th smallest of the first `count` values, by quickselect on a copy."""
    items = values[:count].copy()
    left, right = 0, count - 1
    while left < right:
        pivot, i, j = items[rank], left, right
        while i <= j:
            while items[i] < pivot:
                i += 1
            while items[j] > pivot:
                j -= 1
            if i <= j:
                items[i], items[j] = items[j], items[i]
                i, j = i + 1, j - 1
        left, right = (i if j < rank else left), (j if rank < i else right)
    return float(items[rank])


@kernel
def beam(
    row: Row,
    open_part: Survey,
    ahead: Outlook,
    loose: Ints,
    regret: Regret,
    width: int,
    cutoff: float,
    path: Ints,
) -> tuple[float, float]:
    """Write the moves of a row that costs less than `cutoff` to `path`.

    Gives its cost, or infinity if none was found, and the least that any dropped row could cost.
    """
    days, count = len(path), len(loose)
    parent, via = np.empty((days, width), np.int32), np.empty((days, width), np.int32)
    # A label is a state, the outlook's major and minor index, and then each loose tally's place.
    labels, next_labels = (
        np.zeros((width, 3 + count), np.int64),
        np.zeros((width, 3 + count), np.int64),
    )
    spent, next_spent = np.full(width, -regret.rebate), np.empty(width)
    for slot in range(count):
        labels[0, 3 + slot] = row.penalty_zero[loose[slot]]
    room = width * 64
    child_parent, child_arc = np.empty(room, np.int32), np.empty(room, np.int32)
    child_key, child_promise = np.empty(room, np.int64), np.empty(room)
    slots = np.empty(4 * room, np.int32)
    alive, lowest_dropped, best = 1, cutoff, np.inf
    for day in range(days):
        expected = 0
        for label in range(alive):
            expected += (
                open_part.arc_start[labels[label, 0] + 1] - open_part.arc_start[labels[label, 0]]
            )
        size = 4
        while size < 2 * expected:
            size *= 2
        slots[:size] = -1
        children = 0
        for label in range(alive):
            state = labels[label, 0]
            for arc in range(open_part.arc_start[state], open_part.arc_start[state + 1]):
                end, move = open_part.arc_end[arc], open_part.arc_move[arc]
                major, minor = (
                    labels[label, 1] + ahead.major[move],
                    labels[label, 2] + ahead.minor[move],
                )
                if not ahead.low[end] <= major <= ahead.high[end]:
                    continue
                key = ahead.origin[end] + major * ahead.width + minor
                promise = spent[label] + ahead.cost[move] + ahead.values[key]
                if promise >= cutoff:
                    continue
                for slot in range(count):
                    tally = loose[slot]
                    place = labels[label, 3 + slot] + row.amount[move, tally]
                    least = place + open_part.least_left[day + 1, tally]
                    most = place + open_part.most_left[day + 1, tally]
                    if least == most:
                        promise += regret.exact[least]
                    else:
                        promise += regret.nearest[min(max(regret.ideal[tally], least), most)]
                    key = key * 1_000_003 + place
                if promise >= cutoff:
                    continue
                slot = (key * 0x2545F4914F6CDD1D >> 32) & (size - 1)
                while slots[slot] >= 0 and child_key[slots[slot]] != key:
                    slot = (slot + 1) & (size - 1)
                if slots[slot] < 0:
                    slots[slot] = children
                    children += 1
                elif child_promise[slots[slot]] <= promise:
                    continue
                child = slots[slot]
                child_parent[child], child_arc[child] = label, arc
                child_key[child], child_promise[child] = key, promise

        keep = width if day < days - 1 else 1
        bar = _threshold(child_promise, children, keep) if children > keep else np.inf
        if day < days - 1:
            lowest_dropped = min(lowest_dropped, bar)
        ties = keep
        for child in range(children):
            ties -= child_promise[child] < bar
        alive = 0
        for child in range(children):
            if child_promise[child] > bar or (child_promise[child] == bar and not ties):
                continue
            ties -= child_promise[child] == bar
            label, move = child_parent[child], open_part.arc_move[child_arc[child]]
            parent[day, alive], via[day, alive] = label, move
            next_spent[alive] = spent[label] + ahead.cost[move]
            next_labels[alive, 0] = open_part.arc_end[child_arc[child]]
            next_labels[alive, 1] = labels[label, 1] + ahead.major[move]
            next_labels[alive, 2] = labels[label, 2] + ahead.minor[move]
            for slot in range(count):
                next_labels[alive, 3 + slot] = (
                    labels[label, 3 + slot] + row.amount[move, loose[slot]]
                )
            best = child_promise[child]
            alive += 1
        if not alive:
            return np.inf, lowest_dropped
        labels, next_labels, spent, next_spent = next_labels, labels, next_spent, spent
    label = 0
    for day in range(days - 1, -1, -1):
        path[day], label = via[day, label], parent[day, label]
    return best, lowest_dropped
