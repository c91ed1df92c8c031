"""Changes to a ward's own holidays and its events."""

import datetime as dt
from collections.abc import Iterable, Mapping

from django.db import transaction

from roster.models import Ward
from roster.services.past import changing


def add_holidays(ward: Ward, dates: Iterable[dt.date], name: str, *, yearly: bool) -> None:
    with changing(ward):
        for date in dates:
            ward.holidays.update_or_create(date=date, defaults={"name": name, "yearly": yearly})


def remove_holiday(ward: Ward, holiday_id: int) -> None:
    with changing(ward):
        ward.holidays.filter(pk=holiday_id).delete()


@transaction.atomic
def set_events(ward: Ward, texts: Mapping[dt.date, str]) -> None:
    """An empty text removes the day's event."""
    for date, text in texts.items():
        if text:
            ward.events.update_or_create(date=date, defaults={"text": text})
        else:
            ward.events.filter(date=date).delete()
