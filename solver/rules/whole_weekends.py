"""A weekend is worked whole or not at all."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver import words
from solver.frame import UNKNOWN, Frame
from solver.language import _
from solver.limits import Limit, Match, Test
from solver.rules.base import WardRule, personal
from solver.rules.weekends import saturdays_of, weekend_worked
from solver.selectors import WORK
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class WholeWeekends(WardRule):
    """A nurse who works a Saturday or a Sunday is free on no day of that weekend."""

    kind: Literal["whole-weekends"] = "whole-weekends"
    friday: bool = False
    """The weekend includes the Friday."""
    monday: bool = False

    def limits(self, frame: Frame) -> Iterator[Limit]:
        not_free = frame.mask(WORK) | UNKNOWN
        days = range(-1 if self.friday else 0, 3 if self.monday else 2)
        # The weekend is worked, less the same with no free day in it.
        worked = weekend_worked(frame, 0)
        rest = [Test(not_free, day) for day in days]
        whole = [Match((*match.tests, *rest), -1) for match in worked]
        members = frame.members(self.who)
        places = [
            (nurse, saturday)
            for saturday in saturdays_of(self, frame, -1)
            for nurse in np.flatnonzero(members[:, min(saturday + 1, frame.days - 1)]).tolist()
        ]
        yield Limit(matches=(*worked, *whole), places=places, high=0)

    def demand(self, names: Names) -> str:
        first, last = words.weekday(4 if self.friday else 5), words.weekday(0 if self.monday else 6)
        return _("work all of a weekend, {first} to {last}, or none of it", first=first, last=last)

    def explain(self, violation: Violation, names: Names) -> str:
        finding = _("works only part of the weekend; it should be all or none.")
        return personal(violation, names, finding)
