"""The master problem: mix each nurse's known rows so that the links cost least.

It is solved by the method of multipliers, not by simplex. A step moves weight between two rows of
one nurse, so it restarts at no cost after a column is added or a cell is fixed, and its time grows
only linearly with the ward.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.frame import Grid, Ints
from solver.search.columns.links import Links
from solver.search.compiled import kernel
from solver.search.guide import Floats

_STEPS_A_VISIT = 2


class Master(NamedTuple):
    columns: Ints
    """How many each nurse has."""
    # By nurse and column.
    shifts: Grid
    own_cost: Floats
    weight: Floats
    length: Ints
    link: NDArray[np.uint32]
    amount: NDArray[np.float32]
    # By link.
    base: Floats
    """The part of the total that comes from cells outside all columns."""
    total: Floats
    dual: Floats
    price: Floats
    """The slope, at the present total, of the link's cost smoothed around its dual."""


def new_master(links: Links, nurses: int, days: int, columns: int) -> Master:
    longest = np.diff(links.entry_start).reshape(nurses, days, -1).max(axis=2).sum(axis=1).max()
    return Master(
        columns=np.zeros(nurses, np.int64),
        shifts=np.zeros((nurses, columns, days), np.int8),
        own_cost=np.zeros((nurses, columns)),
        weight=np.zeros((nurses, columns)),
        length=np.zeros((nurses, columns), np.int64),
        link=np.zeros((nurses, columns, longest), np.uint32),
        amount=np.zeros((nurses, columns, longest), np.float32),
        base=np.zeros(len(links.base)),
        total=np.zeros(len(links.base)),
        dual=np.zeros(len(links.base)),
        price=np.zeros(len(links.base)),
    )


@kernel
def link_cost(links: Links, link: int, total: float) -> float:
    cost = links.base[link] + links.slope[link] * total
    for hinge in range(links.hinge_start[link], links.hinge_start[link + 1]):
        cost += links.rise[hinge] * max(total - links.hinge[hinge], 0.0)
    return float(cost)


@kernel
def mix_cost(master: Master, links: Links) -> float:
    cost = 0.0
    for link in range(len(master.total)):
        cost += link_cost(links, link, master.total[link])
    for nurse in range(len(master.columns)):
        for column in range(master.columns[nurse]):
            cost += master.weight[nurse, column] * master.own_cost[nurse, column]
    return cost


@kernel
def links_floor(master: Master, links: Links) -> float:
    """The least that the links can cost less what they are priced at: their part of the bound."""
    floor = 0.0
    for link in range(len(master.total)):
        least = np.inf
        for hinge in range(links.hinge_start[link], links.hinge_start[link + 1]):
            total = links.hinge[hinge]
            least = min(least, link_cost(links, link, total) - master.price[link] * total)
        floor += least
    return floor


@kernel
def reduced_cost(master: Master, nurse: int, column: int) -> float:
    cost = master.own_cost[nurse, column]
    for entry in range(master.length[nurse, column]):
        cost += (
            master.price[master.link[nurse, column, entry]] * master.amount[nurse, column, entry]
        )
    return float(cost)


@kernel
def set_weight(master: Master, nurse: int, column: int, weight: float) -> None:
    change = weight - master.weight[nurse, column]
    master.weight[nurse, column] = weight
    for entry in range(master.length[nurse, column]):
        master.total[master.link[nurse, column, entry]] += (
            change * master.amount[nurse, column, entry]
        )


@kernel
def balance(master: Master, links: Links, stiffness: float, damping: float, sweeps: int) -> None:
    """Improve the mix and the duals in turn."""
    total, dual, price = master.total, master.dual, master.price
    slope, hinge_start, hinges, rise = links.slope, links.hinge_start, links.hinge, links.rise
    link_of, amount, length, weight = master.link, master.amount, master.length, master.weight

    def reprice(link: int) -> None:
        priced = below = slope[link]
        for hinge in range(hinge_start[link], hinge_start[link + 1]):
            pull = dual[link] + stiffness * (total[link] - hinges[hinge]) - below
            priced += min(max(pull, 0.0), rise[hinge])
            below += rise[hinge]
        price[link] = priced

    change = np.zeros(len(total))
    for link in range(len(total)):
        reprice(link)
    for _sweep in range(sweeps):
        for nurse in range(len(master.columns)):
            for _step in range(_STEPS_A_VISIT if master.columns[nurse] > 1 else 0):
                best = worst = 0
                least, most = np.inf, -np.inf
                for column in range(master.columns[nurse]):
                    cost = master.own_cost[nurse, column]
                    for entry in range(length[nurse, column]):
                        cost += price[link_of[nurse, column, entry]] * amount[nurse, column, entry]
                    if cost < least:
                        least, best = cost, column
                    if cost > most and weight[nurse, column] > 0:
                        most, worst = cost, column
                if most - least < 1e-7:
                    break
                for column, sign in ((best, 1.0), (worst, -1.0)):
                    for entry in range(length[nurse, column]):
                        change[link_of[nurse, column, entry]] += sign * amount[nurse, column, entry]
                curvature = 1e-9
                for column, sign in ((best, 1.0), (worst, -1.0)):
                    for entry in range(length[nurse, column]):
                        curvature += (
                            change[link_of[nurse, column, entry]]
                            * sign
                            * amount[nurse, column, entry]
                        )
                moved = min((most - least) / (stiffness * curvature), weight[nurse, worst])
                weight[nurse, best] += moved
                weight[nurse, worst] -= moved
                for column in (best, worst):
                    for entry in range(length[nurse, column]):
                        link = link_of[nurse, column, entry]
                        if change[link] != 0:
                            total[link] += moved * change[link]
                            change[link] = 0
                            reprice(link)
        for link in range(len(total)):
            dual[link] += damping * (price[link] - dual[link])
            reprice(link)
