"""What the grid page shows of its ward and of the periods around it."""

import datetime as dt

from django import template

from roster.calendars import span_after
from roster.grid.calendar import span_title, written
from roster.models import Period, User
from roster.services import past, periods

register = template.Library()
register.simple_tag(span_title)


@register.filter
def full_date(date: dt.date | None) -> str:
    return written("yMMMd", date) if date else ""


@register.filter
def day_of_year(date: dt.date) -> str:
    return written("MMMd", date)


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
