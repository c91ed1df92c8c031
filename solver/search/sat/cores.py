"""Raising the bound from below, by finding small sets of rules of which one must break.

Each such core also says where the penalty falls. So the last solve, at the optimum, has nearly
every other rule as a plain clause, and is far easier than one under a bound on the total.
"""

import math
import time
from functools import partial
from itertools import pairwise

import numpy as np
from pysat.solvers import Cadical195

from solver.search.ledger import UNREACHABLE
from solver.search.link import Link
from solver.search.model import Model, Rank
from solver.search.sat.clauses import FALSE
from solver.search.sat.formula import Formula, Ladder
from solver.search.stages import in_stages

_CONFLICTS_BETWEEN_CHECKS = 5000
_CONFLICTS_TO_SHRINK = 100
_LARGEST_CORE_TO_SHRINK = 30
_STRATUM_RATIO = 8


def search(model: Model, link: Link) -> None:
    in_stages(link, partial(_minimise, model, link))


def _minimise(model: Model, link: Link, above: Rank, seconds: float) -> int:
    until = time.monotonic() + seconds
    level = len(above)
    weights = np.unique(model.weight[model.level == level]).tolist()
    strata = [heavy for light, heavy in pairwise(weights) if heavy >= _STRATUM_RATIO * light]
    # A roster that breaks a heavy rule costs at least its weight, so up to there they may hold.
    for unbreakable in (*strata, math.inf):
        spent = link.least(above) - model.offset[level]
        if spent < unbreakable and time.monotonic() < until and not _is_answered(link, above):
            _Climb(model, link, above, unbreakable, until).run()
    return link.least(above)


def _is_answered(link: Link, above: Rank) -> bool:
    best, level = link.best.rank, len(above)
    least = link.least(above)
    return (
        least == UNREACHABLE
        or best[:level] < above
        or (best[:level] == above and best[level] <= least)
    )


class _Climb:
    def __init__(
        self, model: Model, link: Link, above: Rank, unbreakable: float, until: float
    ) -> None:
        self._link, self._above, self._until = link, above, until
        self._base = model.offset[len(above)]
        self._ceiling = min(unbreakable, UNREACHABLE - self._base)
        self._formula = Formula(model, above, unbreakable)
        self._solver = Cadical195()
        self._weights: dict[int, int] = {}
        """What is still to be paid for each literal that is true."""
        self._next_rungs: dict[int, list[Ladder]] = {}
        for ladder in self._formula.objective:
            self._charge(ladder)

    def _charge(self, ladder: Ladder) -> None:
        if (broken := self._formula.broken(ladder)) != FALSE:
            self._weights[broken] = self._weights.get(broken, 0) + ladder.weight
            self._next_rungs.setdefault(broken, []).append(ladder.next_rung())

    def run(self) -> None:
        paid, lightest = 0, math.inf
        with self._solver:
            while paid < self._ceiling and not _is_answered(self._link, self._above):
                found = self._solve(
                    [-literal for literal, w in self._weights.items() if w >= lightest]
                )
                if found is None:
                    return
                if found:
                    self._link.offer(self._formula.grid(self._solver.get_model()))
                    lighter = [weight for weight in self._weights.values() if weight < lightest]
                    if not lighter:
                        return
                    lightest = max(lighter) // 2 + 1
                else:
                    core = self._core()
                    paid += self._relax(core) if core else UNREACHABLE
                    self._link.prove(self._above, self._base + int(min(paid, self._ceiling)))

    def _solve(self, assumptions: list[int]) -> bool | None:
        self._solver.append_formula(self._formula.clauses.take())
        while time.monotonic() < self._until and not _is_answered(self._link, self._above):
            self._solver.conf_budget(_CONFLICTS_BETWEEN_CHECKS)
            if (found := self._solver.solve_limited(assumptions)) is not None:
                return bool(found)
        return None

    def _core(self) -> list[int]:
        core: list[int] = self._solver.get_core() or []
        for candidate in core if len(core) <= _LARGEST_CORE_TO_SHRINK else ():
            if len(core) > 1 and candidate in core:
                self._solver.conf_budget(_CONFLICTS_TO_SHRINK)
                if (
                    self._solver.solve_limited([each for each in core if each != candidate])
                    is False
                ):
                    core = self._solver.get_core() or []
        return [-assumption for assumption in core]

    def _relax(self, core: list[int]) -> int:
        """Pay for one of `core`, and charge again for each one more."""
        paid = min(self._weights[literal] for literal in core)
        for literal in core:
            self._weights[literal] -= paid
            if not self._weights[literal]:
                del self._weights[literal]
        for literal in core:
            for ladder in self._next_rungs.pop(literal, ()):
                self._charge(ladder)
        self._formula.clauses.add(*core)
        self._charge(Ladder(tuple((literal, 1) for literal in core), 2, 1, paid))
        return paid
