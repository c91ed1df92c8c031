"""Edits from the grid. Their cells come as one JSON list, as a month has too many for fields."""

import datetime as dt
from typing import Any

import pydantic
from django import forms
from django.utils.translation import gettext as _

from roster.models import Step
from roster.models.wards import LONGEST_NAME
from solver.errors import InputError
from solver.violation import Cell

_ENTERED_BY = (Step.Action.EDIT, Step.Action.PASTE, Step.Action.FILL, Step.Action.SWAP)


class _Address(pydantic.BaseModel):
    nurse: str
    date: dt.date

    @property
    def cell(self) -> Cell:
        return Cell(self.nurse, self.date)


class _Entry(_Address):
    shift: str | None
    was: str | None = None
    """What the cell showed on her screen."""


_ADDRESSES = pydantic.TypeAdapter(list[_Address])
_ENTRIES = pydantic.TypeAdapter(list[_Entry])


class GridForm(forms.Form):
    """Filled in by the page's script, so a fault is not hers to correct."""

    seen = forms.IntegerField(min_value=0, max_value=2**31 - 1, required=False)
    """The period's revision on her screen."""

    def checked(self) -> dict[str, Any]:
        if not self.is_valid():
            raise InputError(_("The change could not be read. Reload the page and try again."))
        return self.cleaned_data


class _CellsForm(GridForm):
    cells = forms.CharField()

    def _parsed(self, adapter: pydantic.TypeAdapter[Any]) -> Any:
        try:
            return adapter.validate_json(self.cleaned_data["cells"])
        except pydantic.ValidationError as error:
            raise forms.ValidationError(error.title) from None


class EditForm(_CellsForm):
    action = forms.ChoiceField(choices=[(a.value, a.value) for a in _ENTERED_BY], required=False)

    def clean_cells(self) -> dict[Cell, str | None]:
        entries = self._parsed(_ENTRIES)
        self.cleaned_data["shown"] = {e.cell: e.was for e in entries if "was" in e.model_fields_set}
        return {entry.cell: entry.shift for entry in entries}

    def clean_action(self) -> str:
        return self.cleaned_data["action"] or Step.Action.EDIT


class LockForm(_CellsForm):
    locked = forms.BooleanField(required=False)

    def clean_cells(self) -> list[Cell]:
        return [address.cell for address in self._parsed(_ADDRESSES)]


class CellForm(GridForm):
    nurse = forms.CharField(strip=False)
    date = forms.DateField(input_formats=["%Y-%m-%d"])


class AcceptForm(GridForm):
    tier = forms.CharField()
    sentence = forms.CharField()
    reason = forms.CharField(max_length=LONGEST_NAME)

    def checked(self) -> dict[str, Any]:
        if self.has_error("reason"):
            raise InputError(_("Give a reason, of up to %d characters.") % LONGEST_NAME)
        return super().checked()


class TakeBackForm(GridForm):
    acceptance = forms.IntegerField(min_value=0, max_value=2**63 - 1)
