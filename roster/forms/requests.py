"""A request or a fixed entry, on some days of a period."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from solver.problem import Problem
from solver.selectors import ANY_NIGHT, DAY_OFF, ShiftSet
from solver.words import Names, capitalised


@dataclass(frozen=True)
class Wish:
    shifts: ShiftSet
    fixed: bool = False

    @property
    def key(self) -> str:
        verb = "fix" if self.fixed else "avoid" if self.shifts.but else "want"
        return f"{verb}:{','.join(self.shifts.ids)}"

    def label(self, names: Names) -> str:
        if self.shifts == DAY_OFF:
            return gettext("Day off wanted")
        if self.fixed:
            return capitalised(names.shifts(self.shifts))
        if self.shifts.but:
            return gettext("Unwanted: %s") % names.shifts(self.shifts.opposite())
        return gettext("Wanted: %s") % names.shifts(self.shifts)


class DaysForm(forms.Form):
    """Some days of one nurse."""

    nurse = forms.ChoiceField(label=_("Nurse"))
    days = forms.TypedMultipleChoiceField(
        label=_("On these days"),
        coerce=dt.date.fromisoformat,
        error_messages={"required": _("Tick at least one day.")},
    )

    def __init__(self, data: Any, problem: Problem, **options: Any) -> None:
        super().__init__(data, **options)
        first, last = problem.start, problem.dates[-1]
        here = (
            n for n in problem.nurses if (n.joins or last) <= last and (n.leaves or first) >= first
        )
        self._offer("nurse", [("", "–"), *((n.id, n.name or n.id) for n in here)])
        self._offer("days", [(date.isoformat(), "") for date in problem.dates])

    def _offer(self, name: str, choices: list[Any]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = choices

    def dates(self) -> list[dt.date]:
        return sorted(set(self.cleaned_data["days"]))


class RequestForm(DaysForm):
    what = forms.ChoiceField(label=_("Asks for"))
    important = forms.TypedChoiceField(
        label=_("How much it matters"),
        choices=[("no", _("If possible")), ("yes", _("Important"))],
        coerce=lambda value: value == "yes",
        initial="no",
        widget=forms.RadioSelect,
    )

    def __init__(self, data: Any, problem: Problem, **options: Any) -> None:
        super().__init__(data, problem, **options)
        names = Names(problem)
        work = [ShiftSet.of(s.id) for s in problem.shifts if s.is_work and not s.is_fixed_entry]
        nights = [ShiftSet.of(ANY_NIGHT)] * (sum(shift.night for shift in problem.shifts) > 1)
        fixed = [ShiftSet.of(shift.id) for shift in problem.shifts if shift.is_fixed_entry]
        offered = {
            gettext("Requests"): [
                *map(Wish, (DAY_OFF, *work)),
                *(Wish(shifts.opposite()) for shifts in (*nights, *work)),
            ],
            gettext("Leave and seminars"): [Wish(shifts, fixed=True) for shifts in fixed],
        }
        self._wishes = {wish.key: wish for wishes in offered.values() for wish in wishes}
        self._offer(
            "what",
            [
                (title, [(wish.key, wish.label(names)) for wish in wishes])
                for title, wishes in offered.items()
                if wishes
            ],
        )

    def wish(self) -> Wish:
        return self._wishes[self.cleaned_data["what"]]
