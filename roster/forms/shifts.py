"""A shift type, with its times as a clock shows them."""

import datetime as dt
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from roster.forms.fields import NameField, check_unused, others_of
from roster.models.shifts import LINKS, ShiftType
from solver.problem import MINUTES_PER_DAY, ShiftKind
from solver.selectors import OFF

_LOOK = ("name", "symbol", "colour")
_USUAL_COLOUR = "#fdeeb3"


def _clock_field(label: Any) -> forms.TimeField:
    widget = forms.TimeInput({"type": "time"}, "%H:%M")
    return forms.TimeField(label=label, required=False, widget=widget)


def _link_field(label: Any, help_text: Any = "") -> forms.TypedChoiceField:
    return forms.TypedChoiceField(
        label=label, help_text=help_text, required=False, coerce=int, empty_value=None
    )


class ShiftForm(forms.Form):
    name = NameField(label=_("Name of the shift"))
    symbol = forms.CharField(label=_("Symbol"), max_length=4)
    colour = forms.RegexField(r"^#[0-9a-fA-F]{6}\Z", label=_("Colour"), widget=forms.ColorInput)
    kind = forms.ChoiceField(
        label=_("Kind of shift"),
        widget=forms.RadioSelect({"class": "stacked"}),
        choices=[
            (ShiftKind.WORK.value, _("Work, which Solve may give to anyone")),
            (ShiftKind.LEAVE.value, _("Leave, which you enter. It is not a regular day off")),
            (ShiftKind.SEMINAR.value, _("A seminar, which you enter. It is work, but not cover")),
        ],
    )
    starts = _clock_field(_("Starts at"))
    ends = _clock_field(_("Ends at"))
    hours = forms.FloatField(
        label=_("Paid hours"),
        min_value=0,
        max_value=48,
        required=False,
        help_text=_("7¾ hours is 7.75. Left empty, it is the whole shift."),
    )
    next_day = forms.BooleanField(
        label=_("It starts on the day after its column"),
        required=False,
        help_text=_(
            "For wards where a 0:30 night written on the 5th means the early hours of the 6th."
        ),
    )
    night = forms.BooleanField(
        label=_("It counts as a night"),
        required=False,
        help_text=_("Of a night written over two days, tick only the first."),
    )
    duty_of = _link_field(_("A duty within"), _("It counts toward that shift's cover too."))
    continues = _link_field(
        _("The second day of"), _("For the morning after a night. No rest is due between the two.")
    )
    first_half = _link_field(_("Half day: morning"))
    second_half = _link_field(
        _("Half day: afternoon"), _("Like leave, a half day is yours to enter.")
    )

    def __init__(self, data: Any, shift: ShiftType) -> None:
        super().__init__(data, initial=_initial(shift))
        self._shift = shift
        self._others: list[ShiftType] = others_of(shift)
        plain = [other for other in self._others if not other.first_half_id]
        work = [other for other in plain if other.kind == ShiftKind.WORK]
        whole = [other for other in work if not other.duty_of_id]
        for link, offered in zip(LINKS, (whole, work, plain, plain), strict=True):
            field = self.fields[link]
            assert isinstance(field, forms.ChoiceField)
            field.choices = [("", "–"), *((other.pk, str(other)) for other in offered)]
        if shift.code == OFF:
            self.fields = {name: self.fields[name] for name in _LOOK}

    @property
    def is_linked(self) -> bool:
        return any(self[link].value() or self[link].errors for link in LINKS)

    def clean_name(self) -> str:
        return check_unused(self.cleaned_data["name"], self._others)

    def clean_symbol(self) -> str:
        symbols = (other.symbol or other.code for other in self._others)
        return check_unused(self.cleaned_data["symbol"], symbols)

    def clean(self) -> None:
        if self.errors:
            return
        values = self.cleaned_data
        for pair, message in (
            (("starts", "ends"), gettext("Give both times, or neither.")),
            (("first_half", "second_half"), gettext("A half day needs both of its halves.")),
        ):
            missing = [name for name in pair if values.get(name) is None]
            if len(missing) == 1:
                self.add_error(missing[0], message)
        own = self._shift.pk
        has_duties = own and any(other.duty_of_id == own for other in self._others)
        is_half = own and any(own in (o.first_half_id, o.second_half_id) for o in self._others)
        for link, barred in (("duty_of", has_duties), ("first_half", has_duties or is_half)):
            if values.get(link) and barred:
                self.add_error(
                    link, gettext("Other shifts are built on this one, so leave this empty.")
                )

    def shift(self) -> ShiftType:
        values, shift = self.cleaned_data, self._shift
        shift.name, shift.symbol, shift.colour = (values[name] for name in _LOOK)
        if shift.code == OFF:
            return shift
        shift.kind, shift.night = values["kind"], values["night"]
        shift.start = shift.end = None
        length = 0
        if values["starts"] is not None:
            starts, ends = (values[n].hour * 60 + values[n].minute for n in ("starts", "ends"))
            length = (ends - starts) % MINUTES_PER_DAY or MINUTES_PER_DAY
            shift.start = starts + values["next_day"] * MINUTES_PER_DAY
            shift.end = shift.start + length
        shift.paid_minutes = length if values["hours"] is None else round(values["hours"] * 60)
        for link in LINKS:
            setattr(shift, f"{link}_id", values[link])
        return shift


def _initial(shift: ShiftType) -> dict[str, Any]:
    values = vars(shift) | {link: getattr(shift, f"{link}_id") for link in LINKS}
    values |= {"colour": shift.colour or _USUAL_COLOUR}
    if shift.pk or shift.paid_minutes:
        values["hours"] = f"{round(shift.paid_minutes / 60, 2):g}"
    if shift.start is not None and shift.end is not None:
        values["starts"], values["ends"] = (
            dt.time(*divmod(minutes % MINUTES_PER_DAY, 60)) for minutes in (shift.start, shift.end)
        )
        values["next_day"] = shift.start >= MINUTES_PER_DAY
    return values
