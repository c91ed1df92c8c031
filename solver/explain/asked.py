"""The questions that need a search."""

import datetime as dt
from dataclasses import dataclass
from typing import Literal

from solver.selectors import ShiftSet


@dataclass(frozen=True, kw_only=True)
class _Question:
    patient: bool = False
    """She would rather wait a minute than have a partial answer."""


@dataclass(frozen=True, kw_only=True)
class WhyImpossible(_Question):
    kind: Literal["conflict"] = "conflict"


@dataclass(frozen=True, kw_only=True)
class WhyNot(_Question):
    kind: Literal["why-not"] = "why-not"
    nurse: str
    date: dt.date
    shifts: ShiftSet
    since: dt.date
    """Days before this are past, and stay as they are."""


@dataclass(frozen=True, kw_only=True)
class OffSick(_Question):
    kind: Literal["sick"] = "sick"
    nurse: str
    first: dt.date
    last: dt.date
    shift: str
    """What her work is replaced with."""
    since: dt.date

    @property
    def dates(self) -> list[dt.date]:
        return [self.first + dt.timedelta(days=n) for n in range((self.last - self.first).days + 1)]


@dataclass(frozen=True, kw_only=True)
class WhatElse(_Question):
    kind: Literal["alternatives"] = "alternatives"
    since: dt.date


Asked = WhyImpossible | WhyNot | OffSick | WhatElse
