"""Inui and Ikegami's 0-1 programme, on the SCIP that comes inside OR-Tools."""

import math
import time
from functools import partial

from ortools.linear_solver import linear_solver_pb2 as lp
from ortools.linear_solver import pywraplp

from solver.search.ledger import UNREACHABLE
from solver.search.link import Link
from solver.search.model import Model, Rank
from solver.search.programme import Programme, Terms
from solver.search.stages import in_stages

_FIRST_SECONDS = 5
_SECONDS_TO_REPORT = 0.5


class _Scip:
    def __init__(self) -> None:
        self.request = lp.MPModelRequest(
            solver_type=lp.MPModelRequest.SCIP_MIXED_INTEGER_PROGRAMMING
        )
        self._model = self.request.model

    def variable(self, most: int) -> None:
        self._model.variable.add(lower_bound=0, upper_bound=most, is_integer=True)

    def _between(self, terms: Terms, least: float, most: float) -> None:
        self._model.constraint.add(
            var_index=terms, coefficient=terms.values(), lower_bound=least, upper_bound=most
        )

    def _true_literals(self, literals: list[int], most: float) -> None:
        terms: Terms = {}
        for literal in literals:
            variable = max(literal, ~literal)
            terms[variable] = terms.get(variable, 0) + (1 if literal >= 0 else -1)
        negated = sum(literal < 0 for literal in literals)
        self._between(terms, 1 - negated, most - negated)

    def clause(self, literals: list[int]) -> None:
        self._true_literals(literals, math.inf)

    def exactly_one(self, literals: list[int]) -> None:
        self._true_literals(literals, 1)

    def at_most(self, terms: Terms, most: int) -> None:
        self._between(terms, -math.inf, most)

    def finish(self, objective: Terms, hints: list[int]) -> None:
        for variable, weight in objective.items():
            self._model.variable[variable].objective_coefficient = weight
        self._model.solution_hint.var_index.extend(range(len(hints)))
        self._model.solution_hint.var_value.extend(hints)


def search(model: Model, link: Link) -> None:
    in_stages(link, partial(_minimise, model, link))


def _minimise(model: Model, link: Link, above: Rank, seconds: float) -> int:
    """SCIP reports only when it stops, so it is run again and again, for longer each time."""
    until, turn = time.monotonic() + seconds, _FIRST_SECONDS
    while time.monotonic() < until and not link.is_answered(above):
        scip = _Scip()
        programme = Programme(model, above, link.best.grid, scip)
        left = min(until - time.monotonic(), link.remaining() - _SECONDS_TO_REPORT)
        scip.request.solver_time_limit_seconds = max(turn if left > 2 * turn else left, 0.1)
        scip.request.solver_specific_parameters = (
            f"randomization/randomseedshift = {link.new_seed()}"
        )
        response = lp.MPSolutionResponse()
        pywraplp.Solver.SolveWithProto(scip.request, response)
        if response.status == lp.MPSOLVER_INFEASIBLE:
            return UNREACHABLE
        if response.status in (lp.MPSOLVER_OPTIMAL, lp.MPSOLVER_FEASIBLE):
            link.offer(programme.grid([round(value) for value in response.variable_value]))
            floor = response.best_objective_bound
            link.prove(
                above, model.offset[len(above)] + math.ceil(max(floor - 1e-4 - 1e-9 * floor, 0))
            )
        turn *= 4
    return link.least(above)
