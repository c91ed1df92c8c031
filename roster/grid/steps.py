"""Changes to cells, as the log lists them."""

from collections.abc import Mapping
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext as _

from solver import words
from solver.problem import Problem
from solver.violation import Cell

_Content = tuple[str | None, bool]


class ChangeLine(NamedTuple):
    cell: Cell
    nurse: str
    date: str
    change: str


def changes_in_words(
    problem: Problem, changes: Mapping[Cell, tuple[_Content, _Content]], most: int
) -> list[ChangeLine]:
    names = words.Names(problem)

    def called(shift: str | None) -> str:
        if shift is None:
            return _("empty")
        return names.shift(shift) if shift in problem.shift_index else _("(removed)")

    lines = []
    for cell, ((old, _was_locked), (new, locked)) in islice(changes.items(), most):
        if old != new:
            change = f"{called(old)} → {called(new)}"
        else:
            change = (_("%(shift)s, locked") if locked else _("%(shift)s, unlocked")) % {
                "shift": called(new)
            }
        nurse = names.nurse(cell.nurse) if cell.nurse in problem.nurse_index else _("(removed)")
        lines.append(ChangeLine(cell, nurse, words.date(cell.date), change))
    return lines
