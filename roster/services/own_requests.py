"""What a nurse does to her own requests. Unlike her head nurse, she has a deadline and quotas."""

import datetime as dt
from collections.abc import Sequence

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from roster.models import Nurse, Period, RequestWindow
from roster.prepared import Prepared
from roster.problems import shifts_alone
from roster.quotas import quotas
from roster.services import requests
from solver.errors import InputError
from solver.selectors import ShiftSet


@transaction.atomic
def send(
    period: Period,
    nurse: Nurse,
    dates: Sequence[dt.date],
    shifts: ShiftSet,
    *,
    important: bool = False,
    note: str = "",
    instead_of: Sequence[dt.date] = (),
) -> None:
    """Ask for `shifts` on these days, and no longer for anything on the days `instead_of`."""
    problem = shifts_alone(period)
    window = _hold_open(period)
    before = quotas(window, requests.of_nurse(period.pk, nurse.pk), problem)
    if dropped := {*instead_of} - {*dates}:
        requests.remove(period, nurse, dropped, by=nurse.user)
    requests.store(period, nurse, dates, shifts, important=important, note=note, by=nurse.user)
    after = quotas(window, requests.of_nurse(period.pk, nurse.pk), problem)
    for was, now in zip(before, after, strict=True):
        # Her head nurse may have entered more than the quota for her, and those can still change.
        if now.used > max(now.most, was.used):
            raise InputError(
                _("%(quota)s: this would make %(used)d, and you can ask for at most %(most)d.")
                % {"quota": now.label, "used": now.used, "most": now.most}
            )


@transaction.atomic
def take_back(period: Period, nurse: Nurse, dates: Sequence[dt.date]) -> None:
    _hold_open(period)
    requests.remove(period, nurse, dates, by=nurse.user)


@transaction.atomic
def answer_none(period: Period, nurse: Nurse) -> None:
    _hold_open(period)
    requests.answer_none(period, nurse)


def _hold_open(period: Period) -> RequestWindow:
    """The window is read once the period is held, so nothing gets in behind a Close."""
    requests.hold(period)
    window = _window.first(period.pk)
    if window is None or not window.is_open:
        raise InputError(_("Requests have closed. Speak to your head nurse."))
    return window


@Prepared
def _window(period: int) -> QuerySet[RequestWindow]:
    return RequestWindow.objects.filter(period=period)
