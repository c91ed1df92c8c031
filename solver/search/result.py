"""What a search is asked, and what it answers."""

import math
from dataclasses import dataclass
from enum import StrEnum

from solver.capacity import LARGEST_SEED, MOST_COMMAND_SECONDS, MOST_WORKERS, check_count
from solver.errors import InputError
from solver.language import _
from solver.problem import Roster
from solver.score import Penalty
from solver.search.methods import METHODS


@dataclass(frozen=True, kw_only=True)
class Settings:
    time_limit: float = 60
    """Seconds of wall time."""
    workers: int | None = None
    """How many cores to use; None is all."""
    seed: int = 0
    method: str = "auto"
    keep: bool = False
    """Change as few cells as the hard and SP tiers allow, whatever that costs in the soft tier."""

    def __post_init__(self) -> None:
        if not 0 < self.time_limit < math.inf:
            raise InputError(_("the time limit must be more than 0 seconds"))
        if self.workers is not None and self.workers < 1:
            raise InputError(_("the number of workers must be at least 1"))
        if self.seed < 0:
            raise InputError(_("the seed can't be negative"))
        check_count(_("the time limit in seconds"), self.time_limit, MOST_COMMAND_SECONDS)
        check_count(_("the number of workers"), self.workers or 1, MOST_WORKERS)
        check_count(_("the seed"), self.seed, LARGEST_SEED)
        if self.method not in METHODS:
            raise InputError(
                _("“{text}” is not one of {known}", text=self.method, known=", ".join(METHODS))
            )


class Status(StrEnum):
    OPTIMAL = "optimal"
    """No hard rule is broken, and no roster is better."""
    FEASIBLE = "feasible"
    BROKEN = "broken"
    """A hard rule is broken."""


@dataclass(frozen=True, kw_only=True)
class Result:
    roster: Roster
    penalty: Penalty
    status: Status
    bound: int | None
    """A proved lower bound on the soft penalty, at these hard and SP penalties."""
    seconds: float
    impossible: bool
    """The hard rules are proved unable to hold together, as against not found to in time."""
