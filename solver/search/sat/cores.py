"""Raising the bound from below, by finding small sets of rules of which one must break.

Each such core also says where the penalty falls. So the last solve, at the optimum, has nearly
every other rule as a plain clause, and is far easier than one under a bound on the total.
"""

from contextlib import suppress
from functools import partial

from pysat.solvers import Cadical195

from solver.search.blocks import improve_blocks
from solver.search.ledger import UNREACHABLE
from solver.search.link import Link
from solver.search.model import HOPEFUL_LEVELS, LEVELS, Model, Rank
from solver.search.sat.clauses import FALSE, TooLargeError
from solver.search.sat.formula import Formula, Ladder

_CONFLICTS_BETWEEN_CHECKS = 2000
_CONFLICTS_TO_SHRINK = 100
_CONFLICTS_AT_A_GLANCE = 1
_OPTIONS = {"inprocessing": 0, "lucky": 0, "walk": 0, "stabilizeonly": 1}
"""On formulas of a ward's size, the first three take longer than the search that they save.
Most time goes to the last solve, which has a solution, and the stable mode is made for those."""
_LARGEST_CORE_TO_SHRINK = 30
_MOST_CORES_BEHIND = 20
_SHORT_CLIMB = 5


class _GivenUpError(Exception):
    """Time is up, or another engine has come too far to be caught up with."""


def search(model: Model, link: Link, *, near_best: bool = False) -> None:
    """With `near_best`, the solver tries the best roster's shifts first, and no rough roster."""
    with suppress(TooLargeError, _GivenUpError):
        formula = Formula(model)
        while link.running():
            with Cadical195() as solver:
                solver.configure(_OPTIONS)
                solver.append_formula(formula.clauses.restart())
                if near_best:
                    solver.set_phases(formula.phases(link.best.grid))
                _Climb(formula, solver, link, hasty=not near_best).run()


def in_blocks(model: Model, link: Link) -> None:
    improve_blocks(model, link, [partial(search, near_best=True)])


class _Climb:
    """Goes through the levels in order, on one solver.

    It takes for granted that heavy rules hold, for as long as nothing proves otherwise. If they
    can't, it records that and ends, and the next climb takes less for granted.
    """

    def __init__(self, formula: Formula, solver: Cadical195, link: Link, *, hasty: bool) -> None:
        self._formula, self._solver, self._link = formula, solver, link
        self._hasty = hasty
        self._above: Rank = ()
        self._weights: dict[int, int] = {}
        """What is still to be paid for each literal that is true."""
        self._next_rungs: dict[int, list[Ladder]] = {}
        self._waiting: list[Ladder] = []

    def run(self) -> None:
        model, link = self._link.model, self._link
        for level in range(LEVELS):
            known = link.least(self._above) - model.offset[level]
            unbreakable = ([1] if level < HOPEFUL_LEVELS else []) + model.strata(level)
            ceiling = next((weight for weight in unbreakable if weight > known), UNREACHABLE)
            for ladder in self._formula.ladders[level]:
                if ladder.weight < ceiling:
                    self._charge(ladder)
                else:
                    self._solver.add_clause([-self._formula.broken(ladder)])
            paid = self._glance() if ceiling == 1 else self._minimise(ceiling)
            if paid >= ceiling:
                return
            for literal in self._weights:
                self._solver.add_clause([-literal])
            self._weights, self._next_rungs = {}, {}
            self._above += (model.offset[level] + paid,)

    def _charge(self, ladder: Ladder) -> None:
        if (broken := self._formula.broken(ladder)) != FALSE:
            self._weights[broken] = self._weights.get(broken, 0) + ladder.weight
            self._next_rungs.setdefault(broken, []).append(ladder.next_rung())

    def _glance(self) -> int:
        """1 if it is plain at once that this level costs something, else 0 for the time being."""
        self._solver.append_formula(self._formula.clauses.take())
        self._solver.conf_budget(_CONFLICTS_AT_A_GLANCE)
        paid = int(self._solver.solve_limited() is False)
        self._link.prove(self._above, self._link.model.offset[len(self._above)] + paid)
        return paid

    def _minimise(self, ceiling: int) -> int:
        """The least cost at this level, or `ceiling` if it is no less."""
        link, above = self._link, self._above
        base, paid = link.model.offset[len(above)], 0
        head_start = _MOST_CORES_BEHIND * max(self._weights.values(), default=1)
        # A solve with no assumptions soon gives a roster that keeps the heavier rules.
        hasty = self._hasty and link.best.rank >= (*above, base + ceiling)
        cores = 0
        while paid < ceiling:
            assumptions = [] if hasty else [-literal for literal in self._weights]
            if found := self._solve(assumptions, outpaced_at=base + 2 * paid + head_start):
                link.offer(self._formula.grid(self._solver.get_model()))
                if not self._waiting and not hasty:
                    break
                hasty = False
            else:
                core, cores = self._core(), cores + 1
                paid = min(paid + self._relax(core), ceiling) if core else ceiling
                link.prove(above, base + paid)
            # A long climb lets its new charges wait for a roster, so that it has some to show.
            while self._waiting and (found or cores <= _SHORT_CLIMB):
                self._charge(self._waiting.pop())
        return paid

    def _solve(self, assumptions: list[int], outpaced_at: int) -> bool:
        self._solver.append_formula(self._formula.clauses.take())
        while self._link.running() and self._link.least(self._above) <= outpaced_at:
            self._solver.conf_budget(_CONFLICTS_BETWEEN_CHECKS)
            if (found := self._solver.solve_limited(assumptions)) is not None:
                return bool(found)
        raise _GivenUpError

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
        ladders = [Ladder(tuple((literal, 1) for literal in core), 2, 1, paid)]
        for literal in core:
            self._weights[literal] -= paid
            if not self._weights[literal]:
                del self._weights[literal]
            ladders += self._next_rungs.pop(literal, ())
        self._solver.add_clause(core)
        self._waiting += ladders
        return paid
