"""What the head nurse has said that her sheets mean."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from roster.models import Ward

NEW, SKIP, SAME = "+new", "+skip", "+same:"
"""Answers for a name, besides a nurse's id. SAME is followed by another person's key."""


@dataclass(frozen=True)
class NewShift:
    """One of the usual shifts, with whatever she has said differently."""

    usual: str
    name: str = ""
    times: tuple[int, int] | None = None
    """Start and end, in minutes on the clock."""
    paid_minutes: int | None = None


@dataclass(frozen=True)
class Meaning:
    shift: str | NewShift | None = None
    """A shift's code. None is an undecided cell, or no request."""
    but: bool = False
    important: bool = False


@dataclass(frozen=True)
class Choices:
    who: Mapping[str, str]
    """By person's key."""
    meanings: Mapping[str, Meaning] = field(default_factory=dict)
    """By symbol. The blank is the empty string."""
    columns: Sequence[str] = ()
    """Those beside the names that become groups."""
    ward: Ward | None = None
    """The settings of a ward to be made."""
