"""A nurse's sign-in and password."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import AuthenticationForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from roster.forms.accounts import ChangePasswordForm
from roster.forms.invitations import NurseSignInForm
from roster.services import accounts, sessions
from roster.views.access import user_of
from roster.views.accounts import SignIn as AnySignIn
from roster.views.forms import posted, refusal_shown_in, shows_and_saves
from roster.views.my.access import as_nurse


class SignIn(AnySignIn):
    template_name = "my/sign_in.html"
    form_class = NurseSignInForm
    next_page = "my"

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_valid(form)
        if form.cleaned_data["own_phone"]:
            sessions.keep_signed_in(self.request.session)
        return response


@shows_and_saves
def page(request: HttpRequest, ward_id: int) -> HttpResponse:
    nurse, user = as_nurse(request, ward_id), user_of(request)
    form = ChangePasswordForm(request, posted(request))
    if form.is_valid():
        with refusal_shown_in(form):
            accounts.set_password(user, form.cleaned_data["password"])
            update_session_auth_hash(request, user)
            messages.success(request, _("Your password is changed."))
            return redirect(request.path)
    return render(request, "my/account.html", {"nurse": nurse, "form": form})
