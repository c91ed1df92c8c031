"""A roster as colleagues may see it.

Leave is taken out of the data before anything is drawn, so that no symbol, colour, class or
legend can give its kind away.
"""

from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from roster.grid.palette import looks
from solver.problem import Problem, Shift
from solver.selectors import OFF


def working_parts(problem: Problem, shift: Shift) -> list[Shift]:
    """The shift itself if it is work, or those of its halves that are."""
    parts = map(problem.shift, shift.halves) if shift.halves else [shift]
    return [part for part in parts if part.is_work]


def is_private(problem: Problem, shift: Shift) -> bool:
    """Whether it is leave, or a day of which half is free."""
    return shift.id != OFF and len(working_parts(problem, shift)) < len(shift.halves or [shift])


def for_colleagues(problem: Problem) -> Problem:
    """All leave becomes a day off, and a half day becomes half of the shift that is worked."""
    drawn = looks(problem)
    shifts = {
        shift.id: replace(shift, colour=f"#{drawn[shift.id].colour}", halves=None)
        for shift in problem.shifts
        if not is_private(problem, shift)
    }
    shifts[OFF] = replace(shifts[OFF], name=pgettext("a day off or leave", "Off"))
    for shift in [shift for shift in shifts.values() if shift.is_work]:
        shifts[_half_of(shift)] = Shift(
            id=_half_of(shift),
            symbol=f"{drawn[shift.id].symbol}½",
            name=_("%(shift)s, half day") % {"shift": drawn[shift.id].name},
            colour=shift.colour,
            duty_of=shift.duty_of or shift.id,
        )
    shown: dict[str | None, str] = {}
    for shift in problem.shifts:
        parts = working_parts(problem, shift)
        masked = _half_of(parts[0]) if parts else OFF
        shown[shift.id] = masked if is_private(problem, shift) else shift.id
    roster = {nurse: tuple(map(shown.get, row)) for nurse, row in problem.roster.items()}
    nurses = tuple(
        replace(nurse, history=tuple(map(shown.get, nurse.history)), runs=None)
        for nurse in problem.nurses
    )
    return replace(
        problem, shifts=tuple(shifts.values()), nurses=nurses, roster=roster, locks={}, rules=()
    )


def _half_of(shift: Shift) -> str:
    return f"{shift.id}\0half"
