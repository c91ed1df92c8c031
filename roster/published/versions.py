"""What a published version holds, and what differs between two."""

import datetime as dt
from dataclasses import replace
from hashlib import sha256
from typing import NamedTuple

from solver.problem import Nurse, Problem, Shift


class Changed(NamedTuple):
    """One day of a nurse's. None is an empty cell, or a day when she is not on the ward."""

    date: dt.date
    before: Shift | None
    after: Shift | None


def frozen(problem: Problem) -> Problem:
    """The nurses, shifts and cells alone. Rules and requests are not for all to read."""
    present = {nurse.id: _presence(problem, nurse) for nurse in problem.nurses}
    roster, locks = (
        {
            nurse: tuple(
                shift if here and shift in problem.shift_index else None
                for shift, here in zip(row, present[nurse], strict=True)
            )
            for nurse, row in cells.items()
            if nurse in present
        }
        for cells in (problem.roster, problem.locks)
    )
    nurses = tuple(replace(nurse, history=(), runs=None) for nurse in problem.nurses)
    return replace(problem, nurses=nurses, rules=(), roster=roster, locks=locks)


def digest_of(problem: Problem) -> str:
    """Differs whenever nurses would read something else: a cell, a name or a shift's times."""
    rows = frozen(problem).roster
    teams = {group.id: group.name for group in problem.groups if group.team}
    nurses = sorted(
        (n.id, n.name, [teams[m.group] for m in n.groups if m.group in teams], rows[n.id])
        for n in problem.nurses
        if any(rows.get(n.id, ()))
    )
    used = {shift for row in rows.values() for shift in row}
    shifts = sorted(
        (s.id, s.symbol, s.name, s.start, s.end) for s in problem.shifts if s.id in used
    )
    return sha256(repr((nurses, shifts)).encode()).hexdigest()


def shifts_of(problem: Problem, nurse: str) -> list[Shift | None]:
    row = problem.roster.get(nurse, (None,) * problem.days)
    return [problem.shift(shift) if shift else None for shift in row]


def changes_for(nurse: str, before: Problem, after: Problem) -> list[Changed]:
    """The days on which she has another shift, or the same shift at other times."""
    days = zip(after.dates, shifts_of(before, nurse), shifts_of(after, nurse), strict=True)
    return [Changed(date, old, new) for date, old, new in days if _terms(old) != _terms(new)]


def affected(before: Problem | None, after: Problem) -> dict[str, list[Changed]]:
    """Who has to be told of `after`, with her changes. At first that is everyone with a shift."""
    before = before or replace(after, roster={})
    nurses = dict.fromkeys([*after.nurse_index, *before.nurse_index])
    return {nurse: changes for nurse in nurses if (changes := changes_for(nurse, before, after))}


def _terms(shift: Shift | None) -> object:
    return shift and (shift.id, shift.start, shift.end)


def _presence(problem: Problem, nurse: Nurse) -> list[bool]:
    return [(nurse.joins or date) <= date <= (nurse.leaves or date) for date in problem.dates]
