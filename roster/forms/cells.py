"""Edits from the grid. Their cells come as one JSON list, as a month has too many for fields."""

import datetime as dt
from typing import Any

import pydantic
from django import forms
from django.utils.translation import gettext as _

from solver.errors import InputError
from solver.violation import Cell


class _Address(pydantic.BaseModel):
    nurse: str
    date: dt.date


class _Entry(_Address):
    shift: str | None


_ADDRESSES = pydantic.TypeAdapter(list[_Address])
_ENTRIES = pydantic.TypeAdapter(list[_Entry])


class _CellsForm(forms.Form):
    cells = forms.CharField()
    seen = forms.IntegerField(min_value=0, required=False)
    """The period's revision on her screen."""

    def checked(self) -> dict[str, Any]:
        if not self.is_valid():
            raise InputError(_("The change could not be read. Reload the page and try again."))
        return self.cleaned_data

    def _parsed(self, adapter: pydantic.TypeAdapter[Any]) -> Any:
        try:
            return adapter.validate_json(self.cleaned_data["cells"])
        except pydantic.ValidationError as error:
            raise forms.ValidationError(error.title) from None


class EditForm(_CellsForm):
    def clean_cells(self) -> dict[Cell, str | None]:
        return {Cell(entry.nurse, entry.date): entry.shift for entry in self._parsed(_ENTRIES)}


class LockForm(_CellsForm):
    locked = forms.BooleanField(required=False)

    def clean_cells(self) -> list[Cell]:
        return [Cell(address.nurse, address.date) for address in self._parsed(_ADDRESSES)]
