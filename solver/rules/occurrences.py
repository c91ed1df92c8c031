"""How often sequences of shifts occur in the period."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import Frame, alike
from solver.language import _
from solver.limits import Limit, Match, in_a_row, whole_rows
from solver.rules.base import WardRule, check_bounds, check_length, missed_bound, personal, require
from solver.selectors import EVERY_DAY, Record, ShiftSet, When
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True)
class Pattern(Record):
    sequence: tuple[ShiftSet, ...]
    starts: When = EVERY_DAY


@dataclass(frozen=True, kw_only=True)
class Occurrences(WardRule):
    """Each nurse has `low` to `high` occurrences of `patterns` that start on the rule's days."""

    kind: Literal["occurrences"] = "occurrences"
    patterns: tuple[Pattern, ...]
    low: int | None = None
    high: int | None = None

    def check(self) -> None:
        check_bounds(self.low, self.high)
        require(self.patterns, _("it needs a sequence"))
        for pattern in self.patterns:
            check_length(len(pattern.sequence))

    def limits(self, frame: Frame) -> Iterator[Limit]:
        for nurses, days in alike(frame.members(self.who)):
            matches: list[Match] = []
            for pattern in self.patterns:
                first = 1 - len(pattern.sequence)
                chosen = frame.chosen(self.when, first) & frame.chosen(pattern.starts, first)
                frame.spend(len(pattern.sequence) * (1 + int(chosen.sum())) + len(days) // 10)
                masks = [frame.mask(step) for step in pattern.sequence]
                matches += [in_a_row(masks, last + first) for last in days if chosen[last]]
            if matches:
                yield Limit(
                    matches=tuple(matches),
                    places=whole_rows(nurses),
                    low=self.low if len(days) == frame.days else None,
                    high=self.high,
                    span=(0, frame.days - 1),
                )

    def _patterns(self, names: Names) -> str:
        """The sequences, each said once with all the days that it may start on."""
        starts: dict[str, list[str]] = {}
        for pattern in self.patterns:
            days = words.when(pattern.starts)
            starts.setdefault(names.sequence(pattern.sequence), []).append(days)
        return words.any_of(
            _("{sequence} (starting {days})", sequence=sequence, days=words.any_of(days))
            if all(days)
            else sequence
            for sequence, days in starts.items()
        )

    def demand(self, names: Names) -> str:
        if self.high == 0:
            return _("never {shifts}", shifts=self._patterns(names))
        times = words.bounds(self.low, self.high, words.times)
        return _("{patterns} {times}", patterns=self._patterns(names), times=times)

    def explain(self, violation: Violation, names: Names) -> str:
        values = {
            "patterns": self.with_days(self._patterns(names)),
            "times": words.times(violation.actual),
            "bound": missed_bound(violation, words.times),
        }
        if violation.actual == 0:
            finding = _("never has {patterns}; {bound}.", **values)
        else:
            finding = _("has {patterns} {times}; {bound}.", **values)
        return personal(violation, names, finding, dated=False)
