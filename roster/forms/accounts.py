"""Signing in, and choosing a name and a password."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, UsernameField
from django.contrib.auth.password_validation import validate_password
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from roster.models import User
from roster.services import sign_in
from roster.services.throttle import TooMany
from roster.visitors import address_of, marks_of


def _checked(request: HttpRequest, username: str, password: str) -> User | None:
    try:
        return sign_in.checked(username, password, address_of(request), marks_of(request))
    except TooMany as error:
        raise forms.ValidationError(str(error)) from None


def username_field() -> forms.CharField:
    return UsernameField(
        label=_("User name"),
        max_length=150,
        validators=[UnicodeUsernameValidator()],
        help_text=_("Letters and digits, with no spaces. A staff number will do."),
    )


class SignInForm(AuthenticationForm):
    def clean(self) -> dict[str, Any]:
        if not self.errors:
            assert self.request
            typed = self.cleaned_data
            self.user_cache = _checked(self.request, typed["username"], typed["password"])
            if self.user_cache is None:
                raise forms.ValidationError(_("The user name or the password is wrong."))
        return self.cleaned_data


class NewPasswordForm(forms.Form):
    password = forms.CharField(
        label=_("New password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        validators=[validate_password],
        help_text=_("At least 8 characters."),
    )
    again = forms.CharField(
        label=_("The password again"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    def clean(self) -> None:
        if not self.errors and self.cleaned_data["password"] != self.cleaned_data["again"]:
            self.add_error("again", _("The two passwords differ."))


class NewAccountForm(NewPasswordForm):
    username = username_field()
    field_order = ["username"]

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["password"].label = _("Password")


class ChangePasswordForm(NewPasswordForm):
    current = forms.CharField(
        label=_("Current password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )
    field_order = ["current"]

    def __init__(self, request: HttpRequest, *args: Any) -> None:
        super().__init__(*args)
        self.request = request

    def clean_current(self) -> None:
        name = self.request.user.get_username()
        if not _checked(self.request, name, self.cleaned_data["current"]):
            raise forms.ValidationError(_("That is not your current password."))
