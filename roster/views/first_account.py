from django.contrib.auth import login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from roster.forms.accounts import NewAccountForm
from roster.services import first_account, links
from roster.views.forms import posted, refusal_shown_in, shows_and_saves
from roster.visitors import address_of


@shows_and_saves
def page(request: HttpRequest, token: str) -> HttpResponse:
    link = links.find(links.Purpose.FIRST_ACCOUNT, token, address_of(request))
    if not (link and first_account.is_needed()):
        return render(request, "first_account.html", status=404)
    form = NewAccountForm(posted(request))
    if form.is_valid():
        with refusal_shown_in(form):
            typed = form.cleaned_data
            user = first_account.add_first_administrator(link, typed["username"], typed["password"])
            login(request, user)
            return redirect("wards" if user.wards.exists() else "new-ward")
    return render(request, "first_account.html", {"form": form})
