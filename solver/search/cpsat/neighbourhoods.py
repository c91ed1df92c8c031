"""CP-SAT on blocks of nurses and days of the best roster, one after another."""

from ortools.sat.python import cp_model

from solver.search.cpsat.encoding import Encoding, new_solver
from solver.search.ledger import Found
from solver.search.link import Link
from solver.search.model import Model
from solver.search.neighbourhood import block, shapes, trouble_spot
from solver.search.presolve import around

_SECONDS = 0.3
_FIRST_CELLS = 120


def search(model: Model, link: Link) -> None:
    random = link.random
    choices = [(shape, lp) for lp in (0, 2) for shape in shapes(model, _FIRST_CELLS)]
    current = link.best
    while link.running():
        if link.best.rank < current.rank:
            current = link.best
        levels = link.open_levels() or [0]
        level = levels[min(int(random.geometric(0.7)), len(levels)) - 1]
        shape, linearization = choices[random.integers(len(choices))]
        free = block(model, shape, trouble_spot(model, current.grid, level, random), random)
        encoding = Encoding(around(model, current.grid, free), current.rank[:level], current.grid)
        solver = new_solver(min(_SECONDS, link.remaining()), link.new_seed())
        solver.parameters.linearization_level = linearization
        solver.parameters.max_presolve_iterations = 1
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.symmetry_level = 0
        status = solver.solve(encoding.cp)
        shape.adapt(easy=status == cp_model.OPTIMAL)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            grid = encoding.grid(list(solver.response_proto.solution))
            rank = link.offer(grid)
            if rank <= current.rank:
                current = Found(rank, grid)
