"""Requests and fixed entries, as the head nurse enters them for her nurses."""

import datetime as dt
from collections.abc import Sequence

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from roster.models import Assignment, Nurse, Period, User
from roster.services import cells
from roster.services.wards import add_rules
from solver import words
from solver.errors import InputError
from solver.problem import ShiftKind
from solver.rules import Request
from solver.selectors import ShiftSet
from solver.violation import Cell

IF_POSSIBLE, IMPORTANT = 10, 50
"""Weights in the soft tier: no request outranks the ward's own hard and SP rules."""


def fixed_entries(period: Period) -> QuerySet[Assignment]:
    """The cells that hold leave, a seminar or a half day."""
    kinds = (ShiftKind.LEAVE.value, ShiftKind.SEMINAR.value)
    return period.assignments.filter(Q(shift__kind__in=kinds) | Q(shift__first_half__isnull=False))


@transaction.atomic
def ask(
    period: Period,
    nurse: Nurse,
    dates: Sequence[dt.date],
    shifts: ShiftSet,
    *,
    important: bool = False,
    by: User | None = None,
) -> None:
    """Enter a request, in place of whatever she had asked for on those days."""
    _check_present(nurse, dates)
    withdraw(period, nurse, dates, by=by)
    weight = IMPORTANT if important else IF_POSSIBLE
    add_rules(
        period, [Request(nurse=nurse.code, date=d, shifts=shifts, weight=weight) for d in dates]
    )


@transaction.atomic
def fix(
    period: Period, nurse: Nurse, dates: Sequence[dt.date], shift: str, *, by: User | None = None
) -> None:
    """Write leave or a seminar into the roster, locked, in place of her requests."""
    _hold(period)
    _check_present(nurse, dates)
    period.requests.filter(nurse=nurse, date__in=dates).delete()
    cells.set_cells(period, {Cell(nurse.code, date): shift for date in dates}, by=by)


@transaction.atomic
def withdraw(
    period: Period, nurse: Nurse, dates: Sequence[dt.date], *, by: User | None = None
) -> None:
    """Remove her requests and fixed entries on these days."""
    _hold(period)
    period.requests.filter(nurse=nurse, date__in=dates).delete()
    if entries := fixed_entries(period).filter(nurse=nurse, date__in=dates):
        cells.set_cells(period, {Cell(nurse.code, entry.date): None for entry in entries}, by=by)


def _hold(period: Period) -> None:
    if period.kept:
        raise InputError(_("This period is over, so its requests stay as they were."))
    cells.hold(period)


def _check_present(nurse: Nurse, dates: Sequence[dt.date]) -> None:
    for date in dates:
        if not (nurse.joins or date) <= date <= (nurse.leaves or date):
            place = {"nurse": nurse, "date": words.date(date)}
            raise InputError(_("%(nurse)s is not on the ward on %(date)s.") % place)
