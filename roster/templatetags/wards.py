"""What the grid page shows of its ward and of the periods around it."""

import datetime as dt

from django import template

from roster.calendars import span_after
from roster.grid.calendar import span_title, written
from roster.grid.uncovered import without_minimum
from roster.models import Period, User
from roster.services import past, periods
from solver import words
from solver.problem import Problem

register = template.Library()
register.simple_tag(span_title)
register.filter(past.is_record)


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
def shifts_without_minimum(period: Period, problem: Problem) -> str:
    shifts = without_minimum(problem)
    if not shifts or past.is_record(period):
        return ""
    return words.all_of(map(words.Names(problem).shift, (shift.id for shift in shifts)))


@register.simple_tag
def site_has_accounts() -> bool:
    return User.objects.exists()
