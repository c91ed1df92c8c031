"""The best exchange between two nurses: one or two patches.

A patch is a stretch in which one takes the other's shifts, or both do. It lasts until their
automata are back in the states that they had. So the costs of patches that don't overlap add up,
but for the tallies, and a second patch can give back the day off or the night that the first took.
"""

from typing import NamedTuple

import numpy as np

from solver.frame import Ints
from solver.search.columns.links import Links
from solver.search.compiled import kernel
from solver.search.exchange.book import Book
from solver.search.exchange.sheet import Sheet, lanes_cost, relink, retrace
from solver.search.guide import Floats

_LONGEST = 14
_FIRST, _SECOND, _BOTH = 1, 2, 3
"""Who of a pair takes the other's shifts, as a mask."""


class Steering(NamedTuple):
    """What an exchange is chosen by, besides the true costs."""

    urgency: Floats
    """By nurse: what her own costs are multiplied by."""
    prices: Floats
    """By nurse, day and shift."""


class Borrowed(NamedTuple):
    """By first day and length less one: what a stretch of another's shifts does to a row."""

    cost: Floats
    """Without tallies. Infinite if forbidden, or if its first or last day changes nothing."""
    until: Ints
    tallies: Ints


class Patches(NamedTuple):
    """The first one is empty."""

    cost: Floats
    """Without tallies."""
    span: Ints
    """A row for each: its first day, the day after its last, the day it lasts until, and who."""
    tallies: Ints
    """By patch, side of the pair and word."""


@kernel
def _borrow(book: Book, sheet: Sheet, nurse: int, other: int) -> Borrowed:
    step, move_cost, move_tallies = book.step, book.move_cost, book.move_tallies
    grid, states, spent, tallies, _own_cost, _total = sheet
    days, words = grid.shape[1], tallies.shape[2]
    cost, until = np.full((days, _LONGEST), np.inf), np.empty((days, _LONGEST), np.int64)
    added, running = np.empty((days, _LONGEST, words), np.int64), np.empty(words, np.int64)
    for first in range(days):
        if grid[nurse, first] == grid[other, first]:
            continue
        inside, paid = states[nurse, first], spent[nurse, first]
        for word in range(words):
            running[word] = tallies[nurse, first, word]
        for more in range(min(_LONGEST, days - first)):
            shift, day = grid[other, first + more], first + more + 1
            inside, move = step[inside, shift, 0], step[inside, shift, 1]
            if move < 0:
                break
            paid += move_cost[move]
            for word in range(words):
                running[word] += move_tallies[move, word]
                added[first, more, word] = running[word]
            if shift == grid[nurse, day - 1]:
                continue
            state, in_all = inside, paid
            while state != states[nurse, day]:
                state, move = step[state, grid[nurse, day], 0], step[state, grid[nurse, day], 1]
                if move < 0:
                    break
                in_all, day = in_all + move_cost[move], day + 1
                for word in range(words):
                    added[first, more, word] += move_tallies[move, word]
            if move >= 0:
                cost[first, more], until[first, more] = in_all - spent[nurse, day], day
                for word in range(words):
                    added[first, more, word] -= tallies[nurse, day, word]
    return Borrowed(cost, until, added)


@kernel
def _shared_costs(links: Links, sheet: Sheet, prices: Floats, pair: tuple[int, int]) -> Floats:
    """By who takes and by day: what the links and prices of all the days before would gain."""
    grid, total, (first, second) = sheet.grid, sheet.total, pair
    _nurses, days, shifts = prices.shape
    costs = np.zeros((_BOTH + 1, days + 1))
    for day in range(days):
        hers, theirs = grid[first, day], grid[second, day]
        if hers != theirs:
            one, two = (first * days + day) * shifts, (second * days + day) * shifts
            price_one = prices[first, day, theirs] - prices[first, day, hers]
            price_two = prices[second, day, hers] - prices[second, day, theirs]
            alone = relink(links, total, one, hers, theirs) + price_one
            both = alone + relink(links, total, two, theirs, hers) + price_two
            other = both + relink(links, total, one, theirs, hers) - price_one
            relink(links, total, two, hers, theirs)
            costs[_FIRST, day + 1], costs[_SECOND, day + 1] = alone, other
            costs[_BOTH, day + 1] = both
        for who in range(_BOTH + 1):
            costs[who, day + 1] += costs[who, day]
    return costs


