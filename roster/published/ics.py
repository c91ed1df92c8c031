"""A nurse's duties as an iCalendar file."""

import datetime as dt
from collections.abc import Iterable, Sequence
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _
from icalendar import Calendar, Event, vDuration

from roster.models import Nurse, Publication
from roster.published.duties import Duty, duties_of
from roster.published.wording import one_line, shift_outside

_DAY = dt.timedelta(days=1)
_REFRESH_HOURS = 1


def calendar_of(
    nurse: Nurse, latest: Sequence[Publication], earlier: Iterable[Publication] = ()
) -> bytes:
    """`latest` has each period's latest version, in order.

    A subscribed calendar drops what is no longer listed, but an imported one has to be told:
    duties that only the `earlier` versions have are listed as cancelled.
    """
    ward, zone = nurse.ward, ZoneInfo(nurse.ward.time_zone)
    duties = {d.first: d for d in duties_of(nurse.code, (p.problem for p in latest), zone)}
    gone = {
        duty.first: duty
        for publication in earlier
        for duty in duties_of(nurse.code, [publication.problem], zone)
        if duty.first not in duties
    }
    calendar = Calendar()
    calendar.add("prodid", "-//Wardroster//Roster//EN")
    calendar.add("version", "2.0")
    calendar.add("method", "PUBLISH")
    title = one_line(_("Shifts: %(ward)s") % {"ward": ward.name})
    calendar.add("name", title)
    calendar.add("x-wr-calname", title)
    refresh = vDuration(dt.timedelta(hours=_REFRESH_HOURS))
    calendar.add("refresh-interval", refresh, {"VALUE": "DURATION"})
    calendar.add("x-published-ttl", f"PT{_REFRESH_HOURS}H")
    for date, duty in sorted((duties | gone).items()):
        # A night can run into the next period, so that one's versions count too.
        sources = [
            p
            for p in latest
            if p.period.start <= duty.problem.date(duty.problem.days) and p.period.end >= date
        ]
        event = _event(nurse, duty)
        event.add("sequence", sum(publication.number for publication in sources))
        stamp = max(publication.at for publication in sources)
        event.add("dtstamp", stamp)
        event.add("last-modified", stamp)
        event.add("status", "CANCELLED" if date in gone else "CONFIRMED")
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _event(nurse: Nurse, duty: Duty) -> Event:
    event = Event()
    event.add("uid", f"{duty.first:%Y%m%d}-{nurse.ward_id}-{nurse.pk}@wardroster")
    event.add("summary", one_line(shift_outside(duty.problem, duty.shift)))
    event.add("location", one_line(duty.problem.name))
    if duty.start and duty.end:
        event.add("dtstart", duty.start.astimezone(dt.UTC))
        event.add("dtend", duty.end.astimezone(dt.UTC))
    else:
        event.add("dtstart", duty.first)
        event.add("dtend", duty.last + _DAY)
    return event
