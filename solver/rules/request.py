"""A nurse's wish for one day."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Literal

from solver import words
from solver.frame import Frame
from solver.language import _
from solver.limits import Limit, in_a_row
from solver.rules.base import Rule, personal
from solver.selectors import DAY_OFF, FREE, ShiftSet
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class Request(Rule):
    """`nurse` has one of `shifts` on `date`. An unwanted shift is "anything but" it."""

    kind: Literal["request"] = "request"
    nurse: str
    date: dt.date
    shifts: ShiftSet

    follows_requests: ClassVar[bool] = True

    def cells(self, frame: Frame) -> list[tuple[int, int]]:
        """The request's cell, unless it is outside the period."""
        day = frame.problem.day(self.date)
        return [(frame.problem.nurse_index[self.nurse], day)] if 0 <= day < frame.days else []

    def limits(self, frame: Frame) -> Iterator[Limit]:
        refused = frame.other(frame.mask(self.shifts))
        yield Limit(matches=(in_a_row([refused]),), places=self.cells(frame), high=0)

    def _wish(self, names: Names) -> str:
        if self.shifts.but and self.shifts != FREE:
            return _("not to have {shifts}", shifts=names.shifts(self.shifts.opposite()))
        if self.shifts in (DAY_OFF, FREE):
            return _("for a day off")
        return _("for {shifts}", shifts=names.shifts(self.shifts))

    def describe(self, names: Names) -> str:
        return _(
            "{nurse} asks {wish} on {date}",
            nurse=names.nurse(self.nurse),
            wish=self._wish(names),
            date=words.date(self.date),
        )

    def explain(self, violation: Violation, names: Names) -> str:
        finding = _(
            "asked {wish}, but has {shift}.",
            wish=self._wish(names),
            shift=names.row(violation.shifts),
        )
        return personal(violation, names, finding)
