"""A head nurse names her deputies, on the ward's settings page."""

from django.contrib import messages
from django.contrib.auth import login
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from roster.forms.accounts import NewAccountForm
from roster.forms.administration import DeputyForm
from roster.models import User
from roster.services import accounts, heads, links
from roster.views.access import user_of, ward_she_leads
from roster.views.forms import posted, refusal_as_message, refusal_shown_in, shows_and_saves
from roster.visitors import address_of


@require_POST
def add(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_she_leads(request, ward_id)
    form = DeputyForm(request.POST, ward)
    if form.is_valid():
        heads.appoint(ward, form.cleaned_data["account"], deputy=True, by=user_of(request))
        messages.success(request, _("%s is now a deputy.") % form.cleaned_data["account"])
    else:
        messages.error(request, _("Choose a nurse of this ward who has an account."))
    return redirect("ward-settings", ward.pk)


@require_POST
def remove(request: HttpRequest, ward_id: int, user_id: int) -> HttpResponse:
    ward = ward_she_leads(request, ward_id)
    deputy = get_object_or_404(ward.headships, user=user_id, deputy=True).user
    heads.dismiss(ward, deputy, by=user_of(request))
    messages.success(request, _("%s no longer rosters this ward.") % deputy)
    return redirect("ward-settings", ward.pk)


@shows_and_saves
def invite(request: HttpRequest, ward_id: int) -> HttpResponse:
    """Posting makes a link, or withdraws the one that is out."""
    ward = ward_she_leads(request, ward_id)
    if "withdraw" in request.POST:
        links.withdraw(purpose=links.Purpose.DEPUTY, ward=ward)
    elif request.method == "POST":
        path = reverse("deputy-link", args=[heads.deputy_link(ward, by=user_of(request))])
        context = {"link": request.build_absolute_uri(path), "hours": heads.DEPUTY_LINK_HOURS}
        return render(request, "accounts/deputy_invited.html", {"ward": ward, **context})
    return redirect("ward-settings", ward.pk)


@shows_and_saves
def join(request: HttpRequest, token: str) -> HttpResponse:
    """She joins with the account that is signed in, or makes one."""
    link = links.find(links.Purpose.DEPUTY, token, address_of(request))
    if link is None:
        return render(request, "accounts/join.html", status=404)
    form = NewAccountForm(posted(request))
    if isinstance(request.user, User):
        if request.method == "POST":
            with refusal_as_message(request):
                heads.join_as_deputy(link, request.user)
                return redirect("ward", link.ward_id)
    elif form.is_valid():
        with refusal_shown_in(form):
            with transaction.atomic():
                typed = form.cleaned_data
                user = accounts.add_account(typed["username"], typed["password"], by=link.issued_by)
                heads.join_as_deputy(link, user)
            login(request, user)
            return redirect("ward", link.ward_id)
    return render(request, "accounts/join.html", {"form": form, "ward": link.ward})
