"""A ward's settings, holidays and events."""

import datetime as dt
from collections.abc import Sequence
from typing import Any

from babel import Locale
from babel.core import get_global
from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from roster.forms.fields import DayField, NameField, check_order, check_unused
from roster.models import Cycle, Ward
from roster.models.wards import time_zones
from solver import language, words

_LONGEST_CLOSURE = 31
_STARTS = {
    "three-shifts": _("Three shifts: day, evening and night, for 25 nurses"),
    "two-shifts": _("Two shifts: day and a 16-hour night, for 28 nurses"),
    "long-days": _("Long-day two shifts: day, long day and a shorter night, for 28 nurses"),
    "pharmacy": _("Pharmacy: roles, nights and chemotherapy duties, for 16 staff"),
    "empty": _("An empty ward, to set up step by step"),
}


def _countries() -> list[tuple[str, Any]]:
    from holidays.registry import COUNTRIES  # Slow to import, and most commands never need it.

    names = Locale(language.current()).territories
    known = sorted((names[entry[1]], entry[1]) for entry in COUNTRIES.values() if entry[1] in names)
    return [("", _("No public holidays")), *((code, name) for name, code in known)]


def _time_zones() -> list[tuple[str, str]]:
    return [(zone, zone.replace("_", " ")) for zone in sorted(time_zones())]


class _WardForm(forms.Form):
    name = NameField(label=_("Ward name"))
    country = forms.ChoiceField(
        label=_("Country"),
        choices=_countries,
        required=False,
        help_text=_("Its public holidays are filled in for you."),
    )
    cycle = forms.ChoiceField(label=_("One roster covers"), choices=Cycle)

    def __init__(self, data: Any, ward: Ward) -> None:
        super().__init__(data, initial=vars(ward))
        self._ward_id = ward.pk

    def clean_name(self) -> str:
        return check_unused(self.cleaned_data["name"], Ward.objects.exclude(pk=self._ward_id))


class NewWardForm(_WardForm):
    template = forms.ChoiceField(
        label=_("Start from"),
        choices=list(_STARTS.items()),
        initial="three-shifts",
        widget=forms.RadioSelect({"class": "stacked"}),
        help_text=_(
            "A template comes with shifts, sample staff and rules, named in the language of this "
            "page. You can change them all."
        ),
    )
    day = DayField(
        label=_("First roster (optional)"),
        required=False,
        help_text=_("Its first day. Left empty, it is the next period to begin."),
    )
    field_order = ["name", "template"]

    def ward(self) -> Ward:
        values = self.cleaned_data
        zones = get_global("territory_zones").get(values["country"], ())
        ward = Ward(name=values["name"], country=values["country"], cycle=values["cycle"])
        if values["country"]:
            ward.time_zone = zones[0] if len(zones) == 1 else "UTC"
        return ward

    def template_key(self) -> str:
        chosen: str = self.cleaned_data["template"]
        return "" if chosen == "empty" else chosen


class SettingsForm(_WardForm):
    time_zone = forms.ChoiceField(label=_("Time zone"), choices=_time_zones)


class DeleteWardForm(forms.Form):
    typed = NameField(label=_("To confirm, type the ward's name"))

    def __init__(self, data: Any, ward: Ward) -> None:
        super().__init__(data)
        self._name = ward.name

    def clean_typed(self) -> None:
        if self.cleaned_data["typed"] != self._name:
            raise forms.ValidationError(gettext("That is not this ward's name."))


class PeriodForm(forms.Form):
    day = DayField(label=_("First day"), required=False)


class HolidayForm(forms.Form):
    name = NameField(label=_("Name of the holiday"))
    first = DayField(label=_("First day"))
    last = DayField(label=_("Last day (optional)"), required=False)
    yearly = forms.BooleanField(label=_("Every year"), required=False)

    def clean(self) -> None:
        check_order(self, "first", "last")
        if not self.errors and self._length() > _LONGEST_CLOSURE:
            self.add_error("last", gettext("Enter up to %d days at a time.") % _LONGEST_CLOSURE)

    def dates(self) -> list[dt.date]:
        return [self.cleaned_data["first"] + dt.timedelta(days=d) for d in range(self._length())]

    def _length(self) -> int:
        first: dt.date = self.cleaned_data["first"]
        last: dt.date = self.cleaned_data["last"] or first
        return (last - first).days + 1


class EventsForm(forms.Form):
    def __init__(self, data: Any, dates: Sequence[dt.date], events: dict[dt.date, str]) -> None:
        super().__init__(data)
        for date in dates:
            self.fields[date.isoformat()] = NameField(
                label=words.date(date),
                required=False,
                initial=events.get(date, ""),
                show_hidden_initial=True,
            )

    def changes(self) -> dict[dt.date, str]:
        """Only what she changed on her screen, so that a colleague's entries stay."""
        return {dt.date.fromisoformat(name): self.cleaned_data[name] for name in self.changed_data}
