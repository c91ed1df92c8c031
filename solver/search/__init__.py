"""Finding rosters. `docs/search.md` tells how the parts work together."""

from solver.search.methods import METHODS
from solver.search.result import Result, Settings, Status
from solver.search.solve import solve

__all__ = ["METHODS", "Result", "Settings", "Status", "solve"]
