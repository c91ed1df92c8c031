"""Requests as a nurse sends them and as a head nurse enters them, and standing wishes."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from roster.grid.requests import Entry
from roster.models.requests import LONGEST_NOTE, Decision
from roster.wishes import Kind, kind_of, label_of, offered
from solver import words
from solver.problem import Problem
from solver.selectors import ShiftSet

_ENTERED = (Kind.LEAVE, Kind.SEMINAR)


@dataclass(frozen=True)
class Wish:
    shifts: ShiftSet
    fixed: bool = False
    """It goes straight into the roster, locked."""

    @property
    def key(self) -> str:
        verb = "fix" if self.fixed else "avoid" if self.shifts.but else "want"
        return f"{verb}:{','.join(self.shifts.ids)}"


class NoteField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        widget = forms.Textarea({"rows": 2, "autocomplete": "off"})
        super().__init__(max_length=LONGEST_NOTE, required=False, widget=widget, **options)

    def to_python(self, value: Any) -> str:
        """A browser counts a line break as one character, and sends two."""
        return (super().to_python(value) or "").replace("\r\n", "\n")


def _offer(field: forms.Field, choices: list[Any]) -> None:
    assert isinstance(field, forms.ChoiceField)
    field.choices = choices


class DaysForm(forms.Form):
    days = forms.TypedMultipleChoiceField(
        label=_("On these days"),
        coerce=dt.date.fromisoformat,
        error_messages={"required": _("Tick at least one day.")},
    )

    def __init__(self, data: Any, problem: Problem, **options: Any) -> None:
        super().__init__(data, **options)
        _offer(self.fields["days"], [(date.isoformat(), "") for date in problem.dates])

    def dates(self) -> list[dt.date]:
        return sorted(set(self.cleaned_data["days"]))


class NurseDaysForm(DaysForm):
    """Some days of one nurse."""

    nurse = forms.ChoiceField(label=_("Nurse"))

    def __init__(self, data: Any, problem: Problem, **options: Any) -> None:
        super().__init__(data, problem, **options)
        first, last = problem.start, problem.dates[-1]
        here = (
            n for n in problem.nurses if (n.joins or last) <= last and (n.leaves or first) >= first
        )
        _offer(self.fields["nurse"], [("", "–"), *((n.id, n.name or n.id) for n in here)])


class _WishForm(forms.Form):
    what = forms.ChoiceField(label=_("Ask for"))
    note = NoteField(
        label=_("Note (optional)"), help_text=_("Only your head nurse and you see it.")
    )

    def _offer_wishes(self, wishes: Iterable[Wish], problem: Problem) -> None:
        self._wishes = {wish.key: wish for wish in wishes}
        titles = dict.fromkeys(_ENTERED, gettext("Leave and seminars"))
        groups: dict[str, list[tuple[str, str]]] = {}
        for key, wish in self._wishes.items():
            kind = kind_of(wish.shifts, problem)
            choice = key, label_of(wish.shifts, problem)
            groups.setdefault(str(titles.get(kind, kind.label)), []).append(choice)
        _offer(self.fields["what"], list(groups.items()))

    def wish(self) -> Wish:
        return self._wishes[self.cleaned_data["what"]]


class OwnRequestForm(DaysForm, _WishForm):
    important = forms.ChoiceField(
        label=_("How much it matters"),
        choices=[("no", _("If possible")), ("yes", _("Important"))],
        initial="no",
        required=False,
        widget=forms.RadioSelect,
    )

    def __init__(self, data: Any, problem: Problem, changing: Entry | None = None) -> None:
        super().__init__(data, problem)
        wishes = {shifts: self._wish_for(shifts, problem) for shifts in offered(problem)}
        if changing:
            terms = changing.terms
            wish = wishes[terms.wanted] = Wish(terms.wanted, fixed=terms.decision is None)
            self.initial = {
                "nurse": terms.nurse,
                "days": changing.days,
                "what": wish.key,
                "important": "yes" if terms.important else "no",
                "note": terms.note,
            }
        self._offer_wishes(wishes.values(), problem)

    def clean_important(self) -> bool:
        return bool(self.cleaned_data["important"] == "yes")

    def _wish_for(self, shifts: ShiftSet, problem: Problem) -> Wish:
        return Wish(shifts)


class RequestForm(NurseDaysForm, OwnRequestForm):
    """The head nurse's, whose leave and seminars go straight into the roster."""

    def __init__(self, data: Any, problem: Problem, changing: Entry | None = None) -> None:
        super().__init__(data, problem, changing=changing)
        self.fields["what"].label = _("Asks for")
        self.fields["note"].help_text = _("Only she and the ward's head nurses see it.")

    def _wish_for(self, shifts: ShiftSet, problem: Problem) -> Wish:
        return Wish(shifts, fixed=kind_of(shifts, problem) in _ENTERED)


class WeekdaysForm(forms.Form):
    weekdays = forms.TypedMultipleChoiceField(
        label=_("Every week on"),
        choices=lambda: [(day, words.weekday(day)) for day in (6, *range(6))],
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Tick at least one day.")},
    )


class StandingForm(WeekdaysForm, _WishForm):
    field_order = ["weekdays"]

    def __init__(self, data: Any, problem: Problem) -> None:
        super().__init__(data)
        wishes = (Wish(s) for s in offered(problem) if kind_of(s, problem) not in _ENTERED)
        self._offer_wishes(wishes, problem)


class DecisionForm(forms.Form):
    decision = forms.TypedChoiceField(choices=Decision.choices, coerce=Decision)
    requests = forms.RegexField(r"^[0-9]{1,18}(,[0-9]{1,18}){0,499}\Z")

    def ids(self) -> list[int]:
        return [int(each) for each in self.cleaned_data["requests"].split(",")]
