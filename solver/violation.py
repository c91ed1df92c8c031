"""One place where a roster breaks a rule."""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from solver.rules.base import Rule, Tier


class Cell(NamedTuple):
    nurse: str
    date: dt.date


@dataclass(frozen=True, kw_only=True)
class Violation:
    rule: Rule = field(hash=False)
    """Left out of the hash, since a rule may list every nurse."""
    rule_index: int
    """The rule's position in `Problem.rules`."""
    size: int
    """How many times the rule's weight it costs."""
    over: bool
    """Too much of something, as against too little."""
    actual: float
    bound: float
    nurse: str | None
    """Whose row it concerns, or None when it is about a day's staff."""
    first: dt.date
    """May lie before the period."""
    last: dt.date
    cells: tuple[Cell, ...]
    """The period's cells that cause an excess, or those that could make up a shortage."""
    shifts: tuple[str | None, ...] = ()
    """What `nurse` has from `first` to `last`, history included. None is not known."""

    @property
    def tier(self) -> Tier:
        return self.rule.tier

    @property
    def penalty(self) -> int:
        return self.size * self.rule.weight

    @property
    def miss(self) -> float:
        return abs(self.actual - self.bound)
