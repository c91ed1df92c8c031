"""Inviting nurses, and the forms with which a nurse gets in."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from roster.forms.accounts import NewAccountForm, NewPasswordForm, SignInForm
from roster.models import Nurse, Ward
from roster.public import is_nurses_only


class InviteForm(forms.Form):
    """Whom to invite, and the latest invitation that the page knew of."""

    nurse = forms.ModelMultipleChoiceField(Nurse.objects.none())
    seen = forms.IntegerField(min_value=0, max_value=2**62)

    def __init__(self, data: Any, ward: Ward) -> None:
        super().__init__(data)
        field = self.fields["nurse"]
        assert isinstance(field, forms.ModelMultipleChoiceField)
        field.queryset = ward.nurses.all()


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("The code on your slip"),
        max_length=100,
        widget=forms.TextInput(
            {"autocomplete": "off", "autocapitalize": "none", "spellcheck": "false"}
        ),
    )


class _OwnPhone(forms.Form):
    own_phone = forms.BooleanField(label=_("My own phone: keep me signed in"), required=False)


class JoinForm(_OwnPhone, NewAccountForm):
    pass


class ReturnForm(_OwnPhone, NewPasswordForm):
    pass


class NurseSignInForm(_OwnPhone, SignInForm):
    def clean(self) -> dict[str, Any]:
        """From outside, a head nurse's right password gets the answer that a wrong one does."""
        values = super().clean()
        assert self.request
        user = self.user_cache
        if user and is_nurses_only(self.request) and not user.nurses.exists():
            raise forms.ValidationError(_("The user name or the password is wrong."))
        return values
