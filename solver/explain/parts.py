"""Rules and locks, cut into the parts that a conflict can name, each as plain inequalities."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from solver.explain.clock import Clock
from solver.explain.findings import Part
from solver.explain.tables import shared_days
from solver.frame import UNDECIDED, Grid
from solver.rules import Tier
from solver.table import TIERS, LimitTable

Tests = tuple[tuple[int, int], ...]
"""Pairs of a cell (nurse * days + day) and a mask of shifts, which all hold."""


class AtMost(NamedTuple):
    """The coefficients of the terms whose tests hold add up to no more than `most`."""

    terms: tuple[tuple[int, Tests], ...]
    most: int

    def holds(self, shifts: list[int]) -> bool:
        total = 0
        for amount, tests in self.terms:
            if all(mask >> shifts[cell] & 1 for cell, mask in tests):
                total += amount
        return total <= self.most

    @property
    def is_ban(self) -> bool:
        """Whether it says that none of its terms may hold."""
        return self.most == 0 and all(amount > 0 for amount, _tests in self.terms)


Parts = Mapping[Part, list[AtMost]]


def rule_parts(table: LimitTable, tier: Tier, clock: Clock | None = None) -> Parts:
    """The tier's rules, leaving out whatever holds with any of the table's choices."""
    problem = table.problem
    reading = table.read(table.choices)
    in_doubt = (reading.least < table.low) | (reading.most > table.high)
    limits = np.flatnonzero(in_doubt & (table.tier == TIERS.index(tier)))
    days = shared_days(table)

    possible = table.board(table.choices)[table.test_cell]
    masks = table.test_mask & possible
    row, column = np.divmod(table.test_cell, table.width)
    cells = row * problem.days + column - table.first_column
    is_open = masks != possible

    parts: dict[Part, list[AtMost]] = defaultdict(list)
    for index in limits.tolist():
        if clock:
            clock.check()
        terms, certain = [], 0
        for match in range(table.match_start[index], table.match_start[index + 1]):
            amount = int(table.coefficient[match])
            if reading.holds[match]:
                certain += amount
            elif reading.may_hold[match] and amount:
                span = range(table.test_start[match], table.test_start[match + 1])
                terms.append(
                    (amount, tuple((int(cells[t]), int(masks[t])) for t in span if is_open[t]))
                )
        rule, limit = table.templates[table.template[index]]
        nurse = None if limit.shared else problem.nurses[table.places[index, 0]].id
        part = Part(rule, nurse, problem.date(int(days[index])) if days[index] >= 0 else None)
        if reading.most[index] > table.high[index]:
            parts[part].append(_reduced(terms, int(table.high[index]) - certain))
        if reading.least[index] < table.low[index]:
            negated = [(-amount, tests) for amount, tests in terms]
            parts[part].append(_reduced(negated, certain - int(table.low[index])))
    return dict(parts)


def lock_parts(table: LimitTable) -> Parts:
    """The locks on cells to which the table gives a choice."""
    problem = table.problem
    locks = table.frame.grid(problem.locks)
    parts = {}
    for nurse, day in np.argwhere(locks != UNDECIDED).tolist():
        choices, locked = int(table.choices[nurse, day]), 1 << int(locks[nurse, day])
        if choices & locked and choices != locked:
            tests = ((nurse * problem.days + day, choices & ~locked),)
            part = Part(None, problem.nurses[nurse].id, problem.dates[day])
            parts[part] = [AtMost(((1, tests),), 0)]
    return parts


def broken(parts: Parts, among: Iterable[Part], grid: Grid) -> Iterator[Part]:
    shifts = grid.ravel().tolist()
    return (part for part in among if not all(each.holds(shifts) for each in parts[part]))


def _reduced(terms: list[tuple[int, Tests]], most: int) -> AtMost:
    divisor = math.gcd(*(amount for amount, _tests in terms)) or 1
    return AtMost(tuple((amount // divisor, tests) for amount, tests in terms), most // divisor)
