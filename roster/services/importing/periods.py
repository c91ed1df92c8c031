"""The periods that a sheet's days fall in. Call these inside `changing`."""

import datetime as dt
from collections.abc import Mapping

from django.utils.translation import gettext as _

from roster.calendars import Span, first_span, span_after, span_from
from roster.grid.calendar import period_title
from roster.importing.found import Sheet
from roster.models import Carryover, Cycle, Event, Nurse, Period, Ward
from roster.models.wards import LONGEST_NAME
from roster.problems import HISTORY
from roster.services.importing.report import Report, title
from roster.services.wards import add_period
from solver.errors import InputError

_DAY = dt.timedelta(days=1)
_SHORTEST_ROSTER, _LONGEST_ROSTER = 14, 45


def periods_of(ward: Ward, sheet: Sheet, report: Report, *, past: bool) -> list[Period]:
    """Those of the sheet's days, opened if need be. A `past` roster keeps the sheet's own dates.

    A past sheet of only a few days opens none, if a period follows: it is that one's history.
    """
    stored = list(ward.periods.all())
    found, day = [], sheet.first
    while day <= sheet.last:
        period = next((each for each in stored if each.start <= day <= each.end), None)
        if not period:
            before = next((each for each in reversed(stored) if each.end < day), None)
            after = next((each for each in stored if each.start > day), None)
            start, end = _own_days(ward, sheet, day) if past else _by_cycle(ward, day, before)
            end = min(end, after.start - _DAY) if after else end
            span = Span(start, (end - start).days + 1)
            if past and after and span.days < _SHORTEST_ROSTER and after.start == end + _DAY:
                day = after.start
                continue
            if before and start > max(before.end + _DAY, ward.today()):
                raise _gap(span, span_after(ward, before))
            period = add_period(ward, *span)
            stored = sorted([*stored, period], key=lambda each: each.start)
            report.done.append(_("A new period: %s") % title(period))
        found.append(period)
        day = period.end + _DAY
    return found


def _own_days(ward: Ward, sheet: Sheet, day: dt.date) -> tuple[dt.date, dt.date]:
    if sheet.days <= _LONGEST_ROSTER:
        return day, sheet.last
    return day, min(day + (span_from(ward.cycle, day).days - 1) * _DAY, sheet.last)


def _by_cycle(ward: Ward, day: dt.date, before: Period | None) -> tuple[dt.date, dt.date]:
    span = first_span(ward.cycle, day, day)
    if before:
        following = span_after(ward, before)
        four_weeks = ward.cycle == Cycle.FOUR_WEEKS
        if span.start <= before.end or (four_weeks and day < following.start + 28 * _DAY):
            span = following
    return span.start, span.start + (span.days - 1) * _DAY


def _gap(span: Span, following: Span) -> InputError:
    return InputError(
        _(
            "The sheet is for %(sheet)s, but the ward's next period is %(next)s. "
            "Start the periods between them first, or correct the sheet's month."
        )
        % {"sheet": period_title(*span), "next": period_title(*following)}
    )


def carry_over(period: Period, days: Mapping[Nurse, Mapping[dt.date, str]]) -> int:
    """Add days before `period` to its history. Returns how many were new or different."""
    stored = {row.nurse_id: row for row in period.carryovers.all()}
    changed, count = [], 0
    for nurse, shifts in days.items():
        row = stored.get(nurse.pk) or Carryover(period=period, nurse=nurse)
        known = dict(enumerate(reversed(row.history), 1))
        told = {(period.start - date).days: shift for date, shift in shifts.items()}
        news = {ago: s for ago, s in told.items() if ago <= HISTORY.days and known.get(ago) != s}
        if news:
            known |= news
            history = [known.get(ago) for ago in range(max(known), 0, -1)]
            changed.append(Carryover(period=period, nurse=nurse, history=history))
            count += len(news)
    Carryover.objects.bulk_create(
        changed,
        update_conflicts=True,
        unique_fields=["period", "nurse"],
        update_fields=["history", "runs"],
    )
    return count


def add_events(ward: Ward, sheet: Sheet, report: Report) -> None:
    """Those of its events row, on days that have none."""
    events = sheet.reading.events if sheet.reading else {}
    taken = set(ward.events.filter(date__in=events).values_list("date", flat=True))
    added = Event.objects.bulk_create(
        Event(ward=ward, date=date, text=text[:LONGEST_NAME])
        for date, text in events.items()
        if date not in taken and sheet.first <= date <= sheet.last
    )
    if added:
        report.done.append(_("Events: %d") % len(added))
