"""Nurses and their groups."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from roster.forms.fields import DayField, NameField, check_order, check_unused, others_of
from roster.models import Group, Nurse
from roster.models.wards import LONGEST_NAME
from roster.services.items import folded
from solver.capacity import MOST_NURSES

_INVISIBLE = re.compile("[\ufeff\u200b]")


class PasteForm(forms.Form):
    names = forms.CharField(
        label=_("Names, one to a line"),
        widget=forms.Textarea({"rows": 4}),
        help_text=_("You can paste a column from Excel."),
    )

    def clean_names(self) -> list[str]:
        names: dict[str, str] = {}
        for line in _INVISIBLE.sub("", self.cleaned_data["names"]).splitlines():
            # A row from a spreadsheet may have a number first, and the name in two cells.
            parts = (part.strip() for part in line.split("\t"))
            name = " ".join(part for part in parts if part and not part.isdigit())
            if len(name) > LONGEST_NAME:
                raise forms.ValidationError(gettext("“%s…” is too long for a name.") % name[:20])
            if folded(name) in names:
                raise forms.ValidationError(
                    gettext("“%s” is in the list twice. If they are two people, tell them apart.")
                    % name
                )
            if name:
                names[folded(name)] = name
        if not 0 < len(names) <= MOST_NURSES:
            raise forms.ValidationError(gettext("Enter from 1 to %d names.") % MOST_NURSES)
        return list(names.values())


class NurseForm(forms.Form):
    name = NameField(label=_("Name"))
    contract = forms.IntegerField(
        label=_("Contract (%)"),
        min_value=1,
        max_value=200,
        help_text=_("100 is full time. Fair shares of nights and weekends follow it."),
    )
    joins = DayField(label=_("First day on the ward"), required=False)
    leaves = DayField(label=_("Last day on the ward"), required=False)
    place = forms.IntegerField(label=_("Place in the list"), min_value=1, required=False)
    groups = forms.TypedMultipleChoiceField(
        label=_("Groups"), coerce=int, required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, data: Any, nurse: Nurse, *, borrowed: bool = False) -> None:
        ids = list(nurse.ward.nurses.values_list("pk", flat=True))
        place = ids.index(nurse.pk) + 1 if nurse.pk else len(ids) + 1
        super().__init__(data, initial=vars(nurse) | {"name": str(nurse), "place": place})
        self._nurse = nurse
        self.fields["joins"].required = self.fields["leaves"].required = borrowed
        if borrowed:
            self.fields["joins"].label = _("First day with us")
            self.fields["leaves"].label = _("Last day with us")
        # Afterwards her groups have dates, which the groups page looks after.
        self._groups = {} if nurse.pk else nurse.ward.groups.in_bulk()
        field = self.fields["groups"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [(pk, str(group)) for pk, group in self._groups.items()]
        if not self._groups:
            del self.fields["groups"]

    def clean_name(self) -> str:
        return check_unused(self.cleaned_data["name"], others_of(self._nurse))

    def clean(self) -> None:
        check_order(self, "joins", "leaves")

    def nurse(self) -> Nurse:
        for name in ("name", "contract", "joins", "leaves"):
            setattr(self._nurse, name, self.cleaned_data[name])
        self._nurse.placeholder &= "name" not in self.changed_data
        return self._nurse

    def chosen_groups(self) -> list[Group]:
        return [self._groups[pk] for pk in set(self.cleaned_data.get("groups", ()))]


class GroupForm(forms.Form):
    name = NameField(label=_("Name of the group"))
    team = forms.BooleanField(
        label=_("This is a team"),
        required=False,
        help_text=_("Teams divide the roster's rows. Leave it off for a skill or a role."),
    )

    def __init__(self, data: Any, group: Group) -> None:
        super().__init__(data, initial={"name": str(group), "team": group.team})
        self._group = group

    def clean_name(self) -> str:
        return check_unused(self.cleaned_data["name"], others_of(self._group))

    def group(self) -> Group:
        self._group.name, self._group.team = self.cleaned_data["name"], self.cleaned_data["team"]
        return self._group


class TicksForm(forms.Form):
    """The tick table. A tick is "nurse id-group id", and `shown` lists those it was drawn with."""

    since = DayField(
        label=_("These changes hold from (optional)"),
        required=False,
        help_text=_("For a move to another team, say. Left empty, they hold on all days."),
    )
    shown = forms.CharField(widget=forms.HiddenInput, required=False)
    ticks = forms.Field(widget=forms.MultipleHiddenInput, required=False)

    def __init__(self, data: Any, shown: set[str]) -> None:
        super().__init__(data, initial={"shown": " ".join(sorted(shown)), "ticks": sorted(shown)})

    def changes(self, pairs: dict[str, tuple[int, int]]) -> dict[tuple[int, int], bool]:
        """Only what she changed on her screen, so that a colleague's changes stay."""
        ticks = set(self.cleaned_data["ticks"])
        changed = ticks ^ set(self.cleaned_data["shown"].split())
        return {pairs[tick]: tick in ticks for tick in changed & pairs.keys()}
