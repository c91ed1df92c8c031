"""The textbook CP-SAT model at default settings: a Boolean for each nurse, day and shift.

Hard rules are constraints, and the rest is one weighted sum. It prints progress as `solve` does.
"""

import sys
import time
from pathlib import Path

import numpy as np
from ortools.sat.python import cp_model

from solver.formats import read_problem, roster_csv
from solver.frame import Frame, indices
from solver.search.model import Model, Tests
from solver.search.task import Task

_Cells = list[dict[int, cp_model.IntVar]]
_LARGEST_EXCESS = 1_000_000


def _match(cp: cp_model.CpModel, cells: _Cells, tests: Tests) -> cp_model.LinearExprT:
    holding = [
        sum(x for shift, x in cells[cell].items() if mask >> shift & 1) for cell, mask in tests
    ]
    if len(holding) == 1:
        return holding[0]
    together = cp.new_bool_var("")
    cp.add(together >= sum(holding) - len(holding) + 1)
    for test in holding:
        cp.add(together <= test)
    return together


def _build(model: Model) -> tuple[cp_model.CpModel, _Cells]:
    cp = cp_model.CpModel()
    cells = [
        {shift: cp.new_bool_var("") for shift in indices(mask)}
        for mask in model.choices.ravel().tolist()
    ]
    for cell in cells:
        cp.add_exactly_one(cell.values())
    costs = []
    for terms, bounds in model.sums():
        if len(terms) == 1 and bounds[0][:2] == (1, 0):
            # A forbidden sequence is one inequality.
            tests = terms[0][1]
            total = sum(_match(cp, cells, (test,)) for test in tests) - len(tests) + 1
        else:
            total = sum(amount * _match(cp, cells, tests) for amount, tests in terms)
        for bound in bounds:
            excess = cp.new_int_var(0, _LARGEST_EXCESS if bound.level else 0, "")
            cp.add(bound.sign * (total - bound.value) <= bound.unit * excess)
            costs.append(bound.weight * excess)
    cp.minimize(sum(costs) + model.offset[2])
    return cp, cells


class _Progress(cp_model.CpSolverSolutionCallback):
    def on_solution_callback(self) -> None:
        print(f"hard 0  SP 0  soft {round(self.objective_value)}", file=sys.stderr, flush=True)


def main(file: str, seconds: str, workers: str, seed: str, out: str) -> None:
    problem = read_problem(file)
    model = Task(problem).model
    if (model.level == 1).any():
        sys.exit("The baseline has no SP tier.")
    cp, cells = _build(model)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = int(workers)
    solver.parameters.random_seed = int(seed)
    solver.parameters.max_time_in_seconds = max(float(seconds) - time.process_time(), 0.1)
    status = solver.solve(cp, _Progress())
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        shifts = [next(shift for shift, x in cell.items() if solver.value(x)) for cell in cells]
        grid = np.array(shifts, dtype=np.int8).reshape(model.choices.shape)
        Path(out).write_text(
            roster_csv.dumps(problem, Frame(problem).roster(grid)), encoding="utf-8"
        )
    print(f'{{"bound": {round(solver.best_objective_bound)}}}')


if __name__ == "__main__":
    main(*sys.argv[1:])
