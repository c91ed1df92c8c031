"""What all kinds of rule have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import ClassVar

import numpy as np

from solver import words
from solver.errors import InputError
from solver.frame import Bools, Frame, Ints
from solver.language import _
from solver.limits import Limit
from solver.selectors import EVERY_DAY, EVERYONE, Record, When, Who
from solver.violation import Violation
from solver.words import Names

HALVES = 2
"""Days and nurses are counted in halves, for the sake of half-day leave."""
LONGEST_STRETCH = 366
"""The most days that a window, run or sequence may span."""


class Tier(StrEnum):
    HARD = "hard"
    SP = "sp"
    SOFT = "soft"


@dataclass(frozen=True, kw_only=True)
class Rule(Record, ABC):
    kind: str
    tier: Tier = Tier.SOFT
    weight: int = 1
    """Ranks the rule inside its tier."""

    stacked: ClassVar[bool] = False
    """Whether a nurse's limits are levels of one miss, to be reported as one."""
    follows_requests: ClassVar[bool] = False
    """Whether its limits may change when a request is made or withdrawn."""

    @abstractmethod
    def limits(self, frame: Frame) -> Iterator[Limit]: ...

    @abstractmethod
    def describe(self, names: Names) -> str:
        """The rule as a sentence."""

    @abstractmethod
    def explain(self, violation: Violation, names: Names) -> str:
        """One of the rule's violations as a sentence."""

    def check(self) -> None:
        """Raise InputError if the rule's own values make no sense."""


@dataclass(frozen=True, kw_only=True)
class WardRule(Rule):
    """A rule for some nurses on some days."""

    who: Who = EVERYONE
    when: When = EVERY_DAY

    @abstractmethod
    def demand(self, names: Names) -> str:
        """What the rule asks for, leaving out of whom and on which days."""

    def describe(self, names: Names) -> str:
        sentence = _("{who}: {demand}", who=names.who(self.who), demand=self.demand(names))
        return self.with_days(sentence)

    def with_days(self, sentence: str) -> str:
        days = words.when(self.when)
        return _("{sentence} ({days})", sentence=sentence, days=days) if days else sentence

    def scope(self, frame: Frame) -> Bools:
        """Nurses by days: the cells that the rule is about."""
        return frame.members(self.who) & frame.chosen(self.when)

    def starts(self, frame: Frame, length: int) -> Ints:
        """The places of stretches of `length` days that end in the period and start on `when`."""
        first = 1 - length
        # A stretch's last day decides whose it is, since groups are known for the period only.
        chosen = frame.members(self.who) & frame.chosen(self.when, first)[: frame.days]
        places = np.argwhere(chosen)
        places[:, 1] += first
        return places


def require(condition: object, cause: str) -> None:
    if not condition:
        raise InputError(cause)


def check_bounds(low: float | None, high: float | None) -> None:
    given = [bound for bound in (low, high) if bound is not None]
    require(given, _("it needs a lower or an upper bound"))
    require(min(given) >= 0, _("a bound can't be negative"))
    require(given == sorted(given), _("the lower bound is above the upper bound"))


def check_length(days: int | None) -> None:
    if days is not None and not 1 <= days <= LONGEST_STRETCH:
        raise InputError(_("a length must be from 1 to {most}", most=LONGEST_STRETCH))


def scaled(bound: float | None, scale: int) -> int | None:
    return None if bound is None else round(bound * scale)


def missed_bound(violation: Violation, unit: words.Unit, *, bare: bool = True) -> str:
    """The bound as a clause. `bare` leaves the unit out, in languages that can."""
    amount = unit(violation.bound)
    values = {"number": words.number(violation.bound) if bare else amount, "amount": amount}
    if violation.over:
        return _("the limit is {number}", **values)
    return _("the minimum is {number}", **values)


def personal(violation: Violation, names: Names, finding: str, *, dated: bool = True) -> str:
    """A finding about one nurse, headed by her name and the days."""
    nurse = names.nurse(violation.nurse)
    if not dated:
        return _("{nurse}: {finding}", nurse=nurse, finding=finding)
    dates = words.dates(violation.first, violation.last)
    return _("{nurse}, {dates}: {finding}", nurse=nurse, dates=dates, finding=finding)
