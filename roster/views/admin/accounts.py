from django.contrib import messages
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from roster.forms.administration import AccountForm, RightsForm
from roster.models import Headship, Nurse, User
from roster.public import public_link
from roster.services import accounts, heads
from roster.views.admin.access import administrator, stay_signed_in
from roster.views.admin.lists import listing
from roster.views.forms import posted, refusal_as_message, refusal_shown_in, shows_and_saves

_RECENT_EVENTS = 10
_WITH_PLACES = User.objects.prefetch_related("headships__ward", "nurses__ward")


@require_safe
def account_list(request: HttpRequest) -> HttpResponse:
    administrator(request)

    def matching(word: str) -> Q:
        in_ward = Q(ward__name__icontains=word)
        return (
            Q(username__icontains=word)
            | Q(pk__in=Nurse.objects.filter(in_ward | Q(name__icontains=word)).values("user"))
            | Q(pk__in=Headship.objects.filter(in_ward).values("user"))
        )

    kinds = {
        "administrators": (_("Administrators"), Q(administrator=True)),
        "heads": (_("Head nurses and deputies"), Q(pk__in=Headship.objects.values("user"))),
        "waiting": (_("No password yet"), Q(password__startswith=UNUSABLE_PASSWORD_PREFIX)),
        "closed": (_("Closed accounts"), Q(is_active=False)),
    }
    context = listing(request, _WITH_PLACES.order_by("username"), matching, kinds)
    return render(request, "admin/accounts.html", context)


@shows_and_saves
def new_account(request: HttpRequest) -> HttpResponse:
    me = administrator(request)
    form = AccountForm(posted(request), initial={"ward": request.GET.get("ward")})
    if form.is_valid():
        typed = form.cleaned_data
        with refusal_shown_in(form), transaction.atomic():
            user = accounts.add_account(typed["username"], by=me)
            accounts.set_rights(
                user, administrator=typed["administrator"], adds_wards=typed["adds_wards"], by=me
            )
            if typed["ward"]:
                heads.appoint(typed["ward"], user, deputy=typed["role"], by=me)
            return _new_link(request, user, me)
    return render(request, "admin/new_account.html", {"form": form})


@shows_and_saves
def account_page(request: HttpRequest, user_id: int) -> HttpResponse:
    me = administrator(request)
    user = get_object_or_404(_WITH_PLACES, pk=user_id)
    rights = {"administrator": user.administrator, "adds_wards": user.adds_wards}
    form = RightsForm(posted(request), initial=rights)
    if form.is_valid():
        with refusal_shown_in(form):
            accounts.set_rights(user, **form.cleaned_data, by=me)
            messages.success(request, _("Saved."))
            if user == me and not user.administrator:
                stay_signed_in(request)
                return redirect("wards")
            return redirect("admin-account", user.pk)
    events = user.security_events.select_related("user", "by").order_by("-pk")[:_RECENT_EVENTS]
    return render(request, "admin/account.html", {"account": user, "form": form, "events": events})


@shows_and_saves
def password_link(request: HttpRequest, user_id: int) -> HttpResponse:
    me = administrator(request)
    user = get_object_or_404(User, pk=user_id)
    if request.method == "POST":
        with refusal_as_message(request):
            return _new_link(request, user, me)
    return redirect("admin-account", user.pk)


@require_POST
def sign_out(request: HttpRequest, user_id: int) -> HttpResponse:
    me = administrator(request)
    user = get_object_or_404(User, pk=user_id)
    accounts.sign_out_everywhere(user, by=me)
    if user == me:
        stay_signed_in(request)
    messages.success(request, _("%s is signed out in every other browser.") % user)
    return redirect("admin-account", user.pk)


@shows_and_saves
def close(request: HttpRequest, user_id: int) -> HttpResponse:
    me = administrator(request)
    user = get_object_or_404(User, pk=user_id)
    if request.method == "POST":
        with refusal_as_message(request):
            accounts.close_account(user, by=me, leaving_wards="anyway" in request.POST)
            return redirect("admin-account", user.pk)
    context = {"account": user, "wards": heads.wards_led_only_by(user)}
    return render(request, "admin/close.html", context)


@require_POST
def reopen(request: HttpRequest, user_id: int) -> HttpResponse:
    me = administrator(request)
    accounts.reopen_account(get_object_or_404(User, pk=user_id), by=me)
    return redirect("admin-account", user_id)


def _new_link(request: HttpRequest, user: User, me: User) -> HttpResponse:
    """Shown at once, since a message for the next page would put the token in a cookie."""
    path = reverse("set-password", args=[accounts.password_link(user, by=me)])
    link = public_link(path, request) if user.is_only_a_nurse else request.build_absolute_uri(path)
    context = {"account": user, "link": link, "hours": accounts.PASSWORD_LINK_HOURS}
    return render(request, "admin/link.html", context)
