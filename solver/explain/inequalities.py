"""Parts as linear inequalities over variables between 0 and 1."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from solver.explain.clock import Clock
from solver.explain.findings import Part
from solver.explain.parts import Parts, Tests
from solver.frame import Grid, Ints, indices

Terms = dict[int, int]
"""Coefficients by variable."""


class Inequalities:
    def __init__(self, parts: Parts, choices: Ints, clock: Clock) -> None:
        self._choices = choices
        self._matches: dict[Tests, int] = {}
        self.variables = 0
        self.cells: dict[int, dict[int, int]] = {}
        """For each cell that is tested, a variable per shift. They add up to 1."""
        self.definitions: list[tuple[Terms, int]] = []
        """Sums with their upper bounds, which tie a variable to a match of several tests."""
        self.rows: list[tuple[Part, Terms, int]] = []
        for part, limits in parts.items():
            clock.check()
            for each in limits:
                if each.is_ban:
                    self.rows += [(part, self._sum(t), len(t) - 1) for _amount, t in each.terms]
                    continue
                terms: Counter[int] = Counter()
                for amount, tests in each.terms:
                    terms.update(dict.fromkeys(self._match(tests), amount))
                self.rows.append((part, terms, each.most))

    def _variable(self) -> int:
        self.variables += 1
        return self.variables - 1

    def _options(self, cell: int, mask: int) -> list[int]:
        if cell not in self.cells:
            self.cells[cell] = {s: self._variable() for s in indices(int(self._choices.flat[cell]))}
        return [variable for shift, variable in self.cells[cell].items() if mask >> shift & 1]

    def _sum(self, tests: Tests) -> Terms:
        return dict(Counter(variable for test in tests for variable in self._options(*test)))

    def _match(self, tests: Tests) -> list[int]:
        """Variables that add up to 1 just when all of `tests` hold."""
        if len(tests) == 1:
            return self._options(*tests[0])
        if tests not in self._matches:
            self._matches[tests] = match = self._variable()
            self.definitions.append(({**self._sum(tests), match: -1}, len(tests) - 1))
            for test in tests:
                self.definitions.append(({**dict.fromkeys(self._options(*test), -1), match: 1}, 0))
        return [self._matches[tests]]

    def grid(self, values: Sequence[float]) -> Grid:
        """Each cell's shift of the highest value."""
        grid: Grid = np.log2(self._choices & -self._choices).astype(np.int8)
        for cell, options in self.cells.items():
            grid.flat[cell] = max((values[v], shift) for shift, v in options.items())[1]
        return grid
