"""A model as clauses."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.frame import Grid, indices
from solver.search.ledger import UNREACHABLE
from solver.search.model import LEVELS, Bound, Model, Rank, Tests
from solver.search.sat.clauses import FALSE, TRUE, Clauses
from solver.search.sat.counters import Counters, Terms


class Ladder(NamedTuple):
    """Costs `weight` when a sum reaches `first`, and again at each further `step`.

    With a negative step, it costs when the sum falls short of `first`.
    """

    terms: Terms
    first: int
    step: int
    weight: int

    def next_rung(self) -> "Ladder":
        return self._replace(first=self.first + self.step)


class Formula:
    """All rosters, with what they cost at each level as `ladders`.

    Given `most`, only the rosters that cost at most so much at the first levels. Later levels are
    then left out, and a rule heavier than its level's budget is a plain clause.
    """

    def __init__(self, model: Model, most: Rank = ()) -> None:
        self.clauses = Clauses()
        self.counters = Counters(self.clauses)
        self._model = model
        self._tests: dict[tuple[int, int], int] = {}
        self._cells = [self._cell(mask) for mask in model.choices.ravel().tolist()]
        budgets = [cost - base for cost, base in zip(most, model.offset, strict=False)]
        heaviest = budgets or [UNREACHABLE] * LEVELS
        self.ladders: list[list[Ladder]] = [[] for _ in range(LEVELS)]
        for each in sorted(model.sums(), key=lambda each: len(each.terms)):
            if bounds := [bound for bound in each.bounds if bound.level < len(heaviest)]:
                self._add(each.terms, bounds, lambda bound: bound.weight <= heaviest[bound.level])
        for ladders, budget in zip(self.ladders, budgets, strict=False):
            self._limit(ladders, budget)

    def grid(self, values: list[int]) -> Grid:
        shifts = [
            next(s for s, literal in cell.items() if values[literal - 1] > 0)
            for cell in self._cells
        ]
        return np.array(shifts, dtype=np.int8).reshape(self._model.choices.shape)

    def phases(self, grid: Grid) -> list[int]:
        """The literals of the cells, as `grid` has them."""
        return [
            literal if shift == held else -literal
            for cell, held in zip(self._cells, grid.ravel().tolist(), strict=True)
            for shift, literal in cell.items()
        ]

    def _cell(self, mask: int) -> dict[int, int]:
        shifts = indices(mask)
        literals = [self.clauses.variable() for _ in shifts] if len(shifts) > 1 else [TRUE]
        self.clauses.exactly_one(literals)
        return dict(zip(shifts, literals, strict=True))

    def test(self, cell: int, mask: int) -> int:
        """A literal that is true when the cell holds one of the shifts in `mask`."""
        if (cell, mask) not in self._tests:
            options = self._cells[cell].items()
            inside = [literal for shift, literal in options if mask >> shift & 1]
            outside = [literal for shift, literal in options if not mask >> shift & 1]
            literal = (
                -outside[0] if len(outside) == 1 < len(inside) else self.clauses.any_of(*inside)
            )
            if len(inside) > 1 < len(outside):
                self.clauses.add(literal, *outside)
                for other in outside:
                    self.clauses.add(-literal, -other)
            self._tests[cell, mask] = literal
        return self._tests[cell, mask]

    def _add(
        self,
        matches: list[tuple[int, Tests]],
        bounds: list[Bound],
        breakable: Callable[[Bound], bool],
    ) -> None:
        if len(matches) == matches[0][0] == 1 and all(bound[:2] == (1, 0) for bound in bounds):
            failures = [-self.test(*test) for test in matches[0][1]]
            if all(map(breakable, bounds)):
                broken = self.clauses.variable() if len(failures) > 1 else -failures[0]
                failures.append(broken)
                for bound in bounds:
                    self.ladders[bound.level].append(Ladder(((broken, 1),), 1, 1, bound.weight))
            self.clauses.add(*failures)
            return
        literals = [
            (self.clauses.all_of(*(self.test(*t) for t in tests)), amount)
            for amount, tests in matches
        ]
        terms = tuple(
            (literal, amount) if amount > 0 else (-literal, -amount) for literal, amount in literals
        )
        base = sum(min(amount, 0) for _literal, amount in literals)
        for bound in bounds:
            first = bound.value - base + (bound.sign > 0)
            ladder = Ladder(terms, first, bound.sign * bound.unit, bound.weight)
            broken = self.broken(ladder)
            if breakable(bound):
                self.ladders[bound.level].append(ladder)
            else:
                self.clauses.add(-broken)

    def broken(self, ladder: Ladder) -> int:
        """A literal that is true when the ladder's first rung costs."""
        reached = self.counters.at_least(ladder.terms, ladder.first)
        return reached if ladder.step > 0 else -reached

    def _limit(self, ladders: list[Ladder], budget: int) -> None:
        costs: list[tuple[int, int]] = []
        for ladder in ladders:
            for _rung in range(budget // ladder.weight):
                if (broken := self.broken(ladder)) == FALSE:
                    break
                costs.append((broken, ladder.weight))
                ladder = ladder.next_rung()
            self.clauses.add(-self.broken(ladder))
        self.clauses.add(-self.counters.at_least(tuple(costs), budget + 1))
