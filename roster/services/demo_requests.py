"""The demo's call for requests, which is open whenever the demo is started."""

import datetime as dt
from collections import Counter
from zoneinfo import ZoneInfo

from roster.models import Nurse, Period, Ward
from roster.models.requests import IMPORTANT
from roster.services import periods, requests, standing, windows
from roster.ward_templates.parts import say
from solver.selectors import DAY_OFF, ShiftSet

_TIME_TO_ANSWER = dt.timedelta(days=7)
_WEDNESDAY = 2


def add_particulars(period: Period, own: Nurse) -> None:
    """Fictional notes, a standing wish and some who have yet to answer. `own` is the visitor."""
    days_off = [row for row in period.requests.all() if row.wanted == DAY_OFF]
    [(popular, _)] = Counter(row.date for row in days_off).most_common(1)
    crowd = [row for row in days_off if row.date == popular and row.nurse_id != own.pk]
    hers = [row for row in days_off if row.nurse_id == own.pk]
    # She keeps enough of her quota to try the form with.
    requests.remove(period, own, [row.date for row in hers[2:]], by=None)
    notes = (
        say("Parents' day at my son's school", "子どもの授業参観です"),
        say("My sister's wedding", "妹の結婚式です"),
        say("The next day would do too", "翌日でも大丈夫です"),
    )
    for row, note in zip((*hers[:1], *crowd), notes, strict=False):
        row.note = note + say(" (fictional)", "（架空）")
        row.weight = IMPORTANT if note == notes[1] else row.weight
        row.save()
    busy = {own.pk, *(row.nurse_id for row in crowd)}
    weekly, *late = period.nurses.exclude(pk__in=busy)[:4]
    for nurse in late:
        asked = period.requests.filter(nurse=nurse).values_list("date", flat=True)
        requests.remove(period, nurse, list(asked), by=None)
    note = say("Evening class (fictional)", "夜間の講座に通っています（架空）")
    standing.set_wish(weekly, [_WEDNESDAY], ShiftSet.of("evening").opposite(), note)


def keep_open(ward: Ward) -> None:
    """Call for next month's requests, however long ago the demo was made."""
    today = ward.today()
    while not (period := ward.periods.filter(start__gt=today).first()):
        periods.open_period(ward)
    deadline = dt.datetime.combine(
        today + _TIME_TO_ANSWER, dt.time(23, 59), ZoneInfo(ward.time_zone)
    )
    if not hasattr(period, "window"):
        quotas = {"most_days_off": 5, "most_shifts": 3, "most_important": 3, "most_away": 5}
        windows.open_requests(period, deadline, **quotas)
    elif not (period.window.is_open or period.window.closed):
        windows.open_requests(period, deadline)
