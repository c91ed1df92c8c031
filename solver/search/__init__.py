"""Finding rosters. `docs/search.md` tells how the parts work together."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from solver.search.driver import solve
    from solver.search.methods import METHODS
    from solver.search.result import Result, Settings, Status

__all__ = ["METHODS", "Result", "Settings", "Status", "solve"]
_HOMES = {"METHODS": "methods", "solve": "driver"}


def __getattr__(name: str) -> object:
    # Each engine's process imports this package, and starts sooner without the rules and scorer.
    if name not in __all__:
        raise AttributeError(name)
    return getattr(import_module(f"{__name__}.{_HOMES.get(name, 'result')}"), name)