@kernel
def _patches(
    book: Book, links: Links, sheet: Sheet, steering: Steering, pair: tuple[int, int]
) -> Patches:
    one, two = _borrow(book, sheet, pair[0], pair[1]), _borrow(book, sheet, pair[1], pair[0])
    shared = _shared_costs(links, sheet, steering.prices, pair)
    urgency = steering.urgency[pair[0]], steering.urgency[pair[1]]
    days, _longest, words = one.tallies.shape
    room = 1 + _BOTH * one.cost.size
    cost, span = np.empty(room), np.empty((room, 4), np.int64)
    tallies = np.empty((room, 2, words), np.int64)
    cost[0], span[0], tallies[0], count = 0, 0, 0, 1
    for first in range(days):
        for more in range(_LONGEST):
            able = _FIRST * (one.cost[first, more] < np.inf)
            able += _SECOND * (two.cost[first, more] < np.inf)
            for who in range(1, able + 1):
                if who & ~able:
                    continue
                price, until = shared[who, first + more + 1] - shared[who, first], 0
                if who & _FIRST:
                    price += urgency[0] * one.cost[first, more]
                    until = one.until[first, more]
                if who & _SECOND:
                    price += urgency[1] * two.cost[first, more]
                    until = max(until, two.until[first, more])
                for word in range(words):
                    tallies[count, 0, word] = one.tallies[first, more, word] if who & _FIRST else 0
                    tallies[count, 1, word] = two.tallies[first, more, word] if who & _SECOND else 0
                span[count, 0], span[count, 1] = first, first + more + 1
                span[count, 2], span[count, 3] = until, who
                cost[count], count = price, count + 1
    return Patches(cost[:count], span, tallies)


@kernel
def _hopeful(cost: Floats, below: float) -> Ints:
    """The patches that cost less than `below` together with the cheapest, cheapest first."""
    order, count = np.empty(len(cost), np.int64), 0
    below -= cost.min()
    for patch in range(len(cost)):
        if cost[patch] < below:
            place, count = count, count + 1
            while place and cost[order[place - 1]] > cost[patch]:
                order[place], place = order[place - 1], place - 1
            order[place] = patch
    return order[:count]


@kernel
def _best_two(
    book: Book, sheet: Sheet, urgency: Floats, pair: tuple[int, int], patches: Patches, most: float
) -> tuple[int, int]:
    """The two patches that add least, if that is under `most`. Otherwise the empty one twice."""
    cost, span, added = patches
    penalty, zero, tallies = book.penalty, book.penalty_zero, sheet.tallies
    days, best, chosen = sheet.grid.shape[1], most, (0, 0)
    for nurse in pair:
        best += urgency[nurse] * (sheet.own_cost[nurse] - sheet.spent[nurse, days])
    order = _hopeful(cost, best)
    for place in range(len(order)):
        one = order[place]
        for later in range(place + 1, len(order)):
            two = order[later]
            price = cost[one] + cost[two]
            if price >= best:
                break
            if span[one, 2] > span[two, 0] and span[two, 2] > span[one, 0]:
                continue
            for side, nurse in enumerate(pair):
                for word in range(tallies.shape[2] if price < best else 0):
                    lanes = tallies[nurse, days, word] + added[one, side, word]
                    lanes += added[two, side, word]
                    price += urgency[nurse] * lanes_cost(penalty, zero, nurse, word, lanes)
            if price < best:
                best, chosen = price, (one, two)
    return chosen


@kernel
def exchange(
    book: Book,
    links: Links,
    sheet: Sheet,
    steering: Steering,
    pairs: Ints,
    allowances: Floats,
    enough: float,
) -> float:
    """Make each pair's best exchange, unless it is worse than its allowance.

    Gives the change in the true cost, and stops as soon as that is below `enough`.
    """
    grid, (_nurses, days, shifts), change = sheet.grid, steering.prices.shape, 0.0
    for turn in range(len(pairs)):
        pair = pairs[turn, 0], pairs[turn, 1]
        patches = _patches(book, links, sheet, steering, pair)
        chosen = _best_two(book, sheet, steering.urgency, pair, patches, allowances[turn])
        if chosen == (0, 0):
            continue
        for patch in chosen:
            for day in range(patches.span[patch, 0], patches.span[patch, 1]):
                held = grid[pair[0], day], grid[pair[1], day]
                for side, nurse in enumerate(pair):
                    if patches.span[patch, 3] >> side & 1:
                        grid[nurse, day] = held[1 - side]
                        cell = (nurse * days + day) * shifts
                        change += relink(links, sheet.total, cell, held[side], held[1 - side])
        change += retrace(book, sheet, pair[0]) + retrace(book, sheet, pair[1])
        if change < enough:
            break
    return change
