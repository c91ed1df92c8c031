"""Opening and closing a period's requests."""

import datetime as dt
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from roster.models import Period, RequestWindow
from roster.services import requests
from solver.errors import InputError


@transaction.atomic
def open_requests(period: Period, deadline: dt.datetime, **terms: Any) -> RequestWindow:
    """Open them, open them again or change the terms, which are the window's other fields."""
    requests.hold(period)
    if not RequestWindow(deadline=deadline).is_open:
        raise InputError(_("The deadline has passed already. Choose a later one."))
    window, _made = RequestWindow.objects.update_or_create(
        period=period, defaults={"deadline": deadline, "closed": False, **terms}
    )
    return window


@transaction.atomic
def close_requests(period: Period) -> None:
    requests.hold(period)
    RequestWindow.objects.filter(period=period).update(closed=True)
