"""Standing wishes, such as no Wednesday evenings, which each period gets as requests."""

import datetime as dt
from collections.abc import Collection

from django.db import transaction
from django.db.models import Q

from roster.models import Nurse, Period, Request, StandingWish, Ward
from roster.models.requests import STANDING, next_position
from roster.services import cells
from roster.services.holding import hold_ward
from solver.selectors import ShiftSet


@transaction.atomic
def set_wish(
    nurse: Nurse, weekdays: Collection[int], shifts: ShiftSet | None, note: str = ""
) -> None:
    """Replace her wishes for these weekdays, or with None end them.

    A period whose requests have closed stays as it is, or this would be a way past the deadline.
    """
    hold_ward(nurse.ward_id)
    nurse.standing_wishes.filter(weekday__in=weekdays).delete()
    if shifts is not None:
        StandingWish.objects.bulk_create(
            StandingWish(nurse=nurse, weekday=day, shifts=shifts.ids, but=shifts.but, note=note)
            for day in set(weekdays)
        )
    for period in Period.objects.filter(ward=nurse.ward_id, kept=""):
        cells.hold(period)
        if _takes_wishes(period):
            dates = {date for date in period.dates if date.weekday() in weekdays}
            laid = period.requests.filter(nurse=nurse, date__in=dates, standing=True)
            # A decision stays while the wish is the same.
            laid.filter(pk__in=[row.pk for row in laid if row.wanted != shifts]).delete()
            laid.update(note=note)
            lay_out(period, nurse, dates)


def lay_out(
    period: Period, nurse: Nurse | None = None, dates: Collection[dt.date] | None = None
) -> None:
    """Make requests of standing wishes, on days without one. By default everyone's, on all days."""
    hers = Q(nurse=nurse) if nurse else Q()
    wishes = StandingWish.objects.filter(hers, nurse__ward=period.ward_id, nurse__removed=False)
    taken = set(period.requests.filter(hers).values_list("nurse", "date"))
    due = [
        (wish, date)
        for wish in wishes.select_related("nurse").order_by("nurse__position", "weekday")
        for date in sorted(period.dates if dates is None else dates)
        if date.weekday() == wish.weekday
        and wish.nurse.is_present(date)
        and (wish.nurse_id, date) not in taken
    ]
    if due:
        Request.objects.bulk_create(
            Request(
                period=period,
                nurse=wish.nurse,
                date=date,
                shifts=wish.shifts,
                but=wish.but,
                note=wish.note,
                standing=True,
                weight=STANDING,
                position=position,
            )
            for position, (wish, date) in enumerate(due, next_position(period))
        )


def forget_shifts(ward: Ward, gone: Collection[str]) -> None:
    wishes = StandingWish.objects.filter(nurse__ward=ward)
    wishes.filter(pk__in=[wish.pk for wish in wishes if set(wish.shifts) & set(gone)]).delete()


def _takes_wishes(period: Period) -> bool:
    if hasattr(period, "window"):
        return period.window.is_open
    return period.start > period.ward.today() and not period.publications.exists()
