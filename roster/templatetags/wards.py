"""What the grid page shows of its ward and of the periods around it."""

import datetime as dt

from babel.dates import format_date, format_skeleton
from django import template

from roster.calendars import span_after
from roster.models import Period, User
from roster.services import past, periods
from solver import language

register = template.Library()


@register.filter
def full_date(date: dt.date | None) -> str:
    return format_date(date, "medium", locale=language.current()) if date else ""


@register.filter
def day_of_year(date: dt.date) -> str:
    moment = dt.datetime.combine(date, dt.time())
    return format_skeleton("MMMd", moment, locale=language.current())


@register.simple_tag
def start_after(period: Period) -> dt.date:
    return span_after(period.ward, period).start


@register.simple_tag
def clashes_after(period: Period) -> list[periods.Clash]:
    return periods.clashes(period.ward, after=period)


@register.filter
def is_over(period: Period) -> bool:
    return past.is_past(period)


@register.simple_tag
def site_has_accounts() -> bool:
    return User.objects.exists()
