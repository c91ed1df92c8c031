"""The terms on which a period's requests are open."""

import datetime as dt
from typing import Any
from zoneinfo import ZoneInfo

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from roster.forms.fields import DayField
from roster.forms.requests import NoteField
from roster.models import Period, RequestWindow

_TERMS = ("most_days_off", "most_shifts", "most_important", "most_away")
_END_OF_DAY = dt.time(23, 59)
_USUAL_LEAD, _LEAST_TIME = dt.timedelta(days=17), dt.timedelta(days=3)


def _count(label: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=0, max_value=999, required=False)


class WindowForm(forms.Form):
    day = DayField(label=_("Deadline"))
    time = forms.TimeField(
        label=pgettext_lazy("of a deadline", "Time"),
        widget=forms.TimeInput({"type": "time"}, "%H:%M"),
    )
    most_days_off = _count(pgettext_lazy("a quota", "Days off"))
    most_shifts = _count(pgettext_lazy("a quota", "Shift wishes"))
    most_important = _count(pgettext_lazy("a quota", "Important days"))
    most_away = _count(_("Mark a day when more than this many want to be away"))
    message = NoteField(label=_("A word to your nurses (optional)"))

    def __init__(self, data: Any, period: Period) -> None:
        self._zone = ZoneInfo(period.ward.time_zone)
        super().__init__(data, initial=self._suggested(period), auto_id="window_%s")

    def _suggested(self, period: Period) -> dict[str, Any]:
        """The terms as they stand, or last time's, with a deadline as long before the start."""
        earlier = RequestWindow.objects.filter(
            period__ward=period.ward, period__start__lte=period.start
        )
        last = earlier.select_related("period").order_by("period__start").last()
        soonest = period.ward.today() + _LEAST_TIME
        if last is None:
            return {"day": max(period.start - _USUAL_LEAD, soonest), "time": _END_OF_DAY}
        deadline = last.deadline.astimezone(self._zone)
        day = deadline.date() + (period.start - last.period.start)
        own = last.period == period
        return {name: getattr(last, name) for name in _TERMS} | {
            "day": day if own and last.is_open else max(day, soonest),
            "time": deadline.time(),
            "message": last.message if own else "",
        }

    def deadline(self) -> dt.datetime:
        time = self.cleaned_data["time"].replace(second=0, microsecond=0)
        return dt.datetime.combine(self.cleaned_data["day"], time, self._zone)

    def terms(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in (*_TERMS, "message")}
