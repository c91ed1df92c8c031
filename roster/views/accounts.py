"""Signing in, staying signed in, and one's own password."""

from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from roster.forms.accounts import ChangePasswordForm, NewPasswordForm, SignInForm
from roster.public import is_nurses_only
from roster.services import accounts, links, sessions
from roster.views.access import user_of
from roster.views.forms import posted, refusal_shown_in, shows_and_saves
from roster.visitors import address_of


class SignIn(LoginView):
    template_name = "sign_in.html"
    form_class = SignInForm


@shows_and_saves
def session(request: HttpRequest) -> HttpResponse:
    """For idle.js: who is signed in and for how long. Posting says that she is still there."""
    left = sessions.seconds_left(request.session) if request.user.is_authenticated else 0
    return JsonResponse({"user": request.user.pk, "left": left})


@shows_and_saves
def change_password(
    request: HttpRequest, template: str = "accounts/own.html", **context: object
) -> HttpResponse:
    user = user_of(request)
    form = ChangePasswordForm(request, posted(request))
    if form.is_valid():
        accounts.set_password(user, form.cleaned_data["password"])
        update_session_auth_hash(request, user)
        messages.success(request, _("Your password is changed. Other browsers are signed out."))
        return redirect(request.path)
    return render(request, template, {"form": form, **context})


@shows_and_saves
def set_password(request: HttpRequest, token: str) -> HttpResponse:
    link = links.find(links.Purpose.PASSWORD, token, address_of(request))
    user = link.user if link else None
    if not (link and user) or (is_nurses_only(request) and not user.nurses.exists()):
        return render(request, "accounts/set_password.html", status=404)
    form = NewPasswordForm(posted(request))
    if form.is_valid():
        with refusal_shown_in(form):
            login(request, accounts.set_password_at(link, form.cleaned_data["password"]))
            return redirect("my" if is_nurses_only(request) or user.is_only_a_nurse else "wards")
    return render(request, "accounts/set_password.html", {"form": form, "account": user})
