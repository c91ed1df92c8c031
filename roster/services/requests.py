"""Requests and fixed entries, as the head nurse enters them and decides on them."""

import datetime as dt
from collections.abc import Collection, Sequence

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from roster.models import Assignment, NoRequests, Nurse, Period, Request, ShiftType, User
from roster.models.requests import IF_POSSIBLE, IMPORTANT, Decision, next_position
from roster.prepared import Prepared
from roster.services import cells, standing
from solver import words
from solver.errors import InputError
from solver.problem import ShiftKind
from solver.rules import Tier
from solver.selectors import ANY_NIGHT, ANY_WORK, ShiftSet
from solver.violation import Cell


def fixed_entries(period: Period) -> QuerySet[Assignment]:
    """The cells that hold leave, a seminar or a half day."""
    kinds = (ShiftKind.LEAVE.value, ShiftKind.SEMINAR.value)
    return period.assignments.filter(Q(shift__kind__in=kinds) | Q(shift__first_half__isnull=False))


def of_period(period: Period) -> list[Request]:
    """Each with her nurse's code, which is read once however much she has asked for."""
    rows = _asked_in(period.pk)
    nurses = {nurse.pk: nurse for nurse in _coded_nurses(period.ward_id)}
    for row in rows:
        row.nurse = nurses[row.nurse_id]
    return rows


@Prepared
def of_nurse(period: int, nurse: int) -> QuerySet[Request]:
    return Request.objects.filter(period=period, nurse=nurse)


@transaction.atomic
def enter(
    period: Period,
    nurse: Nurse,
    dates: Sequence[dt.date],
    shifts: ShiftSet,
    *,
    fixed: bool,
    important: bool,
    note: str,
    instead_of: tuple[Nurse, Sequence[dt.date]] | None,
    by: User,
) -> None:
    """A request or a `fixed` entry. `instead_of` has the nurse and days of one that it replaces."""
    if instead_of:
        former, days = instead_of
        withdraw(period, former, [d for d in days if former != nurse or d not in dates], by=by)
    # A note needs a request to stand on.
    if note or not fixed:
        ask(period, nurse, dates, shifts, important=important, note=note, by=by)
    if fixed:
        fix(period, nurse, dates, shifts.ids[0], by=by)


@transaction.atomic
def ask(
    period: Period,
    nurse: Nurse,
    dates: Sequence[dt.date],
    shifts: ShiftSet,
    *,
    important: bool = False,
    note: str = "",
    by: User | None = None,
) -> None:
    """Enter a request, in place of whatever she had asked for or been given on those days."""
    store(period, nurse, dates, shifts, important=important, note=note, by=by)
    entries = fixed_entries(period).filter(nurse=nurse, date__in=dates)
    _clear(period, entries if shifts.but else entries.exclude(shift__code__in=shifts.ids), by)


@transaction.atomic
def store(
    period: Period,
    nurse: Nurse,
    dates: Sequence[dt.date],
    shifts: ShiftSet,
    *,
    important: bool,
    note: str,
    by: User | None,
) -> None:
    """Replace her requests, and touch no lock. A decision stays while the wish is the same."""
    hold(period)
    _check(period, nurse, dates, shifts.ids)
    earlier = [row for row in of_nurse(period.pk, nurse.pk) if row.date in dates]
    same = {row.date: row.pk for row in earlier if row.wanted == shifts}
    _drop(period, [row for row in earlier if same.get(row.date) != row.pk], by)
    terms = {"weight": IMPORTANT if important else IF_POSSIBLE, "note": note, "standing": False}
    if same:
        period.requests.filter(pk__in=same.values()).update(**terms)
    wish = {"shifts": list(shifts.ids), "but": shifts.but}
    Request.objects.bulk_create(
        Request(period=period, nurse=nurse, date=date, position=position, **wish, **terms)
        for position, date in enumerate(sorted({*dates} - same.keys()), next_position(period))
    )
    period.no_requests.filter(nurse=nurse).delete()


@transaction.atomic
def fix(
    period: Period, nurse: Nurse, dates: Sequence[dt.date], shift: str, *, by: User | None = None
) -> None:
    """Write leave or a seminar into the roster, locked, in place of her other requests."""
    hold(period)
    _check(period, nurse, dates, [shift])
    earlier = period.requests.filter(nurse=nurse, date__in=dates)
    earlier.exclude(shifts=[shift], but=False).delete()
    earlier.update(declined=False)
    cells.set_cells(period, {Cell(nurse.code, date): shift for date in dates}, by=by)


