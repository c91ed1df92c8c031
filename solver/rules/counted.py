"""How often sequences of shifts occur in the period."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import Frame, alike
from solver.language import _, ngettext
from solver.limits import (
    Limit,
    Match,
    in_a_row,
    whole_rows,
)
from solver.rules.base import (
    WardRule,
    check_bounds,
    check_length,
    missed_bound,
    personal,
    require,
)
from solver.selectors import (
    EVERY_DAY,
    Record,
    ShiftSet,
    When,
)
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True)
class Pattern(Record):
    sequence: tuple[ShiftSet, ...]
    starts: When = EVERY_DAY


@dataclass(frozen=True, kw_only=True)
class Counted(WardRule):
    """Each nurse has `low` to `high` occurrences of `patterns` that start on the rule's days."""

    kind: Literal["counted"] = "counted"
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
        phrases = []
        for pattern in self.patterns:
            phrase = names.sequence(pattern.sequence)
            if starts := words.when(pattern.starts):
                phrase = _("{sequence} starting on {days}", sequence=phrase, days=starts)
            phrases.append(phrase)
        return words.any_of(phrases)

    def demand(self, names: Names) -> str:
        bounds = words.bounds(self.low, self.high)
        return _("{bounds} of {patterns}", patterns=self._patterns(names), bounds=bounds)

    def explain(self, violation: Violation, names: Names) -> str:
        finding = ngettext(
            "{patterns} occurs once; {bound}.",
            "{patterns} occurs {count} times; {bound}.",
            violation.actual,
            patterns=self._patterns(names),
            bound=missed_bound(violation),
        )
        return personal(violation, names, finding, dated=False)
