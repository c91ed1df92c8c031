"""Who may do what: the forms of administrators, and of head nurses for their deputies."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from roster.forms.accounts import username_field
from roster.models import User, Ward
from roster.services import accounts, heads
from solver.errors import InputError


def _role_field() -> forms.TypedChoiceField:
    """True for a deputy."""
    return forms.TypedChoiceField(
        label=_("Role"),
        choices=[("head", _("Head nurse")), ("deputy", _("Deputy"))],
        coerce=lambda role: role == "deputy",
        initial="head",
        widget=forms.RadioSelect,
    )


class RightsForm(forms.Form):
    adds_wards = forms.BooleanField(
        label=_("May add wards"),
        required=False,
        help_text=_("She becomes the head nurse of each ward that she adds."),
    )
    administrator = forms.BooleanField(
        label=_("Administrator"),
        required=False,
        help_text=_("Looks after accounts, wards and the queue. This opens no roster to her."),
    )


class AccountForm(RightsForm):
    username = username_field()
    ward = forms.ModelChoiceField(
        Ward.objects.all(), label=_("Ward"), required=False, empty_label=_("None yet")
    )
    role = _role_field()
    field_order = ["username", "ward", "role"]


class AppointForm(forms.Form):
    account = forms.CharField(label=_("User name"), max_length=150)
    role = _role_field()

    def clean_account(self) -> User:
        try:
            return accounts.account(self.cleaned_data["account"])
        except InputError as error:
            raise forms.ValidationError(str(error)) from None


class DeputyForm(forms.Form):
    account = forms.ModelChoiceField(User.objects.none())

    def __init__(self, data: QueryDict, ward: Ward) -> None:
        super().__init__(data)
        field: Any = self.fields["account"]
        field.queryset = heads.deputy_candidates(ward)


class SearchForm(forms.Form):
    q = forms.CharField(required=False, max_length=200)
    only = forms.CharField(required=False, max_length=40)

    def wanted(self) -> tuple[str, str]:
        """What can't be searched for is left out."""
        self.is_valid()
        return self.cleaned_data.get("q", ""), self.cleaned_data.get("only", "")
