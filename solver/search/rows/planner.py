"""The cheapest row for a nurse at given prices.

Tallies that matter most are counted exactly, as far as the effort allows. The rest are charged at
Lagrangian multipliers, and then enforced by a beam search.
"""

from typing import NamedTuple

import numpy as np

from solver.frame import Grid, Ints
from solver.search.compiled import kernel
from solver.search.guide import Floats
from solver.search.rows.beam import TOLERANCE, Regret, beam, regrets
from solver.search.rows.outlook import Outlook, Spans, outlook, spans
from solver.search.rows.row import Row
from solver.search.rows.survey import Survey, survey

_MOST_GROWTH = 16
_MOST_ENTRIES = 120_000_000
"""Of an outlook, before its bands are narrowed: under a gigabyte."""
_RETRIES = 1
"""How often to try again for a nurse who has a row already."""


class Effort(NamedTuple):
    table: float
    """The most entries that an outlook may have for each state."""
    beam: int
    attempts: int
    """How often to adjust and try again while no row has been found."""
    step: float
    """A multiplier's first step."""


class Plan(NamedTuple):
    cost: float
    """With prices; infinite if no row below the cutoff was found."""
    least: float
    """No row costs less."""


@kernel
def _choose(row: Row, open_part: Survey, reach: Spans, largest: float) -> tuple[Ints, Ints]:
    """The tallies to count exactly, widest first, and those to leave loose."""
    tallies = len(row.pressure)
    exact, loose = np.empty(tallies, np.int64), np.empty(tallies, np.int64)
    taken = np.zeros(tallies, np.bool_)
    exact_count = loose_count = 0
    size = 1.0
    for _ in range(tallies):
        tally = -1
        for other in range(tallies):
            if not taken[other] and (tally < 0 or row.pressure[other] > row.pressure[tally]):
                tally = other
        taken[tally] = True
        zero = row.penalty_zero[tally]
        if (
            row.penalty[zero + open_part.least_left[0, tally]]
            + row.penalty[zero + open_part.most_left[0, tally]]
            == 0
        ):
            continue
        grown = size * (reach.last[tally] + 1 + reach.leap[tally])
        if row.pressure[tally] > 0 and grown <= largest:
            size = grown
            exact[exact_count] = tally
            if reach.last[tally] > reach.last[exact[0]]:
                exact[0], exact[exact_count] = tally, exact[0]
            exact_count += 1
        else:
            loose[loose_count] = tally
            loose_count += 1
    return exact[:exact_count], loose[:loose_count]


@kernel
def _follow(open_part: Survey, ahead: Outlook, path: Ints) -> None:
    """Write the moves of the outlook's own cheapest row to `path`."""
    state = major = minor = 0
    for day in range(len(path)):
        best, chosen = np.inf, 0
        for arc in range(open_part.arc_start[state], open_part.arc_start[state + 1]):
            end, move = open_part.arc_end[arc], open_part.arc_move[arc]
            total = major + ahead.major[move]
            if ahead.low[end] <= total <= ahead.high[end]:
                index = ahead.origin[end] + total * ahead.width + minor + ahead.minor[move]
                if ahead.cost[move] + ahead.values[index] < best:
                    best, chosen = ahead.cost[move] + ahead.values[index], arc
        state, path[day] = open_part.arc_end[chosen], open_part.arc_move[chosen]
        major, minor = major + ahead.major[path[day]], minor + ahead.minor[path[day]]


@kernel
def _places(row: Row, path: Ints) -> Ints:
    """Where in the table of penalties each tally ends up."""
    places = row.penalty_zero.copy()
    for move in path:
        for tally in range(len(places)):
            places[tally] += row.amount[move, tally]
    return places


@kernel
def _learn(row: Row, loose: Ints, regret: Regret, places: Ints, step: float) -> None:
    """Move each multiplier against its tally's miss: faster while that stays on one side."""
    for tally in loose:
        if regret.exact[places[tally]] <= TOLERANCE:
            continue
        direction = 1.0 if places[tally] > regret.ideal[tally] else -1.0
        stride, before = abs(row.stride[tally]), row.multiplier[tally]
        if stride == 0:
            stride = step
        stride = stride * 1.5 if direction * row.stride[tally] > 0 else max(stride / 2, step / 50)
        row.stride[tally] = direction * stride
        after = before + direction * stride
        row.multiplier[tally] = 0.0 if before * after < 0 else after
        if row.penalty[places[tally]] > 0:
            # A total that must hit a narrow range is what multipliers are worst at.
            row.pressure[tally] += 1 if direction > 0 else 1000


@kernel
def plan(
    row: Row,
    price: Floats,
    allowed: Ints,
    cutoff: float,
    effort: Effort,
    space: Floats,
    shifts: Grid,
) -> Plan:
    """Write the cheapest row found below `cutoff` to `shifts`. `space` is scratch memory."""
    open_part = survey(row, price, allowed)
    if open_part.arc_start[0] == open_part.arc_start[1]:
        return Plan(np.inf, np.inf)
    reach = spans(row, open_part)
    for tally in range(len(reach.first)):
        if reach.first[tally] > reach.last[tally]:
            return Plan(np.inf, np.inf)
    path = np.empty(len(allowed), np.int64)
    best, least = np.inf, -np.inf
    for attempt in range(effort.attempts):
        # A row that is hard to find at all is worth ever larger tables.
        largest = effort.table * min(2 ** (attempt // 3), _MOST_GROWTH)
        largest = min(largest, _MOST_ENTRIES / len(open_part.arc_start))
        exact, loose = _choose(row, open_part, reach, largest)
        ahead = outlook(row, open_part, reach, exact, loose, space)
        if ahead.low[0] > ahead.high[0]:
            return Plan(np.inf, np.inf)
        regret = regrets(row, open_part, loose)
        relaxed = ahead.values[ahead.origin[0]] - regret.rebate
        least = max(least, relaxed)
        if least >= cutoff - TOLERANCE:
            break
        _follow(open_part, ahead, path)
        places = _places(row, path)
        best = relaxed
        for tally in loose:
            best += regret.exact[places[tally]]
        if best > relaxed + TOLERANCE:
            found, dropped = beam(
                row,
                open_part,
                ahead,
                loose,
                regret,
                effort.beam,
                min(best, cutoff) - TOLERANCE,
                path,
            )
            best = min(best, found)
            least = max(least, min(best, dropped))
            _learn(row, loose, regret, places, effort.step)
        if best < np.inf or (cutoff < np.inf and attempt >= _RETRIES):
            break
    if best >= cutoff - TOLERANCE:
        return Plan(np.inf, least)
    for day in range(len(path)):
        shifts[day] = row.graph.move_shift[path[day]]
    return Plan(best, least)
