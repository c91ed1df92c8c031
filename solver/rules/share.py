"""What the rules that even something out over months have in common."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from solver.frame import UNDECIDED, Bools, Frame, Grid
from solver.limits import Match
from solver.problem import ShiftKind
from solver.rules.base import WardRule
from solver.selectors import Record

Had = tuple[Sequence[float], Sequence[float]]
"""By nurse: what she had, and the portion in which the total should have been shared."""


@dataclass(frozen=True)
class Lead(Record):
    """How much more than her share a nurse has had in earlier periods; negative for less."""

    nurse: str
    amount: float


@dataclass(frozen=True, kw_only=True)
class Share(WardRule):
    leads: tuple[Lead, ...] = ()

    stacked: ClassVar[bool] = True

    @abstractmethod
    def had(self, frame: Frame, grid: Grid) -> Had:
        """In a roster that was worked. Leads are reckoned from this."""

    def lead_list(self, frame: Frame) -> list[float]:
        leads = {lead.nurse: lead.amount for lead in self.leads}
        return [leads.get(nurse.id, 0) for nurse in frame.problem.nurses]

    def portions(self, frame: Frame) -> list[float]:
        """Each nurse's contract times her part of the rule's days: 1 for a full-timer."""
        chosen = max(int(frame.chosen(self.when).sum()), 1)
        days = self.scope(frame).sum(axis=1).tolist()
        return [
            nurse.contract / 100 * count / chosen
            for nurse, count in zip(frame.problem.nurses, days, strict=True)
        ]


def occurrences(matches: Iterable[Match], row: Sequence[int]) -> int:
    """How many of one nurse's matches hold. All of their days lie in the period."""
    return sum(
        all(row[test.day] != UNDECIDED and test.shifts >> row[test.day] & 1 for test in match.tests)
        for match in matches
    )


def available(frame: Frame, grid: Grid) -> Bools:
    """Nurses by days: the decided days that are not leave. A month's sickness leaves no debt."""
    shifts = frame.problem.shifts
    leave = [index for index, shift in enumerate(shifts) if shift.kind is ShiftKind.LEAVE]
    return frame.present & ~np.isin(grid, [UNDECIDED, *leave])
