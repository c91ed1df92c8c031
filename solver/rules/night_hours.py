"""The ward's average night hours, which Japan's fee schedule caps at 72 a month."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import Frame, alike
from solver.language import _
from solver.limits import Limit, Match, Test, whole_columns
from solver.problem import MINUTES_PER_DAY, Shift
from solver.rules.base import WardRule, check_bounds, missed_bound, require
from solver.rules.hours import time_unit
from solver.violation import Violation
from solver.words import Names

BAND_MINUTES = 16 * 60


def night_minutes(shift: Shift, band_start: int, days_after: int) -> int:
    """The minutes that `shift` spends in the night band, on one calendar day from its column."""
    if not shift.is_work or shift.start is None or shift.end is None:
        return 0
    start = max(shift.start - days_after * MINUTES_PER_DAY, 0)
    end = min(shift.end - days_after * MINUTES_PER_DAY, MINUTES_PER_DAY)
    openings = (band_start - MINUTES_PER_DAY, band_start)
    return sum(
        max(min(end, opening + BAND_MINUTES) - max(start, opening), 0) for opening in openings
    )


@dataclass(frozen=True, kw_only=True)
class NightHours(WardRule):
    """The nurses average at most `high` hours inside the 16-hour night band."""

    kind: Literal["night-hours"] = "night-hours"
    high: float = 72
    band_start: int = 16 * 60 + 30
    """Minutes after midnight."""

    def check(self) -> None:
        check_bounds(None, self.high)
        require(
            13 * 60 <= self.band_start <= 22 * 60, _("the night band must contain 22:00 to 5:00")
        )

    def limits(self, frame: Frame) -> Iterator[Limit]:
        scope = self.scope(frame)
        staff = int(scope.any(axis=1).sum())
        matches = []
        for nurses, days in alike(scope):
            counted = set(days)
            for day in range(-2, frame.days):
                amounts: dict[int, int] = {}
                for index, shift in enumerate(frame.problem.shifts):
                    minutes = sum(
                        night_minutes(shift, self.band_start, later)
                        for later in range(3)
                        if day + later in counted
                    )
                    if minutes:
                        amounts[minutes] = amounts.get(minutes, 0) | 1 << index
                frame.spend(9 * len(frame.problem.shifts) + 2 * len(nurses) * len(amounts))
                matches += [
                    Match((Test(mask, day, nurse),), minutes)
                    for nurse in nurses
                    for minutes, mask in amounts.items()
                ]
        if staff:
            yield Limit(
                matches=tuple(matches),
                places=whole_columns([0]),
                high=round(self.high * 60) * staff,
                unit=time_unit(frame, self.tier),
                scale=60 * staff,
                shared=True,
                span=(0, frame.days - 1),
            )

    def demand(self, names: Names) -> str:
        return _("an average of at most {hours} of night work", hours=words.hours(self.high))

    def explain(self, violation: Violation, names: Names) -> str:
        # Rounded up, so that an excess never reads as equal to the limit.
        average = math.ceil(round(violation.actual * 100, 6)) / 100
        return _(
            "{who}: an average of {hours} of night work; {bound}.",
            who=names.who(self.who),
            hours=self.with_days(words.hours(average)),
            bound=missed_bound(violation, words.hours),
        )
