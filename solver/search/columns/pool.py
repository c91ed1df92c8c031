"""Adding and removing the master's columns, and the prices at which new ones are sought."""

import numpy as np

from solver.frame import Bools, Grid
from solver.search.columns.links import Links
from solver.search.columns.master import Master, link_cost, reduced_cost, set_weight
from solver.search.compiled import kernel
from solver.search.guide import Floats


@kernel
def price_cells(
    master: Master, links: Links, nurse: int, free: Bools, marginal: bool, prices: Floats
) -> float:
    """Price a nurse's cells, and give the cost of her cheapest column.

    Prices are the duals. For a nurse with no column they can be `marginal`: what a cell adds.
    """
    days, shifts = prices.shape
    for day in range(days):
        for shift in range(shifts):
            place = (nurse * days + day) * shifts + shift
            price = 0.0
            for entry in range(
                links.entry_start[place], links.entry_start[place + 1] if free[day] else 0
            ):
                link, amount = links.entry_link[entry], links.entry_amount[entry]
                if marginal:
                    total = master.total[link]
                    price += link_cost(links, link, total + amount) - link_cost(links, link, total)
                else:
                    price += master.price[link] * amount
            prices[day, shift] = price
    least = np.inf
    for column in range(master.columns[nurse]):
        least = min(least, reduced_cost(master, nurse, column))
    return least


@kernel
def _remove(master: Master, nurse: int, column: int) -> None:
    set_weight(master, nurse, column, 0.0)
    master.columns[nurse] -= 1
    last = master.columns[nurse]
    master.own_cost[nurse, column] = master.own_cost[nurse, last]
    master.weight[nurse, column] = master.weight[nurse, last]
    master.length[nurse, column] = master.length[nurse, last]
    for day in range(master.shifts.shape[2]):
        master.shifts[nurse, column, day] = master.shifts[nurse, last, day]
    for entry in range(master.length[nurse, last]):
        master.link[nurse, column, entry] = master.link[nurse, last, entry]
        master.amount[nurse, column, entry] = master.amount[nurse, last, entry]


@kernel
def _normalise(master: Master, nurse: int) -> None:
    whole = 0.0
    for column in range(master.columns[nurse]):
        whole += master.weight[nurse, column]
    for column in range(master.columns[nurse]):
        share = master.weight[nurse, column] / whole if whole > 1e-9 else 1 / master.columns[nurse]
        set_weight(master, nurse, column, share)


@kernel
def _make_room(master: Master, nurse: int, spare: int) -> None:
    """Keep at most `spare` unused columns, the cheapest, and leave a place for one more."""
    for _ in range(master.columns[nurse]):
        unused, dearest, lightest, most = 0, 0, 0, -np.inf
        for column in range(master.columns[nurse]):
            if master.weight[nurse, column] < master.weight[nurse, lightest]:
                lightest = column
            if master.weight[nurse, column] == 0:
                unused += 1
                cost = reduced_cost(master, nurse, column)
                if cost > most:
                    dearest, most = column, cost
        if unused <= spare and master.columns[nurse] < master.weight.shape[1]:
            return
        _remove(master, nurse, dearest if unused else lightest)


@kernel
def add(
    master: Master, links: Links, nurse: int, free: Bools, row: Grid, own_cost: float, spare: int
) -> None:
    _make_room(master, nurse, spare)
    column, length = master.columns[nurse], 0
    shifts = (len(links.entry_start) - 1) // (len(master.columns) * len(row))
    for day in range(len(row)):
        master.shifts[nurse, column, day] = row[day]
        place = (nurse * len(row) + day) * shifts + row[day]
        for entry in range(
            links.entry_start[place], links.entry_start[place + 1] if free[day] else 0
        ):
            master.link[nurse, column, length] = links.entry_link[entry]
            master.amount[nurse, column, length] = links.entry_amount[entry]
            length += 1
    master.own_cost[nurse, column], master.length[nurse, column] = own_cost, length
    master.weight[nurse, column] = 0
    master.columns[nurse] += 1
    _normalise(master, nurse)


@kernel
def restart(master: Master, links: Links, grid: Grid, own_costs: Floats, free: Bools) -> None:
    """Hold only the rows of finite cost. Cells that are not `free` count in no column."""
    master.columns[:] = 0
    master.base[:] = 0
    shifts = (len(links.entry_start) - 1) // grid.size
    for nurse in range(grid.shape[0]):
        for day in range(grid.shape[1]):
            place = (nurse * grid.shape[1] + day) * shifts + grid[nurse, day]
            for entry in range(links.entry_start[place], links.entry_start[place + 1]):
                if not free[nurse, day]:
                    master.base[links.entry_link[entry]] += links.entry_amount[entry]
    for link in range(len(master.base)):
        master.total[link] = master.base[link]
    for nurse in range(grid.shape[0]):
        if own_costs[nurse] < np.inf:
            add(master, links, nurse, free[nurse], grid[nurse], own_costs[nurse], len(grid))


@kernel
def keep_only(master: Master, nurse: int, row: Grid) -> None:
    for column in range(master.columns[nurse] - 1, -1, -1):
        for day in range(len(row)):
            if row[day] != master.shifts[nurse, column, day]:
                _remove(master, nurse, column)
                break
    _normalise(master, nurse)


@kernel
def priced_base(master: Master, settled: Bools) -> float:
    """What the cells outside all columns and the `settled` nurses' rows cost at present prices."""
    cost = 0.0
    for link in range(len(master.base)):
        cost += master.price[link] * master.base[link]
    for nurse in range(len(settled)):
        if settled[nurse]:
            cost += reduced_cost(master, nurse, 0)
    return cost
