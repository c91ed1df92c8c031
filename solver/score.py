"""A roster's penalty and violations. Needs no search engine."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from solver.frame import Bools, Grid
from solver.limits import Limit
from solver.problem import Problem, Roster
from solver.table import TIERS, LimitTable, Reading
from solver.violation import Cell, Violation


class Penalty(NamedTuple):
    """Compares as the tiers do: no amount of soft outweighs one unit of SP."""

    hard: int = 0
    sp: int = 0
    soft: int = 0


@dataclass(frozen=True)
class Score:
    penalty: Penalty
    violations: tuple[Violation, ...]
    """By tier, then by date and nurse."""


def score(problem: Problem, roster: Roster) -> Score:
    """Judge a roster. While cells are undecided, only what no filling could mend is counted."""
    return Scorer(LimitTable(problem)).score(roster)


class Scorer:
    """Judges many rosters of one problem, and remembers the breaches that they share."""

    def __init__(self, table: LimitTable) -> None:
        self.table = table
        # With less room than one roster's breaches, each would be gone before it was used again.
        self._breach = lru_cache(len(table.low))(partial(_breach, table))

    def score(self, roster: Roster) -> Score:
        reading = self._read(roster)
        return Score(_penalty(self.table, reading), tuple(self._violations(reading, roster, True)))

    def violations(self, roster: Roster, *, among: Bools) -> list[Violation]:
        """Those of some of the table's limits."""
        return self._violations(self._read(roster), roster, among)

    def _read(self, roster: Roster) -> Reading:
        return self.table.read_grid(self.table.frame.grid(roster))

    def _violations(self, reading: Reading, roster: Roster, among: Bools | bool) -> list[Violation]:
        problem = self.table.problem
        merged = _merged(self._breaches(reading, among))
        return in_order((_with_shifts(violation, problem, roster) for violation in merged), problem)

    def _breaches(self, reading: Reading, among: Bools | bool) -> Iterator[tuple[Limit, Violation]]:
        starts, holds = self.table.match_start, reading.holds.tobytes()
        for over, units in zip((False, True), self.table.units_beyond(reading), strict=True):
            broken = np.flatnonzero(units * among)
            sums = reading.least if over else reading.most
            columns = (broken, units[broken], sums[broken], starts[broken], starts[broken + 1])
            for index, beyond, total, first, end in np.stack(columns, axis=1).tolist():
                yield self._breach(index, over, beyond, total, holds[first:end])


def in_order(violations: Iterable[Violation], problem: Problem) -> list[Violation]:
    return sorted(
        violations,
        key=lambda violation: (
            TIERS.index(violation.tier),
            violation.first,
            problem.nurse_index.get(violation.nurse or "", -1),
            violation.rule_index,
        ),
    )


def penalty_of(table: LimitTable, grid: Grid) -> Penalty:
    return _penalty(table, table.read_grid(grid))


def _penalty(table: LimitTable, reading: Reading) -> Penalty:
    under, over = table.units_beyond(reading)
    cost = (under + over) * table.weight
    return Penalty(*(int(cost[table.tier == tier].sum()) for tier in range(len(TIERS))))


def _with_shifts(violation: Violation, problem: Problem, roster: Roster) -> Violation:
    if violation.nurse is None:
        return violation
    history = problem.nurse(violation.nurse).history
    row = (*history, *roster.get(violation.nurse, ()))
    first, last = (problem.day(date) + len(history) for date in (violation.first, violation.last))
    shifts = tuple(row[day] if 0 <= day < len(row) else None for day in range(first, last + 1))
    return replace(violation, shifts=shifts)


def _merged(breaches: Iterable[tuple[Limit, Violation]]) -> list[Violation]:
    """Join the breaches that a person sees as one: a run's windows, a stack's levels."""
    merged: dict[object, Violation] = {}
    for position, (limit, breach) in enumerate(sorted(breaches, key=lambda each: each[1].last)):
        subject = (breach.rule_index, breach.nurse, breach.over)
        key: object = position
        earlier = None
        if limit.chained:
            key = (subject, breach.last.toordinal())
            if earlier := merged.pop((subject, breach.last.toordinal() - 1), None):
                cells = tuple(dict.fromkeys(earlier.cells + breach.cells))
                earlier = replace(earlier, last=breach.last, actual=earlier.actual + 1, cells=cells)
        elif breach.rule.stacked:
            key = subject
            earlier = merged.get(key)
        merged[key] = replace(earlier, size=earlier.size + breach.size) if earlier else breach
    return list(merged.values())


def _breach(
    table: LimitTable, index: int, over: bool, units: int, total: int, holds: bytes
) -> tuple[Limit, Violation]:
    """Limit `index`, whose sum is `total`. `holds` has a byte for each of its matches."""
    problem = table.problem
    rule_index, limit = table.templates[table.template[index]]
    nurse, day = table.places[index].tolist()
    days = [test.day for match in limit.matches for test in match.tests] or [0]
    first, last = limit.span or (min(days), max(days))
    bound = (table.high if over else table.low)[index]
    actual, bound = limit.stated or (total / limit.scale, bound / limit.scale)
    return limit, Violation(
        rule=problem.rules[rule_index],
        rule_index=rule_index,
        size=units * limit.size,
        over=actual > bound if limit.stated else over,
        actual=float(actual),
        bound=float(bound),
        nurse=None if limit.shared else problem.nurses[nurse].id,
        first=problem.date(day + first),
        last=problem.date(day + last),
        cells=_cells(table, np.frombuffer(holds, dtype=bool), index, over=over),
    )


def _cells(table: LimitTable, holds: Bools, index: int, *, over: bool) -> tuple[Cell, ...]:
    """The cells of the matches that push the sum the wrong way, else of all that could help."""
    first, end = table.match_start[index : index + 2].tolist()
    to_blame = holds & ((table.coefficient[first:end] > 0) == over)
    starts = table.test_start[first : end + 1]
    tested = table.test_cell[starts[0] : starts[-1]]
    if to_blame.any():
        tested = tested[to_blame.repeat(starts[1:] - starts[:-1])]
    return tuple(filter(None, map(table.cells.__getitem__, dict.fromkeys(tested.tolist()))))
