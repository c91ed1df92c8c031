"""Where two rosters of one period differ."""

from typing import NamedTuple

from solver.problem import Problem, Roster
from solver.violation import Cell


class Difference(NamedTuple):
    cell: Cell
    before: str | None
    after: str | None


def differences(problem: Problem, before: Roster, after: Roster) -> list[Difference]:
    """By nurse and date. Days on which a nurse is not on the ward don't count."""
    blank = (None,) * problem.days
    return [
        Difference(Cell(nurse.id, date), old, new)
        for nurse in problem.nurses
        for date, old, new in zip(
            problem.dates, before.get(nurse.id, blank), after.get(nurse.id, blank), strict=False
        )
        if old != new and (nurse.joins or date) <= date <= (nurse.leaves or date)
    ]
