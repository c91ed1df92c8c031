"""A model as a 0-1 programme, written to any solver that takes clauses and linear constraints."""

from collections.abc import Iterable, Sequence
from typing import Protocol

import numpy as np

from solver.frame import Grid, indices
from solver.search.model import LEVELS, Bound, Model, Rank, Sum, Tests

Terms = dict[int, int]
"""Coefficients by variable."""
_PLENTY = 1 << 50


class Sink(Protocol):
    """Variables are numbered from 0 as they come. A literal is a variable, or its complement."""

    def variable(self, most: int) -> None: ...
    def clause(self, literals: list[int]) -> None: ...
    def exactly_one(self, literals: list[int]) -> None: ...
    def at_most(self, terms: Terms, most: int) -> None: ...
    def finish(self, objective: Terms, hints: list[int]) -> None: ...


class Programme:
    """Rosters that cost at most `above` at the first levels, minimising the level after those.

    Each variable is hinted with the value that it has in `hint`.
    """

    def __init__(self, model: Model, above: Rank, hint: Grid, sink: Sink) -> None:
        self._sink = sink
        self._model, self._above = model, above
        self._hints: list[int] = []
        self._literals: dict[Tests, int] = {}
        self._costs: list[Terms] = [{} for _ in range(LEVELS)]
        self._cells = [
            self._cell(mask, shift)
            for mask, shift in zip(
                model.choices.ravel().tolist(), hint.ravel().tolist(), strict=True
            )
        ]
        for each in model.sums():
            self._add(each)
        for level, most in enumerate(above):
            sink.at_most(self._costs[level], most - model.offset[level])
        sink.finish(self._costs[len(above)], self._hints)

    def grid(self, values: Sequence[int]) -> Grid:
        shifts = [
            next(
                shift
                for shift, literal in cell.items()
                if literal is None or _value(values, literal)
            )
            for cell in self._cells
        ]
        return np.array(shifts, dtype=np.int8).reshape(self._model.choices.shape)

    def _variable(self, hint: int, most: int = 1) -> int:
        self._sink.variable(most)
        self._hints.append(hint)
        return len(self._hints) - 1

    def _cell(self, mask: int, hint: int) -> dict[int, int | None]:
        shifts = indices(mask)
        if len(shifts) == 1:
            return {shifts[0]: None}
        literals = [self._variable(shift == hint) for shift in shifts]
        self._sink.exactly_one(literals)
        return dict(zip(shifts, literals, strict=True))

    def _options(self, cell: int, mask: int) -> list[int]:
        return [
            literal
            for shift, literal in self._cells[cell].items()
            if literal is not None and mask >> shift & 1
        ]

    def _literal(self, tests: Tests) -> int:
        """A literal that is true just when all of `tests` hold."""
        if tests not in self._literals:
            self._literals[tests] = self._test(*tests[0]) if len(tests) == 1 else self._all(tests)
        return self._literals[tests]

    def _test(self, cell: int, mask: int) -> int:
        inside, outside = self._options(cell, mask), self._options(cell, ~mask)
        if len(inside) == 1 or len(outside) == 1:
            return inside[0] if len(inside) == 1 else ~outside[0]
        literal = self._variable(sum(self._hints[option] for option in inside))
        self._sink.exactly_one([~literal, *inside])
        self._sink.exactly_one([literal, *outside])
        return literal

    def _all(self, tests: Tests) -> int:
        parts = [self._literal((test,)) for test in tests]
        literal = self._variable(all(_value(self._hints, part) for part in parts))
        self._sink.clause([literal, *(~part for part in parts)])
        for part in parts:
            self._sink.clause([~literal, part])
        return literal

    def _spare_units(self, bound: Bound) -> int:
        """How many units of `bound` a roster may break and still be wanted."""
        if bound.level >= len(self._above):
            return _PLENTY
        return max(self._above[bound.level] - self._model.offset[bound.level], 0) // bound.weight

    def _add(self, each: Sum) -> None:
        bounds = [bound for bound in each.bounds if bound.level <= len(self._above)]
        [(coefficient, tests), *others] = each.terms
        if not others and coefficient == 1 and all(bound[:2] == (1, 0) for bound in bounds):
            self._add_forbidden(tests, bounds)
        elif bounds:
            self._add_sum(each.terms, bounds)

    def _add_forbidden(self, tests: Tests, bounds: list[Bound]) -> None:
        if not bounds:
            return
        failures = [~self._literal((test,)) for test in tests]
        if all(map(self._spare_units, bounds)):
            broken = self._variable(not any(_value(self._hints, failure) for failure in failures))
            failures.append(broken)
            for bound in bounds:
                costs = self._costs[bound.level]
                costs[broken] = costs.get(broken, 0) + bound.weight
        self._sink.clause(failures)

    def _add_sum(self, matches: list[tuple[int, Tests]], bounds: Iterable[Bound]) -> None:
        terms: Terms = {}
        for coefficient, tests in matches:
            for literal in self._options(*tests[0]) if len(tests) == 1 else [self._literal(tests)]:
                terms[literal] = terms.get(literal, 0) + coefficient
        hinted = sum(amount * self._hints[variable] for variable, amount in terms.items())
        for bound in bounds:
            signed = {variable: bound.sign * amount for variable, amount in terms.items()}
            worst = (
                sum(max(bound.sign * amount, 0) for amount, _tests in matches)
                - bound.sign * bound.value
            )
            if most := min(-(-worst // bound.unit), self._spare_units(bound)):
                excess = max(bound.sign * (hinted - bound.value), 0)
                units = self._variable(min(-(-excess // bound.unit), most), most)
                signed[units] = -bound.unit
                self._costs[bound.level][units] = bound.weight
            self._sink.at_most(signed, bound.sign * bound.value)


def _value(values: Sequence[int], literal: int) -> int:
    return values[literal] if literal >= 0 else 1 - values[~literal]
