"""A rule that past rosters suggest, and how sure they make it."""

from dataclasses import dataclass
from enum import StrEnum

from solver.rules import WardRule

UNLIKELY = 0.05
"""A pattern that chance would give less often than this is taken as meant."""
VERY_UNLIKELY = 0.005
"""The bar where many patterns are tried, of which a few would pass the other by luck."""
FEW = 0.1
"""The part of all cases that may be exceptions to a habit."""


class Topic(StrEnum):
    COVER = "cover"
    WHO = "who"
    ORDER = "order"
    TOTALS = "totals"
    HABITS = "habits"
    """What the rosters keep to but for a few exceptions, which the evidence counts."""
    AIMS = "aims"
    """Preferences that keep new rosters even, and like the old ones."""

    @property
    def holds(self) -> bool:
        """Whether the rosters obey these rules to the letter."""
        return self not in (Topic.HABITS, Topic.AIMS)


@dataclass(frozen=True)
class Proposal:
    topic: Topic
    rule: WardRule
    evidence: str
    sure: bool = True
    """False if it may well be an accident, yet is something that wards often mean."""
