"""The grid's columns, and what a period is called."""

import datetime as dt
from dataclasses import dataclass

from babel.dates import format_skeleton, get_day_names
from django.utils.translation import gettext as _

from solver import language, words
from solver.problem import SATURDAY, Problem


@dataclass(frozen=True)
class Day:
    date: dt.date
    number: str
    weekday: str
    label: str
    tint: str
    """Wards print Saturdays blue ("saturday"), and Sundays and holidays red ("holiday")."""


def days(problem: Problem, span: range) -> list[Day]:
    """The columns for `span`, in which days before the period are negative."""
    weekdays = get_day_names("short", locale=language.current())
    return [
        Day(
            date=date,
            number=f"{date.month}/1" if date.day == 1 and date > problem.start else str(date.day),
            weekday=weekdays[date.weekday()],
            label=words.date(date),
            tint=_tint(problem, date),
        )
        for date in map(problem.date, span)
    ]


def period_title(start: dt.date, length: int) -> str:
    """The month's name, or the first and last day of a period that is no calendar month."""
    after = start + dt.timedelta(days=length)
    if start.day == after.day == 1 and length <= 31:
        return written("yMMMM", start)
    return span_title(start, after - dt.timedelta(days=1))


def span_title(first: dt.date, last: dt.date) -> str:
    if first.year != last.year:
        ends = {"first": written("yMMMd", first), "last": written("yMMMd", last)}
        return _("%(first)s – %(last)s") % ends
    ends = {"first": written("MMMd", first), "last": written("MMMd", last), "year": str(last.year)}
    return _("%(first)s – %(last)s %(year)s") % ends


def written(skeleton: str, date: dt.date) -> str:
    """English puts the day before the month, as the rules' sentences do."""
    locale = {"en": "en_GB"}.get(language.current(), language.current())
    return format_skeleton(skeleton, dt.datetime.combine(date, dt.time()), locale=locale)


def _tint(problem: Problem, date: dt.date) -> str:
    if date.weekday() == SATURDAY and date not in problem.holidays:
        return "saturday"
    return "holiday" if problem.is_holiday(date) else ""
