"""Requests in a ward's words: what kind each is, and what became of it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from roster.models import Request
from solver.frame import Frame
from solver.problem import Problem, ShiftKind
from solver.selectors import ANY_NIGHT, ANY_WORK, DAY_OFF, FREE, NIGHTS, ShiftSet
from solver.words import Names, capitalised


class Kind(models.TextChoices):
    DAY_OFF = "day-off", pgettext_lazy("a kind of request", "Day off")
    LEAVE = "leave", pgettext_lazy("a kind of request", "Leave")
    SEMINAR = "seminar", pgettext_lazy("a kind of request", "Seminar")
    WANTED = "wanted", pgettext_lazy("a kind of request", "Wanted shift")
    UNWANTED = "unwanted", pgettext_lazy("a kind of request", "Unwanted shift")


AWAY = (Kind.DAY_OFF, Kind.LEAVE, Kind.SEMINAR)
"""The kinds that take her out of the day's cover."""


class Result(models.TextChoices):
    GRANTED = "granted", pgettext_lazy("what became of a request", "Granted")
    REFUSED = "refused", pgettext_lazy("what became of a request", "Not granted")
    DECLINED = "declined", pgettext_lazy("what became of a request", "Declined")
    UNDECIDED = "undecided", pgettext_lazy("what became of a request", "Not rostered yet")


class Outcome(NamedTuple):
    request: Request
    kind: Kind
    label: str
    result: Result
    shift: str | None
    """What she has that day."""


def kind_of(wanted: ShiftSet, problem: Problem) -> Kind:
    if wanted in (DAY_OFF, FREE):
        return Kind.DAY_OFF
    if wanted.but:
        return Kind.UNWANTED
    shifts = [problem.shift(code) for code in wanted.ids if code in problem.shift_index]
    if not any(shift.is_fixed_entry for shift in shifts):
        return Kind.WANTED
    return Kind.SEMINAR if shifts[0].kind is ShiftKind.SEMINAR else Kind.LEAVE


def label_of(wanted: ShiftSet, problem: Problem) -> str:
    match kind_of(wanted, problem):
        case Kind.DAY_OFF:
            return _("Day off wanted")
        case Kind.UNWANTED:
            return _("Unwanted: %s") % Names(problem).shifts(wanted.opposite())
        case Kind.WANTED:
            return _("Wanted: %s") % Names(problem).shifts(wanted)
        case _:
            return capitalised(Names(problem).shifts(wanted))


def offered(problem: Problem) -> list[ShiftSet]:
    """All that can be asked for, the commonest first."""
    work = [s for s in problem.shifts if s.is_work and not s.is_fixed_entry]
    whole = [ShiftSet.of(shift.id) for shift in work if not shift.continues]
    nights = [NIGHTS] * (sum(shift.night for shift in problem.shifts) > 1)
    return [
        DAY_OFF,
        *(ShiftSet.of(shift.id) for shift in problem.shifts if shift.is_fixed_entry),
        *(ShiftSet.of(shift.id) for shift in work),
        *(shifts.opposite() for shifts in (*nights, *whole)),
    ]


def outcomes(requests: Iterable[Request], problem: Problem) -> list[Outcome]:
    """What `problem.roster` makes of each request. Select the requests with their nurses.

    Those whose nurse or shift `problem` lacks are left out, as for a version published earlier.
    """
    frame, found = Frame(problem), []
    known = {*problem.shift_index, ANY_NIGHT, ANY_WORK}
    for request in requests:
        nurse, wanted = request.nurse.code, request.wanted
        if nurse not in problem.nurse_index or not known.issuperset(wanted.ids):
            continue
        row: Sequence[str | None] = problem.roster.get(nurse) or [None] * problem.days
        shift = row[problem.day(request.date)] if request.date in problem.dates else None
        if shift is not None and frame.mask(wanted) >> problem.shift_index[shift] & 1:
            result = Result.GRANTED
        elif request.declined:
            result = Result.DECLINED
        else:
            result = Result.UNDECIDED if shift is None else Result.REFUSED
        kind, label = kind_of(wanted, problem), label_of(wanted, problem)
        found.append(Outcome(request, kind, label, result, shift))
    return found
