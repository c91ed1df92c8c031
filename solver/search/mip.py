"""Inui and Ikegami's 0-1 programme, on the HiGHS that comes inside OR-Tools."""

import math
import time

from ortools.linear_solver import linear_solver_pb2 as lp
from ortools.linear_solver import pywraplp

from solver.search.ledger import UNREACHABLE
from solver.search.link import Link
from solver.search.model import Model, Rank
from solver.search.programme import Programme, Terms
from solver.search.stages import in_stages

_FIRST_SECONDS = 5
_SECONDS_TO_REPORT = 0.5


class _Highs:
    def __init__(self, most: float, seed: int) -> None:
        """Only rosters whose objective is at most `most` are sought."""
        self._most = most
        self.request = lp.MPModelRequest(
            solver_type=lp.MPModelRequest.HIGHS_MIXED_INTEGER_PROGRAMMING,
            solver_specific_parameters=f"output_flag=false\nthreads=1\nmip_rel_gap=0\nrandom_seed={seed}",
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

    def at_most(self, terms: Terms, most: float) -> None:
        self._between(terms, -math.inf, most)

    def finish(self, objective: Terms, hints: list[int]) -> None:
        # HiGHS takes no hint this way. Asking for a better roster than the best does as well.
        self.at_most(objective, self._most)
        for variable, weight in objective.items():
            self._model.variable[variable].objective_coefficient = weight


def search(model: Model, link: Link) -> None:
    in_stages(link, _minimise)


def _minimise(link: Link, above: Rank, seconds: float) -> int:
    """HiGHS reports only when it stops, so it is run again and again, for longer each time."""
    until, turn, level = time.monotonic() + seconds, _FIRST_SECONDS, len(above)
    base = link.model.offset[level]
    while time.monotonic() < until and not link.is_answered(above):
        best = link.best.rank
        to_beat = best[level] if best[:level] == above else UNREACHABLE
        highs = _Highs(to_beat - 1 - base if to_beat < UNREACHABLE else math.inf, link.new_seed())
        programme = Programme(link.model, above, link.best.grid, highs)
        left = min(until - time.monotonic(), link.remaining() - _SECONDS_TO_REPORT)
        highs.request.solver_time_limit_seconds = max(turn if left > 2 * turn else left, 0.1)
        response = lp.MPSolutionResponse()
        pywraplp.Solver.SolveWithProto(highs.request, response)
        if response.status == lp.MPSOLVER_INFEASIBLE:
            return to_beat
        if response.status in (lp.MPSOLVER_OPTIMAL, lp.MPSOLVER_FEASIBLE):
            link.offer(programme.grid([round(value) for value in response.variable_value]))
            floor = max(response.best_objective_bound, 0)
            link.prove(above, base + math.ceil(floor - 1e-4 - 1e-9 * floor))
        turn *= 4
    return link.least(above)
