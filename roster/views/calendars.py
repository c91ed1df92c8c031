"""The ward's holidays, and a period's events."""

import datetime as dt

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from roster.calendars import events_of, public_holidays
from roster.forms.wards import EventsForm, HolidayForm
from roster.services import calendars
from roster.views.access import her_period, her_ward
from roster.views.forms import posted, refusal_shown_in, shows_and_saves

_YEAR = dt.timedelta(days=365)


@shows_and_saves
def holidays(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    form = HolidayForm(posted(request))
    if form.is_valid():
        with refusal_shown_in(form):
            name, yearly = form.cleaned_data["name"], form.cleaned_data["yearly"]
            calendars.add_holidays(ward, form.dates(), name, yearly=yearly)
            messages.success(request, _("Saved: %s") % name)
            return redirect("holidays", ward.pk)
    first = ward.today().replace(day=1)
    public = sorted(public_holidays(ward.country, first, first + _YEAR).items())
    context = {"ward": ward, "form": form, "own": ward.holidays.all(), "public": public}
    return render(request, "ward/holidays.html", context)


@require_POST
def remove_holiday(request: HttpRequest, ward_id: int, item_id: int) -> HttpResponse:
    calendars.remove_holiday(her_ward(request, ward_id), item_id)
    return redirect("holidays", ward_id)


@shows_and_saves
def events(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    form = EventsForm(posted(request), period.dates, events_of(period))
    if form.is_valid():
        calendars.set_events(period.ward, form.changes())
        return redirect("period", period.pk)
    context = {"ward": period.ward, "period": period, "form": form, "tab": "ward"}
    return render(request, "ward/events.html", context)
