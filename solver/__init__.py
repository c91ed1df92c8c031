"""Rostering without the web. The names here are offered, and `docs/interface.md` describes them.

Everything else in the package is private, and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from solver import rules
    from solver.errors import InputError
    from solver.formats import read_problem
    from solver.interface import (
        describe_violations,
        read_roster,
        score_roster,
        solve,
        write_problem,
        write_roster,
    )
    from solver.problem import (
        PLAIN_DAY_OFF,
        CarriedRun,
        Group,
        Membership,
        Nurse,
        Problem,
        Roster,
        Shift,
        ShiftKind,
    )
    from solver.score import Penalty, Score
    from solver.search.result import Result, Settings, Status
    from solver.selectors import DayKind, ShiftSet, When, Who
    from solver.violation import Cell, Violation

__all__ = [
    "PLAIN_DAY_OFF", "CarriedRun", "Cell", "DayKind", "Group", "InputError", "Membership", "Nurse",
    "Penalty", "Problem", "Result", "Roster", "Score", "Settings", "Shift", "ShiftKind", "ShiftSet",
    "Status", "Violation", "When", "Who", "describe_violations", "read_problem", "read_roster",
    "rules", "score_roster", "solve", "write_problem", "write_roster",
]  # fmt: skip

_HOMES = (
    "errors", "selectors", "problem", "violation", "score", "search.result", "formats", "interface",
)  # fmt: skip
"""Where the names are looked for, lightest first."""


def __getattr__(name: str) -> object:
    # Each engine's process imports this package, and needs none of these.
    if name == "rules":
        return import_module("solver.rules")
    if name in __all__:
        for home in _HOMES:
            if name in vars(module := import_module(f"solver.{home}")):
                return vars(module)[name]
    raise AttributeError(f"module 'solver' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
