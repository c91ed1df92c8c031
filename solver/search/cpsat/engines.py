"""Search with CP-SAT, on the whole problem and on blocks of the best roster."""

import math
from collections.abc import Mapping
from functools import partial

from ortools.sat.python import cp_model

from solver.search.blocks import improve_blocks
from solver.search.cpsat.sink import CpSat
from solver.search.ledger import UNREACHABLE
from solver.search.link import Link
from solver.search.model import Model, Rank
from solver.search.programme import Programme
from solver.search.stages import in_stages

_CORES = {"optimize_with_core": True, "linearization_level": 0}
_RELAXATION = {"linearization_level": 2, "add_lp_constraints_lazily": False}


def by_cores(model: Model, link: Link) -> None:
    """Clause learning from below, with no LP: for tight wards with a small optimum."""
    _search(model, link, _CORES)


def by_relaxation(model: Model, link: Link) -> None:
    """Branching on the fullest LP: for large optima that the relaxation comes close to."""
    _search(model, link, _RELAXATION)


def in_blocks(model: Model, link: Link) -> None:
    quick = {"max_presolve_iterations": 1, "cp_model_probing_level": 0, "symmetry_level": 0}
    improve_blocks(
        model, link, [partial(_search, parameters=style | quick) for style in (_CORES, _RELAXATION)]
    )


def _search(model: Model, link: Link, parameters: Mapping[str, object]) -> None:
    in_stages(link, partial(_minimise, parameters))


class _Reporter(cp_model.CpSolverSolutionCallback):
    def __init__(self, programme: Programme, link: Link) -> None:
        super().__init__()
        self._programme, self._link = programme, link

    def on_solution_callback(self) -> None:
        self._link.offer(self._programme.grid(list(self.response_proto.solution)))


def _minimise(parameters: Mapping[str, object], link: Link, above: Rank, seconds: float) -> int:
    model = link.model
    engine = CpSat(link.new_seed(), **parameters)
    programme = Programme(model, above, link.best.grid, engine)

    def least(bound: float) -> int:
        return model.offset[len(above)] + max(math.ceil(bound - 1e-6), 0)

    def on_bound(bound: float) -> None:
        link.prove(above, least(bound))
        if link.is_answered(above):
            engine.solver.stop_search()

    engine.solver.best_bound_callback = on_bound
    status = engine.solve(seconds, _Reporter(programme, link))
    if status == cp_model.INFEASIBLE:
        return UNREACHABLE
    return least(engine.solver.best_objective_bound if status != cp_model.UNKNOWN else 0)
