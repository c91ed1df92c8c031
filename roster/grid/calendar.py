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
        return _written("yMMMM", start)
    last = after - dt.timedelta(days=1)
    return _("%(start)s–%(end)s") % {
        "start": _written("yMMMd", start),
        "end": _written("MMMd" if last.year == start.year else "yMMMd", last),
    }


def _written(skeleton: str, date: dt.date) -> str:
    moment = dt.datetime.combine(date, dt.time())
    return format_skeleton(skeleton, moment, locale=language.current())


def _tint(problem: Problem, date: dt.date) -> str:
    if date.weekday() == SATURDAY and date not in problem.holidays:
        return "saturday"
    return "holiday" if problem.is_holiday(date) else ""