@transaction.atomic
def withdraw(
    period: Period, nurse: Nurse, dates: Sequence[dt.date], *, by: User | None = None
) -> None:
    """Remove her requests and fixed entries on these days."""
    remove(period, nurse, dates, by=by)
    _clear(period, fixed_entries(period).filter(nurse=nurse, date__in=dates), by)


@transaction.atomic
def remove(period: Period, nurse: Nurse, dates: Collection[dt.date], *, by: User | None) -> None:
    """Remove her requests, and touch no lock. A standing wish that one had replaced comes back."""
    hold(period)
    earlier = list(period.requests.filter(nurse=nurse, date__in=dates))
    _drop(period, earlier, by)
    standing.lay_out(period, nurse, {row.date for row in earlier if not row.standing})


@transaction.atomic
def end_standing(period: Period, nurse: Nurse, dates: Sequence[dt.date], *, by: User) -> None:
    """End the standing wishes that these days' requests came from, in this period and for good."""
    hold(period)
    laid = list(period.requests.filter(nurse=nurse, standing=True))
    named = {row.date.weekday(): row.wanted for row in laid if row.date in dates}
    _drop(period, [row for row in laid if row.date.weekday() in named], by)
    # Since this period's deadline she may have made another wish for that weekday, which stays.
    wishes = nurse.standing_wishes.all()
    standing.set_wish(nurse, [w.weekday for w in wishes if named.get(w.weekday) == w.wanted], None)


@transaction.atomic
def decide(
    period: Period, ids: Collection[int], decision: Decision, *, by: User | None = None
) -> None:
    """Guarantee requests, which makes them hard rules; leave them to the solver; or decline."""
    hold(period)
    rows = period.requests.filter(pk__in=ids)
    if len(rows) != len(set(ids)):
        raise InputError(_("That request has changed since you looked. Nothing was saved."))
    if decision is Decision.DECLINED:
        _take_back_grants(period, list(rows), by)
    tier = Tier.HARD if decision is Decision.GUARANTEED else Tier.SOFT
    rows.update(tier=tier.value, declined=decision is Decision.DECLINED)


@transaction.atomic
def answer_none(period: Period, nurse: Nurse) -> None:
    """Note that she asks for nothing, her standing wishes aside."""
    hold(period)
    NoRequests.objects.get_or_create(period=period, nurse=nurse)


def hold(period: Period) -> None:
    if period.kept:
        raise InputError(_("This period is over, so its requests stay as they were."))
    cells.hold(period)


def _drop(period: Period, rows: list[Request], by: User | None) -> None:
    if rows:
        _take_back_grants(period, rows, by)
        period.requests.filter(pk__in=[row.pk for row in rows]).delete()


def _take_back_grants(period: Period, rows: list[Request], by: User | None) -> None:
    """Leave that a solve placed for a request must not outlive the request."""
    granted = Q()
    for row in rows:
        if not row.but:
            granted |= Q(nurse=row.nurse_id, date=row.date, shift__code__in=row.shifts)
    if granted:
        _clear(period, fixed_entries(period).filter(granted, locked=False), by)


def _clear(period: Period, entries: QuerySet[Assignment], by: User | None) -> None:
    if found := [Cell(*place) for place in entries.values_list("nurse__code", "date")]:
        cells.set_cells(period, dict.fromkeys(found), by=by)


def _check(period: Period, nurse: Nurse, dates: Sequence[dt.date], shifts: Sequence[str]) -> None:
    """With the ward as it is now: it may have changed while she filled in the form."""
    if not {ANY_NIGHT, ANY_WORK, *_shift_codes(period.ward_id)}.issuperset(shifts):
        raise InputError(_("This ward has no such shift."))
    current = _listed.first(period.ward_id, nurse.pk)
    for date in dates:
        if not period.start <= date <= period.end:
            raise InputError(_("That cell is not in this roster."))
        if not (current and current.is_present(date)):
            place = {"nurse": nurse, "date": words.date(date)}
            raise InputError(_("%(nurse)s is not on the ward on %(date)s.") % place)


@Prepared
def _shift_codes(ward: int) -> QuerySet[ShiftType, str]:
    return ShiftType.objects.filter(ward=ward).values_list("code", flat=True)


@Prepared
def _listed(ward: int, nurse: int) -> QuerySet[Nurse]:
    return Nurse.objects.filter(ward=ward, pk=nurse)


@Prepared
def _coded_nurses(ward: int) -> QuerySet[Nurse]:
    return Nurse.with_removed.filter(ward=ward).only("code")


@Prepared
def _asked_in(period: int) -> QuerySet[Request]:
    return Request.objects.filter(period=period)
