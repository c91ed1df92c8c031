"""Where an invitation leads. Only the form's button uses it up."""

import re
from itertools import chain, count

from django.contrib import messages
from django.contrib.auth import login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from roster.forms.invitations import CodeForm, JoinForm, ReturnForm
from roster.models import Nurse, User
from roster.services import invitations, sessions
from roster.services.items import folded
from roster.views.access import user_of
from roster.views.forms import posted, refusal_as_message, refusal_shown_in, shows_and_saves
from roster.visitors import address_of

_LONGEST_SUGGESTION = 30


@shows_and_saves
def page(request: HttpRequest, token: str) -> HttpResponse:
    link = invitations.find(token, address_of(request))
    if link is None or (nurse := link.nurse) is None:
        return render(request, "my/invitation_spent.html", status=404)
    if "as_me" in request.POST:
        with refusal_as_message(request):
            invitations.accept_as(link, user_of(request))
            return redirect("my-requests", nurse.ward_id)
        return redirect(request.path)
    former = invitations.returning_account(nurse)
    form: ReturnForm | JoinForm = ReturnForm(posted(request))
    if not former:
        form = JoinForm(posted(request), initial={"username": _suggested_name(nurse)})
    if form.is_valid():
        with refusal_shown_in(form):
            values = form.cleaned_data
            user = invitations.accept(link, values.get("username", ""), values["password"])
            login(request, user)
            if values["own_phone"]:
                sessions.keep_signed_in(request.session)
            messages.success(request, _("Welcome. Next time, sign in as %s.") % user.username)
            return redirect("my-requests", nurse.ward_id)
    return render(request, "my/invitation.html", {"invited": nurse, "former": former, "form": form})


@shows_and_saves
def by_code(request: HttpRequest) -> HttpResponse:
    form = CodeForm(posted(request))
    if form.is_valid():
        token = invitations.as_token(form.cleaned_data["code"])
        if invitations.find(token, address_of(request)):
            return redirect("my-invitation", token)
        form.add_error("code", _("That code is mistyped, used or out of date."))
    return render(request, "my/invitation_code.html", {"form": form})


def _suggested_name(nurse: Nurse) -> str:
    """Her own name, which she won't forget."""
    stem = re.sub(r"[^\w.-]", "", folded(str(nurse)))[:_LONGEST_SUGGESTION] or "nurse"
    alike = User.objects.filter(username__istartswith=stem).values_list("username", flat=True)
    taken = {name.casefold() for name in alike}
    names = chain([stem], (f"{stem}{number}" for number in count(2)))
    return next(name for name in names if name not in taken)
