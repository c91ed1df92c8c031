"""What each symbol in a sheet means, the blank included."""

import datetime as dt
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _

from roster.forms.fields import NameField
from roster.importing import usual
from roster.importing.choices import Meaning, NewShift
from roster.importing.found import Found
from roster.importing.symbols import kind_of, suggestions
from roster.models import ShiftType, Spelling
from roster.ward_templates.parts import day_off
from solver.selectors import OFF

_NOTHING = "nothing"


class SymbolRow(NamedTuple):
    symbol: str
    times: int
    hint: str
    fields: dict[str, forms.BoundField]


class SymbolsForm(forms.Form):
    def __init__(self, data: Any, found: Found) -> None:
        super().__init__(data, prefix="symbol")
        ward = found.upload.ward
        self.asking = kind_of(found.upload) == Spelling.Kind.REQUESTS
        shifts = list(ward.shifts.all()) if ward else [ShiftType(code=OFF, name=day_off().name)]
        suggested, choices = suggestions(found, shifts), self._choices(shifts)
        self.rows = []
        for place, (symbol, count) in enumerate(found.symbols.most_common()):
            fields = self._fields(choices, suggested.get(symbol))
            self.fields.update({f"{place}-{name}": field for name, field in fields.items()})
            bound = {name: self[f"{place}-{name}"] for name in fields}
            hint = found.legend.get(symbol, "")
            if not (symbol or hint or symbol in suggested):
                hint = _blank_hint(found, suggested)
            self.rows.append(SymbolRow(symbol, count, hint, bound))

    def _choices(self, shifts: list[ShiftType]) -> list[Any]:
        own = [(f"is:{shift.code}", str(shift)) for shift in shifts]
        new = [(f"new:{key}", label) for key, label in usual.labels(fixed=self.asking).items()]
        if self.asking:
            unwanted = [(f"not:{shift.code}", _("Anything but %s") % shift) for shift in shifts]
            none = (_NOTHING, _("No request"))
            return [("", _("Choose…")), none, *own, *unwanted, (_("A new shift"), new)]
        return [("", _("Choose…")), *own, (_("A new shift"), new), (_NOTHING, _("Not decided"))]

    def _fields(self, choices: list[Any], meaning: Meaning | None) -> dict[str, forms.Field]:
        fields: dict[str, forms.Field] = {
            "means": forms.ChoiceField(choices=choices, initial=_value(meaning) if meaning else "")
        }
        if self.asking:
            important = bool(meaning and meaning.important)
            box = forms.BooleanField(label=_("Important"), required=False, initial=important)
            return fields | {"important": box}
        new = meaning.shift if meaning and isinstance(meaning.shift, NewShift) else NewShift("")
        times = [dt.time(*divmod(minutes, 60)) for minutes in new.times or ()]
        fields["name"] = NameField(label=_("Name of the shift"), required=False)
        labels = {"starts": _("Starts at"), "ends": _("Ends at")}
        for (name, label), time in zip(labels.items(), times or (None, None), strict=True):
            widget = forms.TimeInput({"type": "time"}, "%H:%M")
            fields[name] = forms.TimeField(label=label, required=False, widget=widget, initial=time)
        fields["hours"] = forms.FloatField(
            label=_("Paid hours"), min_value=0, max_value=48, required=False
        )
        return fields

    def clean(self) -> None:
        for place in range(0 if self.asking or self.errors else len(self.rows)):
            names = (f"{place}-starts", f"{place}-ends")
            missing = [name for name in names if self.cleaned_data[name] is None]
            if len(missing) == 1 and self.cleaned_data[f"{place}-means"].startswith("new:"):
                self.add_error(missing[0], _("Give both times, or neither."))

    def meanings(self) -> dict[str, Meaning]:
        return {row.symbol: self._meaning(place, row) for place, row in enumerate(self.rows)}

    def _meaning(self, place: int, row: SymbolRow) -> Meaning:
        said = {name: self.cleaned_data[f"{place}-{name}"] for name in row.fields}
        kind, _colon, what = said["means"].partition(":")
        if kind == _NOTHING:
            return Meaning()
        if kind != "new":
            return Meaning(what, but=kind == "not", important=said.get("important", False))
        starts, ends, hours = map(said.get, ("starts", "ends", "hours"))
        # Symbols of one meaning are one shift, but “other leave” is no meaning yet.
        name = said.get("name") or ("" if what not in usual.UNNAMED else row.symbol or _("Blank"))
        times = None if starts is None or ends is None else (_minutes(starts), _minutes(ends))
        return Meaning(NewShift(what, name, times, None if hours is None else round(hours * 60)))


def _minutes(time: dt.time) -> int:
    return time.hour * 60 + time.minute


def _value(meaning: Meaning) -> str:
    if isinstance(meaning.shift, NewShift):
        return f"new:{meaning.shift.usual}"
    if meaning.shift is None:
        return _NOTHING
    return f"{'not' if meaning.but else 'is'}:{meaning.shift}"


def _blank_hint(found: Found, suggested: dict[str, Meaning]) -> str:
    if any(suggested.get(symbol) == Meaning(OFF) for symbol in found.symbols):
        return _("Days off have a symbol of their own here, so this may be the day shift.")
    return _("No symbol here looks like a day off, so this may be the day off.")
