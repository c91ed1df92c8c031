"""What a head nurse fills in to ask about a cell or an absence."""

import datetime as dt
from typing import Any, cast

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from solver import words
from solver.explain.asked import OffSick, WhyNot
from solver.frame import Frame
from solver.problem import Problem, ShiftKind
from solver.rules import Request
from solver.selectors import OFF, ShiftSet
from solver.words import Names, capitalised

AS_REQUESTED = "@request"


def _day_field(label: Any, **options: Any) -> forms.TypedChoiceField:
    return forms.TypedChoiceField(
        label=label, coerce=dt.date.fromisoformat, empty_value=None, **options
    )


class _AboutANurse(forms.Form):
    nurse = forms.ChoiceField(label=gettext_lazy("Nurse"))

    def __init__(self, problem: Problem, since: dt.date, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.problem, self.since, self.names = problem, since, Names(problem)
        self.days = [(date.isoformat(), words.date(date)) for date in problem.dates]
        nurses = [(nurse.id, self.names.nurse(nurse.id)) for nurse in problem.nurses]
        self.offer("nurse", [("", _("Choose…")), *nurses])

    def offer(self, field: str, choices: list[tuple[str, str]]) -> None:
        cast(forms.ChoiceField, self.fields[field]).choices = choices

    def shift_on(self, nurse: str, date: dt.date) -> str | None:
        """Her shift, or else an error that she is not on the ward."""
        problem = self.problem
        if not Frame(problem).present[problem.nurse_index[nurse], problem.day(date)]:
            place = {"nurse": self.names.nurse(nurse), "date": words.date(date)}
            raise forms.ValidationError(_("%(nurse)s is not on the ward on %(date)s.") % place)
        return problem.roster.get(nurse, (None,) * problem.days)[problem.day(date)]


class WhyNotForm(_AboutANurse):
    date = _day_field(gettext_lazy("Date"))
    shift = forms.ChoiceField(label=gettext_lazy("Why not this instead?"), widget=forms.RadioSelect)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.offer("date", self.days)
        shifts = [(s.id, capitalised(self.names.shift(s.id))) for s in self.problem.shifts]
        if wish := self._request(self["nurse"].value(), self["date"].value()):
            shifts.insert(0, (AS_REQUESTED, _("As requested: %s") % self.names.shifts(wish.shifts)))
            self.initial["shift"] = AS_REQUESTED
        self.offer("shift", shifts)

    def _request(self, nurse: str | None, date: object) -> Request | None:
        wishes = (rule for rule in self.problem.rules if isinstance(rule, Request))
        return next((w for w in wishes if (w.nurse, str(w.date)) == (nurse, str(date))), None)

    def clean(self) -> None:
        if self.errors:
            return
        asked, frame = self.asked(), Frame(self.problem)
        has = self.shift_on(asked.nurse, asked.date)
        if has and frame.mask(asked.shifts) >> self.problem.shift_index[has] & 1:
            self.add_error("shift", _("The roster already has that. Choose another shift."))

    def asked(self) -> WhyNot:
        nurse, date, shift = (self.cleaned_data[name] for name in ("nurse", "date", "shift"))
        wish = self._request(nurse, date) if shift == AS_REQUESTED else None
        shifts = wish.shifts if wish else ShiftSet.of(shift)
        return WhyNot(nurse=nurse, date=date, shifts=shifts, since=self.since)


class SickCallForm(_AboutANurse):
    date = _day_field(gettext_lazy("First day away"))
    last = _day_field(gettext_lazy("Last day away"), required=False)
    shift = forms.ChoiceField(
        label=gettext_lazy("Enter the absence as"),
        help_text=gettext_lazy("It replaces working days only. Days off stay days off."),
        widget=forms.RadioSelect,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.offer("date", self.days)
        self.offer("last", [("", _("The same day")), *self.days])
        free = [*(s.id for s in self.problem.shifts if s.kind is ShiftKind.LEAVE), OFF]
        self.offer("shift", [(shift, capitalised(self.names.shift(shift))) for shift in free])
        self.initial = {"date": self.since.isoformat(), "shift": free[0]} | dict(self.initial)

    def clean(self) -> None:
        if self.errors:
            return
        asked = self.asked()
        if asked.last < asked.first:
            self.add_error("last", _("The last day can't be before the first."))
        self.shift_on(asked.nurse, asked.first)

    def asked(self) -> OffSick:
        nurse, first, last, shift = map(self.cleaned_data.__getitem__, self.fields)
        since = max(first, self.since)
        return OffSick(nurse=nurse, first=first, last=last or first, shift=shift, since=since)
