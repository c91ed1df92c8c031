"""CP-SAT on the whole problem, which can prove a roster best."""

import math
from functools import partial

from ortools.sat.python import cp_model

from solver.search.cpsat.encoding import Encoding, new_solver
from solver.search.ledger import UNREACHABLE
from solver.search.link import Link
from solver.search.model import Model, Rank
from solver.search.stages import in_stages


def by_cores(model: Model, link: Link) -> None:
    """Clause learning from below, with no LP: for tight wards with a small optimum."""
    in_stages(
        link,
        partial(_minimise, model, link, {"optimize_with_core": True, "linearization_level": 0}),
    )


def by_relaxation(model: Model, link: Link) -> None:
    """Branching on the fullest LP: for large optima that the relaxation comes close to."""
    in_stages(
        link,
        partial(
            _minimise, model, link, {"linearization_level": 2, "add_lp_constraints_lazily": False}
        ),
    )


class _Reporter(cp_model.CpSolverSolutionCallback):
    def __init__(self, encoding: Encoding, link: Link) -> None:
        super().__init__()
        self._encoding, self._link = encoding, link

    def on_solution_callback(self) -> None:
        self._link.offer(self._encoding.grid(list(self.response_proto.solution)))


def _minimise(
    model: Model, link: Link, parameters: dict[str, object], above: Rank, seconds: float
) -> int:
    level = len(above)
    encoding = Encoding(model, above, link.best.grid)
    solver = new_solver(seconds, link.new_seed())
    for name, value in parameters.items():
        setattr(solver.parameters, name, value)

    def least(bound: float) -> int:
        return model.offset[level] + max(math.ceil(bound - 1e-6), 0)

    def on_bound(bound: float) -> None:
        link.prove(above, least(bound))
        if link.best.rank[:level] == above and level not in link.open_levels():
            solver.stop_search()

    solver.best_bound_callback = on_bound
    status = solver.solve(encoding.cp, _Reporter(encoding, link))
    if status == cp_model.MODEL_INVALID:
        raise AssertionError(solver.solution_info())
    if status == cp_model.INFEASIBLE:
        return UNREACHABLE
    return least(solver.best_objective_bound if status != cp_model.UNKNOWN else 0)
