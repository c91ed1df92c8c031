"""The one form that every rule expands to: low <= sum of coefficient * match <= high."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.frame import Ints


class Test(NamedTuple):
    """A cell, relative to the limit's place, holds one of the shifts in a mask."""

    shifts: int
    day: int = 0
    nurse: int = 0


class Match(NamedTuple):
    """Tests that all hold."""

    tests: tuple[Test, ...]
    coefficient: int = 1


@dataclass(frozen=True, kw_only=True)
class Limit:
    """A template that applies once at each of its places."""

    matches: tuple[Match, ...]
    places: Sequence[tuple[int, int]] | Ints
    """Pairs of nurse and day, added to those of each test."""
    low: int | None = None
    high: int | None = None
    unit: int = 1
    """The excess is counted in this unit, rounded up."""
    size: int = 1
    """How many times the rule's weight each unit costs."""

    # The rest only shapes the report of a violation.
    shared: bool = False
    """About a day's staff, not about the nurse of the place."""
    scale: float = 1
    """The sum and bounds divided by this are in the ward's terms: days, nurses, hours."""
    stated: tuple[float, float] | None = None
    """The actual value and the bound to report, where the sum is only a yes or no."""
    span: tuple[int, int] | None = None
    """The first and last day concerned, where the tests' own would mislead."""
    chained: bool = False
    """Breaches on successive days are one violation, each day adding one to its value."""


def in_a_row(masks: Iterable[int], first: int = 0) -> Match:
    """One nurse has these shifts on successive days."""
    return Match(tuple(Test(mask, day) for day, mask in enumerate(masks, first)))


def each_day(amounts: Mapping[int, int], days: Iterable[int]) -> tuple[Match, ...]:
    """One nurse's total over `days`. `amounts` maps a coefficient to the shifts that have it."""
    return tuple(
        Match((Test(mask, day),), amount) for day in days for amount, mask in amounts.items()
    )


def each_nurse(amounts: Mapping[int, int], nurses: Iterable[int]) -> tuple[Match, ...]:
    """One day's total over `nurses`."""
    return tuple(
        Match((Test(mask, nurse=nurse),), amount)
        for nurse in nurses
        for amount, mask in amounts.items()
    )


def times(factor: int, matches: Iterable[Match]) -> tuple[Match, ...]:
    return tuple(Match(match.tests, factor * match.coefficient) for match in matches)


def whole_rows(nurses: Iterable[int]) -> list[tuple[int, int]]:
    """Places for a template whose tests name days of the period."""
    return [(nurse, 0) for nurse in nurses]


def whole_columns(days: Iterable[int]) -> list[tuple[int, int]]:
    """Places for a template whose tests name nurses of the ward."""
    return [(0, day) for day in days]
