"""Everything that she is asked about a sheet, on one page."""

from typing import Any

from django import forms
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from roster.calendars import Span, cycle_of
from roster.forms.importing.names import NamesForm
from roster.forms.importing.symbols import SymbolsForm
from roster.forms.wards import NewWardForm
from roster.importing.choices import Choices
from roster.importing.found import Found
from roster.models import Upload, Ward
from roster.services.importing.report import listed

_KANA = "\u3040"
"""From here on, characters are Japanese or Chinese."""


class _ColumnsForm(forms.Form):
    def __init__(self, data: Any, found: Found) -> None:
        super().__init__(data)
        known = {"team": _("Teams"), "job": _("Jobs"), "contract": _("Contract")}
        listing = found.upload.purpose in (Upload.Purpose.STAFF, Upload.Purpose.WARD)
        self._columns = list(found.columns) if listing else []
        if self._columns:
            self.fields["columns"] = forms.TypedMultipleChoiceField(
                label=_("Make groups from the columns beside the names"),
                choices=[
                    (place, f"{known.get(column, column)}: {listed(found.columns[column])}")
                    for place, column in enumerate(self._columns)
                ],
                coerce=int,
                initial=[place for place, column in enumerate(self._columns) if column in known],
                required=False,
                widget=forms.CheckboxSelectMultiple({"class": "stacked"}),
            )

    def columns(self) -> list[str]:
        return [self._columns[place] for place in self.cleaned_data.get("columns", ())]


def _ward_form(data: Any, found: Found) -> NewWardForm:
    japanese = get_language() == "ja" or any(symbol >= _KANA for symbol in found.symbols)
    last = found.sheets[-1]
    cycle = cycle_of(Span(last.first, last.days))
    form = NewWardForm(data, Ward(country="JP" if japanese else "", cycle=cycle))
    del form.fields["template"], form.fields["day"]
    return form


class MeaningsForms:
    def __init__(self, data: Any, found: Found) -> None:
        self.ward = None if found.upload.ward else _ward_form(data, found)
        self.names = NamesForm(data, found)
        self.symbols = SymbolsForm(data, found)
        self.columns = _ColumnsForm(data, found)
        self._all = [
            f for f in (self.ward, self.names, self.symbols, self.columns) if f is not None
        ]

    def is_valid(self) -> bool:
        return all(form.is_valid() for form in self._all)

    @property
    def errors(self) -> bool:
        return any(form.errors for form in self._all)

    def typed(self) -> dict[str, Any]:
        """What would fill these forms in again. It is never empty, even if nothing was asked."""
        return {"sent": True} | {f.html_name: f.data for form in self._all for f in form}

    def choices(self) -> Choices:
        ward = self.ward.ward() if self.ward else None
        return Choices(self.names.who(), self.symbols.meanings(), self.columns.columns(), ward)
