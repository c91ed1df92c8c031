"""Which of a ward's nurses have access, and the slips that invite the others."""

from typing import Any
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

import segno
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from roster.forms.invitations import InviteForm
from roster.models import Nurse, Ward
from roster.public import public_link
from roster.services import invitations, links
from roster.views.access import her_ward, user_of
from roster.views.forms import posted, refusal_as_message, shows_and_saves

_THIS_COMPUTER = ("localhost", "127.0.0.1", "::1")


@shows_and_saves
def page(request: HttpRequest, ward_id: int) -> HttpResponse:
    """Posting makes invitations and shows them, which is the only time that they can be seen."""
    ward = her_ward(request, ward_id)
    address = public_link(reverse("my"), request)
    context: dict[str, Any] = {
        "ward": ward,
        "address": address,
        "is_local": urlsplit(address).hostname in _THIS_COMPUTER,
    }
    form = InviteForm(posted(request), ward)
    if form.is_valid():
        with refusal_as_message(request):
            chosen, seen = list(form.cleaned_data["nurse"]), form.cleaned_data["seen"]
            if made := invitations.invite(ward, chosen, by=user_of(request), seen=seen):
                context["slips"] = [_slip(request, nurse, token) for nurse, token in made]
                ends = timezone.now() + invitations.LIFE
                context["until"] = ends.astimezone(ZoneInfo(ward.time_zone)).date()
                return render(request, "invitations/slips.html", context)
    if form.is_bound:
        return redirect("invitations", ward.pk)
    return render(request, "invitations/list.html", context | _standing(ward))


@shows_and_saves
def reset(request: HttpRequest, ward_id: int, item_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    nurse = get_object_or_404(ward.nurses, pk=item_id)
    if request.method != "POST":
        return render(request, "invitations/reset.html", {"ward": ward, "nurse": nurse})
    invitations.end_access(nurse, by=user_of(request))
    messages.success(request, _("%s has no access now. Invite her to let her in again.") % nurse)
    return redirect("invitations", ward.pk)


def _standing(ward: Ward) -> dict[str, Any]:
    zone = ZoneInfo(ward.time_zone)
    live = links.live().filter(nurse__ward=ward).values_list("nurse", "expires_at")
    until = {nurse: moment.astimezone(zone).date() for nurse, moment in live}
    nurses = [nurse for nurse in ward.nurses.select_related("user") if not nurse.has_left]
    return {
        "rows": [(nurse, until.get(nurse.pk)) for nurse in nurses],
        "uninvited": [n for n in nurses if not (n.has_access or n.placeholder or n.pk in until)],
        "seen": invitations.latest(ward),
    }


def _slip(request: HttpRequest, nurse: Nurse, token: str) -> dict[str, Any]:
    link = public_link(reverse("my-invitation", args=[token]), request)
    picture = segno.make_qr(link, error="m").svg_inline(omitsize=True, light="#fff")
    return {"nurse": nurse, "code": token, "link": link, "qr": mark_safe(picture)}
