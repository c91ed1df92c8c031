"""What each shift would break or mend if it were put in one cell."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from solver.problem import Roster
from solver.score import Scorer
from solver.segments import segment_sums
from solver.violation import Cell, Violation

_BySubject = dict[tuple[int, str | None, bool], list[Violation]]


class Effect(NamedTuple):
    breaks: list[Violation]
    """New or worse, as they would be."""
    mends: list[Violation]
    """Gone or smaller, as they are now."""


def effects(scorer: Scorer, roster: Roster, cell: Cell) -> dict[str, Effect]:
    """By shift id, against `roster` as it is. The strictest tier comes first in each list."""
    table, problem = scorer.table, scorer.table.problem
    nurse, day = problem.nurse_index[cell.nurse], problem.day(cell.date)
    looking = table.test_cell == nurse * table.width + table.first_column + day
    touched = segment_sums(looking, table.test_start[table.match_start]) > 0
    # A run's other windows don't touch the cell, but belong to the same violation.
    own = np.array([not limit.shared for _, limit in table.templates], dtype=bool)[table.template]
    concerned = touched | (own & (table.places[:, 0] == nurse))
    row = roster.get(cell.nurse, (None,) * problem.days)

    def with_shift(shift: str | None) -> list[Violation]:
        changed = {**roster, cell.nurse: (*row[:day], shift, *row[day + 1 :])}
        return scorer.violations(changed, among=concerned)

    now = with_shift(row[day])
    return {shift.id: compared(now, with_shift(shift.id)) for shift in problem.shifts}


def compared(old: list[Violation], new: list[Violation]) -> Effect:
    return Effect(breaks=_beyond(new, old), mends=_beyond(old, new))


def _beyond(violations: list[Violation], others: list[Violation]) -> list[Violation]:
    """Those that `others` lack, unless `others` miss the same rule for that nurse by more."""
    ours, theirs = _by_subject(violations), _by_subject(others)
    return [
        violation
        for subject, alike in ours.items()
        if _size(alike) >= _size(theirs[subject])
        for violation in alike
        if not any(_is_within(violation, other) for other in theirs[subject])
    ]


def _is_within(violation: Violation, other: Violation) -> bool:
    inside = other.first <= violation.first and violation.last <= other.last
    return inside and violation.size <= other.size


def _by_subject(violations: list[Violation]) -> _BySubject:
    subjects: _BySubject = defaultdict(list)
    for violation in violations:
        subjects[violation.rule_index, violation.nurse, violation.over].append(violation)
    return subjects


def _size(violations: list[Violation]) -> int:
    return sum(violation.size for violation in violations)
