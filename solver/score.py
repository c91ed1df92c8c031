"""A roster's penalty and violations. Needs no search engine."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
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
    return score_by(LimitTable(problem), roster)


def score_by(table: LimitTable, roster: Roster) -> Score:
    reading = table.read_grid(table.frame.grid(roster))
    return Score(_penalty(table, reading), tuple(_violations(table, reading, roster)))


def violations_of(table: LimitTable, roster: Roster, *, among: Bools) -> list[Violation]:
    """The violations of some of the table's limits."""
    return _violations(table, table.read_grid(table.frame.grid(roster)), roster, among)


def _violations(
    table: LimitTable, reading: Reading, roster: Roster, among: Bools | bool = True
) -> list[Violation]:
    problem = table.problem
    return sorted(
        (_with_shifts(violation, problem, roster) for violation in _merged(table, reading, among)),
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


def _merged(table: LimitTable, reading: Reading, among: Bools | bool) -> list[Violation]:
    """Join the breaches that a person sees as one: a run's windows, a stack's levels."""
    merged: dict[object, Violation] = {}
    breaches = sorted(_breaches(table, reading, among), key=lambda breach: breach[1].last)
    for position, (limit, breach) in enumerate(breaches):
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


def _breaches(
    table: LimitTable, reading: Reading, among: Bools | bool
) -> Iterator[tuple[Limit, Violation]]:
    problem = table.problem
    for over, units in zip((False, True), table.units_beyond(reading), strict=True):
        sums, bounds = (reading.least, table.high) if over else (reading.most, table.low)
        for index in np.flatnonzero(units * among).tolist():
            rule_index, limit = table.templates[table.template[index]]
            nurse, day = table.places[index].tolist()
            days = [test.day for match in limit.matches for test in match.tests] or [0]
            first, last = limit.span or (min(days), max(days))
            actual, bound = limit.stated or (sums[index] / limit.scale, bounds[index] / limit.scale)
            cells = _cells(table, reading, index, over=over)
            yield (
                limit,
                Violation(
                    rule=problem.rules[rule_index],
                    rule_index=rule_index,
                    size=int(units[index]) * limit.size,
                    over=actual > bound if limit.stated else over,
                    actual=float(actual),
                    bound=float(bound),
                    nurse=None if limit.shared else problem.nurses[nurse].id,
                    first=problem.date(day + first),
                    last=problem.date(day + last),
                    cells=cells,
                ),
            )


def _cells(table: LimitTable, reading: Reading, index: int, *, over: bool) -> tuple[Cell, ...]:
    """The cells of the matches that push the sum the wrong way, else of all that could help."""
    first, end = table.match_start[index : index + 2].tolist()
    to_blame = reading.holds[first:end] & ((table.coefficient[first:end] > 0) == over)
    starts = table.test_start[first : end + 1]
    tested = table.test_cell[starts[0] : starts[-1]]
    if to_blame.any():
        tested = tested[to_blame.repeat(starts[1:] - starts[:-1])]
    return tuple(filter(None, map(table.cells.__getitem__, dict.fromkeys(tested.tolist()))))
