from django.contrib.auth import login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from roster.forms.first_account import FirstAccountForm
from roster.services import first_account
from roster.views.forms import posted, refusal_shown_in, shows_and_saves


@shows_and_saves
def page(request: HttpRequest, token: str) -> HttpResponse:
    if not first_account.is_valid(token):
        return render(request, "first_account.html", status=404)
    form = FirstAccountForm(posted(request))
    if form.is_valid():
        with refusal_shown_in(form):
            values = form.cleaned_data
            head = first_account.add_first_head(values["username"], values["password"])
            login(request, head)
            return redirect("wards" if head.wards.exists() else "new-ward")
    return render(request, "first_account.html", {"form": form})
