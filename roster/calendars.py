"""A ward's dates: where its periods fall, its holidays and its events."""

import datetime as dt
from functools import lru_cache
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.translation import get_language

from roster.models import Cycle, Event, Holiday, Period, Ward
from roster.prepared import Prepared

_FOUR_WEEKS = 28


class Span(NamedTuple):
    start: dt.date
    days: int


def span_from(cycle: str, start: dt.date) -> Span:
    """From `start` to the cycle's next turn. After a change of cycle, that is a short period."""
    if cycle == Cycle.FOUR_WEEKS:
        return Span(start, _FOUR_WEEKS)
    turn = _turning_day(cycle)
    month = start if start.day < turn else _next_month(start)
    return Span(start, (month.replace(day=turn) - start).days)


def first_span(cycle: str, today: dt.date, day: dt.date | None = None) -> Span:
    """The period that `day` falls in, or without one the next to begin."""
    if cycle == Cycle.FOUR_WEEKS:
        return span_from(cycle, day or _next_month(today))
    if day is None:
        day = today + dt.timedelta(days=span_from(cycle, today).days)
    turn = _turning_day(cycle)
    month = day if day.day >= turn else day.replace(day=1) - dt.timedelta(days=1)
    return span_from(cycle, month.replace(day=turn))


def span_after(ward: Ward, last: Period | None) -> Span:
    if last is None:
        return first_span(ward.cycle, ward.today())
    return span_from(ward.cycle, last.end + dt.timedelta(days=1))


def cycle_of(span: Span) -> Cycle:
    """The cycle that a period from a file most likely belongs to."""
    for cycle in Cycle:
        if first_span(cycle, span.start, span.start) == span:
            return cycle
    return Cycle.FOUR_WEEKS if span.days % 7 == 0 else Cycle.MONTH


def public_holidays(country: str, first: dt.date, last: dt.date) -> dict[dt.date, str]:
    if not country:
        return {}
    language = "ja" if get_language() == "ja" else "en_US"
    years = (_holidays_in(country, year, language) for year in range(first.year, last.year + 1))
    return {date: name for year in years for date, name in year if first <= date <= last}


@lru_cache(256)
def _holidays_in(country: str, year: int, language: str) -> tuple[tuple[dt.date, str], ...]:
    import holidays  # Slow to import, and most commands never need it.

    return tuple(holidays.country_holidays(country, years=year, language=language).items())


def holidays_of(ward: Ward, first: dt.date, last: dt.date) -> dict[dt.date, str]:
    """Names by date: the recurring holidays from `first` to `last`, and all the single ones."""
    named = public_holidays(ward.country, first, last)
    span = [first + dt.timedelta(days=day) for day in range((last - first).days + 1)]
    for own, name, yearly in _own_holidays(ward.pk):
        again = [d for d in span if yearly and d > own and (d.month, d.day) == (own.month, own.day)]
        for date in (own, *again):
            named[date] = name or named.get(date, "")
    return named


def events_of(period: Period) -> dict[dt.date, str]:
    return dict(_events(period.ward_id, period.start, period.end))


@Prepared
def _own_holidays(ward: int) -> QuerySet[Holiday, tuple[dt.date, str, bool]]:
    return Holiday.objects.filter(ward=ward).values_list("date", "name", "yearly")


@Prepared
def _events(ward: int, first: dt.date, last: dt.date) -> QuerySet[Event, tuple[dt.date, str]]:
    return Event.objects.filter(ward=ward, date__range=(first, last)).values_list("date", "text")


def _turning_day(cycle: str) -> int:
    return int(cycle.removeprefix("from-"))


def _next_month(date: dt.date) -> dt.date:
    return (date.replace(day=1) + dt.timedelta(days=31)).replace(day=1)
