"""Three ways to tell whether some parts can hold together. Each sees what another is blind to."""

from collections.abc import Collection
from typing import NamedTuple, Protocol

import numpy as np
from ortools.linear_solver import pywraplp
from pysat.solvers import Cadical195

from solver.explain.clock import Clock
from solver.explain.findings import Part
from solver.explain.inequalities import Inequalities
from solver.explain.parts import AtMost, Parts, broken
from solver.frame import Grid, Ints, indices
from solver.search.sat.clauses import TRUE, Clauses
from solver.search.sat.counters import Counters

_CONFLICTS_AT_A_TIME = 300
_NEGLIGIBLE = 1e-9
_CLEARLY_SHORT = 1e-5


class Verdict(NamedTuple):
    """A roster that keeps the parts, or some of them that clash. Neither is "not known"."""

    witness: Grid | None = None
    clash: set[Part] | None = None

    @property
    def is_known(self) -> bool:
        return self.witness is not None or self.clash is not None


class Judge(Protocol):
    def __init__(self, parts: Parts, choices: Ints, clock: Clock) -> None: ...

    def judge(self, held: Collection[Part], effort: int, clock: Clock) -> Verdict:
        """`effort` starts at 1, and grows while no judge can tell."""


class ByClauses:
    """SAT, which is at home with sequences and a few days' staff."""

    def __init__(self, parts: Parts, choices: Ints, clock: Clock) -> None:
        self._shape = choices.shape
        self._clauses = clauses = Clauses()
        self._counters = Counters(clauses)
        self._cells: list[dict[int, int]] = []
        for shifts in map(indices, choices.ravel().tolist()):
            self._cells.append({s: clauses.variable() if shifts[1:] else TRUE for s in shifts})
            clauses.exactly_one(list(self._cells[-1].values()))
        self._tests: dict[tuple[int, int], int] = {}
        self._switches = {part: clauses.variable() for part in parts}
        limits = [(each, self._switches[part]) for part in parts for each in parts[part]]
        for each, switch in sorted(limits, key=lambda limit: len(limit[0].terms)):
            clock.check()
            self._add(each, switch)
        self._solver = Cadical195(bootstrap_with=clauses.take())

    def _test(self, cell: int, mask: int) -> int:
        if (cell, mask) not in self._tests:
            options = self._cells[cell].items()
            inside = [literal for shift, literal in options if mask >> shift & 1]
            outside = [literal for shift, literal in options if not mask >> shift & 1]
            literal = -outside[0] if len(outside) == 1 else self._clauses.any_of(*inside)
            self._clauses.add(literal, *outside)
            self._tests[cell, mask] = literal
        return self._tests[cell, mask]

    def _add(self, each: AtMost, switch: int) -> None:
        if each.is_ban:
            for _amount, tests in each.terms:
                self._clauses.add(-switch, *(-self._test(*test) for test in tests))
            return
        # A lower bound is counted as it was written, to share the counter of the upper one.
        sign = 1 if any(amount > 0 for amount, _tests in each.terms) else -1
        terms, base = [], 0
        for amount, tests in each.terms:
            literal = self._clauses.all_of(*(self._test(*test) for test in tests))
            terms.append((literal if sign * amount > 0 else -literal, abs(amount)))
            base += min(sign * amount, 0)
        reached = self._counters.at_least(tuple(terms), sign * each.most - base + (sign > 0))
        self._clauses.add(-switch, -sign * reached)

    def judge(self, held: Collection[Part], effort: int, clock: Clock) -> Verdict:
        assumed = [on if part in held else -on for part, on in self._switches.items()]
        for _round in range(effort):
            clock.check()
            self._solver.conf_budget(_CONFLICTS_AT_A_TIME)
            holds = self._solver.solve_limited(assumed)
            if holds:
                values = self._solver.get_model()
                shifts = [
                    next(s for s, literal in cell.items() if values[literal - 1] > 0)
                    for cell in self._cells
                ]
                return Verdict(witness=np.array(shifts, dtype=np.int8).reshape(self._shape))
            if holds is not None:
                core = set(self._solver.get_core())
                return Verdict(clash={part for part in held if self._switches[part] in core})
        return Verdict()


class ByCounting:
    """The linear relaxation, which sees at once that a month has too few hands.

    All inequalities give way by one amount. If that can't be 0, those with a price clash.
    """

    def __init__(self, parts: Parts, choices: Ints, clock: Clock) -> None:
        self._parts = parts
        self._form = form = Inequalities(parts, choices, clock)
        self._solver = solver = pywraplp.Solver.CreateSolver("GLOP")
        solver.SetSolverSpecificParametersAsString("use_preprocessing:false use_dual_simplex:true")
        self._variables = [solver.NumVar(0, 1, "") for _ in range(form.variables)]
        self._give = solver.NumVar(0, solver.infinity(), "")
        solver.Minimize(self._give)
        for options in form.cells.values():
            self._row(dict.fromkeys(options.values(), 1), 1).SetLb(1)
        for terms, most in form.definitions:
            self._row(terms, most)
        self._rows = []
        for part, terms, most in form.rows:
            clock.check()
            row = self._row(terms, most)
            row.SetCoefficient(self._give, -max(map(abs, terms.values()), default=1))
            self._rows.append((part, row, most))

    def _row(self, terms: dict[int, int], most: int) -> pywraplp.Constraint:
        row = self._solver.Constraint(-self._solver.infinity(), most)
        for variable, amount in terms.items():
            row.SetCoefficient(self._variables[variable], amount)
        return row

    def judge(self, held: Collection[Part], effort: int, clock: Clock) -> Verdict:
        for part, row, most in self._rows:
            row.SetUb(most if part in held else self._solver.infinity())
        self._solver.SetTimeLimit(int(1000 * min(clock.left, effort / 2)) + 1)
        if self._solver.Solve() != pywraplp.Solver.OPTIMAL:
            return Verdict()
        if self._give.solution_value() > _CLEARLY_SHORT:
            priced = {
                part for part, row, _most in self._rows if abs(row.dual_value()) > _NEGLIGIBLE
            }
            return Verdict(clash=priced.intersection(held))
        rounded = self._form.grid([variable.solution_value() for variable in self._variables])
        return Verdict() if any(broken(self._parts, held, rounded)) else Verdict(witness=rounded)


class ByBranching:
    """CP-SAT, which does both, but starts afresh each time and can't say which parts clash."""

    def __init__(self, parts: Parts, choices: Ints, clock: Clock) -> None:
        self._parts, self._choices = parts, choices

    def judge(self, held: Collection[Part], effort: int, clock: Clock) -> Verdict:
        # Slow to import, and most conflicts never get this far.
        from ortools.sat.python import cp_model

        from solver.search.cpsat.sink import CpSat

        form = Inequalities({part: self._parts[part] for part in held}, self._choices, clock)
        engine = CpSat(
            effort, cp_model_probing_level=0, symmetry_level=0, max_presolve_iterations=1
        )
        for _variable in range(form.variables):
            engine.variable(1)
        for options in form.cells.values():
            engine.exactly_one(list(options.values()))
        for terms, most in (*form.definitions, *(row[1:] for row in form.rows)):
            engine.at_most(terms, most)
        status = engine.solve(min(clock.left, effort / 2))
        if status == cp_model.INFEASIBLE:
            return Verdict(clash=set(held))
        if status == cp_model.UNKNOWN:
            return Verdict()
        return Verdict(witness=form.grid(list(engine.solver.response_proto.solution)))
