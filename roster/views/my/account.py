"""A nurse's sign-in and password."""

from django.contrib.auth.forms import AuthenticationForm
from django.http import HttpRequest, HttpResponse

from roster.forms.invitations import NurseSignInForm
from roster.services import sessions
from roster.views.accounts import SignIn as AnySignIn
from roster.views.accounts import change_password
from roster.views.forms import shows_and_saves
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
    return change_password(request, "my/account.html", nurse=as_nurse(request, ward_id))
