"""What an answer consists of. It holds no words, so it can be stored and read in any language."""

import datetime as dt
from dataclasses import dataclass
from enum import StrEnum

from solver.problem import Problem, Roster
from solver.violation import Cell


@dataclass(frozen=True)
class Part:
    """A rule as it applies to one nurse or one day, or the lock on one cell."""

    rule: int | None
    """The position in `Problem.rules`. None is a lock."""
    nurse: str | None
    date: dt.date | None


@dataclass(frozen=True)
class Conflict:
    """Parts that are proved unable to hold together."""

    parts: tuple[Part, ...]
    minimal: bool
    """Without any one of them the others can hold. False if time ran out before that was shown."""


class Aim(StrEnum):
    FEWEST_CHANGES = "fewest-changes"
    LEAST_HARM = "least-harm"
    FULL_COVER = "full-cover"
    PAST_LOCKS = "past-locks"
    REPLACEMENT = "replacement"
    ABSENCE_ONLY = "absence-only"
    DIFFERENT = "different"


@dataclass(frozen=True)
class Change:
    nurse: str
    date: dt.date
    shift: str

    @property
    def cell(self) -> Cell:
        return Cell(self.nurse, self.date)


@dataclass(frozen=True)
class Proposal:
    aim: Aim
    changes: tuple[Change, ...]
    proved: bool = False
    """Nothing serves the aim better."""
    stand_in: Change | None = None
    """Who takes over which shift, in a replacement."""

    def roster(self, problem: Problem) -> Roster:
        rows = {nurse: list(row) for nurse, row in problem.roster.items()}
        for change in self.changes:
            rows[change.nurse][problem.day(change.date)] = change.shift
        return {nurse: tuple(row) for nurse, row in rows.items()}


@dataclass(frozen=True)
class Answer:
    proposals: tuple[Proposal, ...] = ()
    conflict: Conflict | None = None
    settled: bool = True
    """False if time ran out, so that what is missing may yet exist."""
