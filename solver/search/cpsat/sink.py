"""A programme in CP-SAT."""

from ortools.sat.python import cp_model

from solver.search.programme import Terms

_NO_FLOOR = -(1 << 50)


class CpSat:
    """Writes the proto directly, which is several times faster than CP-SAT's expression objects."""

    def __init__(self, seed: int, **parameters: object) -> None:
        self._model = cp_model.CpModel()
        self._proto = self._model.proto
        self.solver = cp_model.CpSolver()
        # The portfolio, not CP-SAT, shares out the cores.
        fixed = {"num_workers": 1, "random_seed": seed, "catch_sigint_signal": False}
        for name, value in (fixed | parameters).items():
            setattr(self.solver.parameters, name, value)

    def variable(self, most: int) -> None:
        self._proto.variables.add().domain.extend([0, most])

    def clause(self, literals: list[int]) -> None:
        self._proto.constraints.add().bool_or.literals.extend(literals)

    def exactly_one(self, literals: list[int]) -> None:
        self._proto.constraints.add().exactly_one.literals.extend(literals)

    def at_most(self, terms: Terms, most: int) -> None:
        linear = self._proto.constraints.add().linear
        linear.vars.extend(list(terms))
        linear.coeffs.extend(list(terms.values()))
        linear.domain.extend([_NO_FLOOR, most])

    def finish(self, objective: Terms, hints: list[int]) -> None:
        if objective:
            self._proto.objective.vars.extend(list(objective))
            self._proto.objective.coeffs.extend(list(objective.values()))
        self._proto.solution_hint.vars.extend(list(range(len(hints))))
        self._proto.solution_hint.values.extend(hints)

    def solve(
        self, seconds: float, callback: cp_model.CpSolverSolutionCallback | None = None
    ) -> cp_model.CpSolverStatus:
        self.solver.parameters.max_time_in_seconds = max(seconds, 0.01)
        status = self.solver.solve(self._model, callback)
        if status == cp_model.MODEL_INVALID:
            raise AssertionError(self.solver.solution_info())
        return status
