"""The best way for two nurses to trade shifts, day by day: a compiled branch and bound.

A trade keeps each day's shifts and changes only who has them. Each cell holds a mask of the shifts
that it may still get, and each sum the least and most that it may still reach, so a branch is left
as soon as what it is certain to cost is too much.
"""

from typing import NamedTuple

import numpy as np

from solver.explain.tables import masks_of
from solver.frame import Grid, Ints
from solver.search.compiled import kernel
from solver.search.model import Model
from solver.segments import grouped, segment_sums

_TIERS = 3
_OPEN, _TRADED, _KEPT = range(3)
"""A day's states, in the order in which they are tried."""
_MOST_STEPS = 3000


class Board(NamedTuple):
    masks: Ints
    """By cell."""
    cost: Ints
    """What is certain in each tier, without the model's offset."""
    test_start: Ints
    """By cell."""
    tests: Ints
    """A row for each: its mask and its match."""
    matches: Ints
    """A row for each: tests that can't hold, tests that may fail, coefficient and sum."""
    sums: Ints
    """A row for each: its least and most, and its first bound and the one after its last."""
    bounds: Ints
    """A row for each, with the fields of `Bound`."""


def board_of(model: Model, grid: Grid) -> Board:
    """`model` has the three tiers as its first levels, and no other costs."""
    order, test_start = grouped(model.test_cell, model.choices.size)
    fails = model.test_mask >> grid.ravel()[model.test_cell] & 1 == 0
    failing, totals = segment_sums(fails, model.test_start), model.totals(grid)
    return Board(
        masks=masks_of(grid).ravel(),
        cost=np.subtract(model.rank(grid), model.offset)[:_TIERS],
        test_start=test_start,
        tests=np.stack([model.test_mask[order], model.test_match[order]], axis=1),
        matches=np.stack([failing, failing, model.coefficient, model.match_sum], axis=1),
        sums=np.stack([totals, totals, model.bound_start[:-1], model.bound_start[1:]], axis=1),
        bounds=np.stack([model.sign, model.value, model.unit, model.weight, model.level], axis=1),
    )


@kernel
def _allow(board: Board, cells: Ints, masks: Ints) -> None:
    """Let each of `cells` hold just the shifts in its mask."""
    held, cost, test_start, tests, matches, sums, bounds = board
    for place in range(len(cells)):
        cell, new = cells[place], masks[place]
        old, held[cell] = held[cell], new
        if old == new:
            continue
        for test in range(test_start[cell], test_start[cell + 1]):
            mask, match = tests[test, 0], tests[test, 1]
            for side, rise in enumerate(
                ((new & mask == 0) - (old & mask == 0), (new & ~mask != 0) - (old & ~mask != 0))
            ):
                matches[match, side] += rise
                if rise == 0 or matches[match, side] != (rise > 0):
                    continue
                amount, owner = matches[match, 2], matches[match, 3]
                end = int(side == (amount < 0))
                before = sums[owner, end]
                sums[owner, end] = after = before - rise * amount
                for bound in range(sums[owner, 2], sums[owner, 3]):
                    sign, value, unit = bounds[bound, 0], bounds[bound, 1], bounds[bound, 2]
                    if end == (sign < 0):
                        was, now = max(sign * (before - value), 0), max(sign * (after - value), 0)
                        units = now - was if unit == 1 else -was // unit - -now // unit
                        cost[bounds[bound, 4]] += units * bounds[bound, 3]


@kernel
def trade(board: Board, cells: Ints, choices: Ints, prices: Ints, most: Ints, rate: int) -> bool:
    """Trade on the days that give the least `prices` + `rate` × soft. True if on any.

    `cells` has the two nurses' cells for each day, and `prices` are by cell and shift.
    No tier may come to cost more than `most`.
    """
    spots, ways = np.empty_like(cells), np.empty((len(cells), 3, 2), dtype=np.int64)
    days, gains = 0, np.empty(len(cells), dtype=np.int64)
    for day in range(len(cells)):
        gains[days], possible = 0, True
        for side in range(2):
            spots[days, side] = cell = cells[day, side]
            ways[days, _KEPT, side] = old = board.masks[cell]
            ways[days, _TRADED, side] = new = board.masks[cells[day, 1 - side]]
            ways[days, _OPEN, side] = old | new
            gains[days] += prices[cell, int(np.log2(old))] - prices[cell, int(np.log2(new))]
            possible = possible and old != new and choices[cell] & new > 0
        days += possible

    best, cost = rate * board.cost[2], board.cost
    hoped = np.zeros(days + 1, dtype=np.int64)
    for day in range(days - 1, -1, -1):
        hoped[day] = hoped[day + 1] + max(gains[day], 0)
        _allow(board, spots[day], ways[day, _OPEN])
    chosen, tried = np.full(days, _KEPT), np.full(days, _OPEN)
    gained, day = np.zeros(days + 1, dtype=np.int64), 0
    for _ in range(_MOST_STEPS):
        if not 0 <= day < days:
            break
        tried[day] = way = (tried[day] + 1) % 3
        _allow(board, spots[day], ways[day, way])
        if way == _OPEN:
            day -= 1
            continue
        gained[day + 1] = gained[day] + gains[day] * (way == _TRADED)
        least = rate * cost[2] - gained[day + 1] - hoped[day + 1]
        if least >= best or cost[0] > most[0] or cost[1] > most[1] or cost[2] > most[2]:
            continue
        if day + 1 < days:
            day += 1
        else:
            best, chosen = least, tried.copy()
    for day in range(days):
        _allow(board, spots[day], ways[day, chosen[day]])
    return bool((chosen == _TRADED).any())
