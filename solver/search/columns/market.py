"""What a cell is worth to the links, while each nurse holds one whole row."""

from typing import NamedTuple

from solver.frame import Grid
from solver.search.columns.links import Links
from solver.search.columns.master import link_cost
from solver.search.compiled import kernel
from solver.search.guide import Floats

_FASTER, _SLOWER, _MOST_OVERSHOOT = 1.4, 0.4, 10


class Market(NamedTuple):
    """By link."""

    total: Floats
    dual: Floats
    haste: Floats
    """How much faster the dual moves for having kept one direction, signed by that direction."""
    give: Floats
    """One over the square of its largest amount, so that minutes pull no harder than shifts."""


@kernel
def _slope(market: Market, links: Links, link: int, total: float, stiffness: float) -> float:
    """Of the link's cost smoothed around its dual: the dual when slack, the true one when stiff."""
    slope = below = links.slope[link]
    for hinge in range(links.hinge_start[link], links.hinge_start[link + 1]):
        pull = stiffness * market.give[link] * (total - links.hinge[hinge])
        slope += min(max(market.dual[link] + pull - below, 0.0), links.rise[hinge])
        below += links.rise[hinge]
    return float(slope)


@kernel
def count_row(market: Market, links: Links, nurse: int, row: Grid, shifts: int, sign: int) -> None:
    for day in range(len(row)):
        place = (nurse * len(row) + day) * shifts + row[day]
        for entry in range(links.entry_start[place], links.entry_start[place + 1]):
            market.total[links.entry_link[entry]] += sign * links.entry_amount[entry]


@kernel
def quote(market: Market, links: Links, nurse: int, stiffness: float, prices: Floats) -> None:
    """Add to `prices` what each shift of a nurse whose row is not counted would cost."""
    days, shifts = prices.shape
    for day in range(days):
        for shift in range(shifts):
            place = (nurse * days + day) * shifts + shift
            for entry in range(links.entry_start[place], links.entry_start[place + 1]):
                link, amount = links.entry_link[entry], links.entry_amount[entry]
                halfway = market.total[link] + amount / 2
                prices[day, shift] += amount * _slope(market, links, link, halfway, stiffness)


@kernel
def adjust(market: Market, links: Links, stiffness: float, damping: float) -> float:
    """Move each dual toward its link's slope, and give the links' true cost."""
    cost = 0.0
    for link in range(len(market.total)):
        total = market.total[link]
        drift = _slope(market, links, link, total, stiffness) - market.dual[link]
        haste = abs(market.haste[link]) * (_FASTER if drift * market.haste[link] > 0 else _SLOWER)
        haste = min(max(haste, 1.0), _MOST_OVERSHOOT / damping)
        market.haste[link] = haste if drift > 0 else -haste
        first, last = links.hinge_start[link], links.hinge_start[link + 1]
        steepest = links.slope[link] + links.rise[first:last].sum()
        moved = market.dual[link] + damping * haste * drift
        market.dual[link] = min(max(moved, links.slope[link]), steepest)
        cost += link_cost(links, link, total)
    return cost
