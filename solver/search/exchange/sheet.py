"""A roster with each row's way through the book, and the totals of its links."""

from typing import NamedTuple

import numpy as np

from solver.frame import Grid, Ints
from solver.search.columns.links import Links
from solver.search.compiled import kernel
from solver.search.exchange.book import LANE_BITS, LANES, NO_TALLIES, Book
from solver.search.guide import Floats
from solver.search.model import Model


class Sheet(NamedTuple):
    grid: Grid
    # By nurse and day, as each day begins, with one more for the end.
    state: Ints
    spent: Floats
    tallies: Ints
    own_cost: Floats
    """By nurse."""
    total: Floats
    """By link."""


def sheet_of(model: Model, book: Book, grid: Grid) -> Sheet:
    """No row of `grid` may take a forbidden step."""
    shape = model.nurses, model.days + 1
    sheet = Sheet(
        grid=grid.copy(),
        state=np.zeros(shape, np.int64),
        spent=np.zeros(shape),
        tallies=np.full((*shape, book.move_tallies.shape[1]), NO_TALLIES),
        own_cost=np.zeros(model.nurses),
        total=model.totals(grid)[model.sum_nurse < 0].astype(np.float64),
    )
    for nurse in range(model.nurses):
        retrace(book, sheet, nurse)
    return sheet


@kernel
def lanes_cost(penalty: Floats, zero: Ints, nurse: int, word: int, lanes: int) -> float:
    """What the tallies in one of a nurse's words cost."""
    cost = 0.0
    for lane in range(LANES):
        total = lanes >> LANE_BITS * lane & (1 << LANE_BITS) - 1
        cost += penalty[zero[nurse, LANES * word + lane] + total]
    return cost


@kernel
def retrace(book: Book, sheet: Sheet, nurse: int) -> float:
    """Follow a row that has changed, and say how much more it costs by her own rules."""
    grid, state, spent, tallies, own_cost, _total = sheet
    days, words = grid.shape[1], tallies.shape[2]
    state[nurse, 0] = book.first_state[nurse]
    for day in range(days):
        state[nurse, day + 1] = book.step[state[nurse, day], grid[nurse, day], 0]
        move = book.step[state[nurse, day], grid[nurse, day], 1]
        spent[nurse, day + 1] = spent[nurse, day] + book.move_cost[move]
        for word in range(words):
            tallies[nurse, day + 1, word] = (
                tallies[nurse, day, word] + book.move_tallies[move, word]
            )
    before, own_cost[nurse] = own_cost[nurse], spent[nurse, days]
    for word in range(words):
        own_cost[nurse] += lanes_cost(
            book.penalty, book.penalty_zero, nurse, word, tallies[nurse, days, word]
        )
    return float(own_cost[nurse] - before)


@kernel
def relink(links: Links, total: Floats, cell: int, old: int, new: int) -> float:
    """Count a cell as shift `new` and not `old`, and say how much more the links cost.

    `cell` is where its shifts begin in `links.entry_start`.
    """
    rise = 0.0
    for place, sign in ((cell + old, -1.0), (cell + new, 1.0)):
        for entry in range(links.entry_start[place], links.entry_start[place + 1]):
            link = links.entry_link[entry]
            before = total[link]
            total[link] = after = before + sign * links.entry_amount[entry]
            rise += links.slope[link] * (after - before)
            for hinge in range(links.hinge_start[link], links.hinge_start[link + 1]):
                at = links.hinge[hinge]
                rise += links.rise[hinge] * (max(after - at, 0.0) - max(before - at, 0.0))
    return rise


@kernel
def link_prices(links: Links, sheet: Sheet, nurse: int, shifts: int) -> Floats:
    """By day and shift: how much more the links would cost with that one cell of hers changed."""
    days = sheet.grid.shape[1]
    prices = np.empty((days, shifts))
    for day in range(days):
        cell, held = (nurse * days + day) * shifts, sheet.grid[nurse, day]
        for shift in range(shifts):
            prices[day, shift] = relink(links, sheet.total, cell, held, shift)
            relink(links, sheet.total, cell, shift, held)
    return prices
