"""A table of the days before a roster, typed as symbols."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from roster.grid import calendar
from roster.grid.palette import Look, looks
from solver import words
from solver.formats.sheets.cells import folded
from solver.problem import Nurse, Problem

DAYS = 7


class _Symbol(forms.CharField):
    """A shift, written as its symbol, its name or its number in the legend."""

    def __init__(self, shifts: Sequence[Look], **options: Any) -> None:
        super().__init__(required=False, **options)
        self._shifts = shifts

    def clean(self, value: Any) -> str | None:
        if not (text := super().clean(value)):
            return None
        # "D" and "d" may be two shifts, so the exact symbol goes first.
        found = [look for look in self._shifts if look.symbol == text]
        found += [s for s in self._shifts if folded(text) in map(folded, (s.symbol, s.name))]
        found += [look for n, look in enumerate(self._shifts, 1) if folded(text) == str(n)]
        if not found:
            said = _("%(cell)s: this ward has no symbol “%(text)s”.")
            raise forms.ValidationError(said % {"cell": self.label, "text": text[:20]})
        return found[0].id


class HistoryForm(forms.Form):
    def __init__(self, data: QueryDict | None, problem: Problem, nurses: Sequence[Nurse]) -> None:
        super().__init__(data)
        shown, self._names = looks(problem), words.Names(problem)
        self.days, self.looks = calendar.days(problem, range(-DAYS, 0)), shown
        self._problem, self._nurses, shifts = problem, nurses, list(shown.values())
        for nurse in nurses:
            history = ((None,) * DAYS + nurse.history)[-DAYS:]
            for name, day, shift in zip(self._keys(nurse), self.days, history, strict=True):
                label = f"{self._names.nurse(nurse.id)} {day.label}"
                self.fields[name] = _Symbol(
                    shifts,
                    label=label,
                    initial=shown[shift].symbol if shift else "",
                    show_hidden_initial=True,
                    widget=forms.TextInput({"aria-label": label, "autocomplete": "off"}),
                )

    def _keys(self, nurse: Nurse) -> list[str]:
        return [f"{day}-{nurse.id}" for day in range(DAYS)]

    def rows(self) -> Iterator[tuple[str, list[forms.BoundField]]]:
        for nurse in self._nurses:
            yield self._names.nurse(nurse.id), [self[key] for key in self._keys(nurse)]

    def history(self) -> dict[str, list[str | None]]:
        """Only the rows that she changed on her screen, so that a colleague's stay."""
        changed = set(self.changed_data)
        return {
            nurse.id: self._completed([self.cleaned_data[key] for key in self._keys(nurse)])
            for nurse in self._nurses
            if changed.intersection(self._keys(nurse))
        }

    def _completed(self, row: list[str | None]) -> list[str | None]:
        """A morning after says what came before it, and the rules about nights need to see that."""
        return [
            shift or (after and self._problem.shift(after).continues)
            for shift, after in zip(row, [*row[1:], None], strict=True)
        ]
