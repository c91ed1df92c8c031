"""A nurse's shifts in her own calendar and inbox."""

import datetime as dt

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from roster.forms.publishing import EmailForm
from roster.models import Nurse, Publication
from roster.public import public_link
from roster.published.ics import calendar_of
from roster.services import contacts, publishing
from roster.views.forms import posted, shows_and_saves
from roster.views.my.access import as_nurse

_KEPT = dt.timedelta(days=92)
"""How long a period stays in her calendar after its end."""
_ICS = "text/calendar; charset=utf-8"


@shows_and_saves
def page(request: HttpRequest, ward_id: int) -> HttpResponse:
    nurse = as_nurse(request, ward_id)
    if "feed" in request.POST:
        return _change_feed(request, nurse)
    form = EmailForm(posted(request))
    if form.is_valid():
        contacts.set_email(nurse, form.cleaned_data["email"], form.cleaned_data["language"])
        messages.success(request, _("Your email settings are saved."))
        return redirect("my-calendar", ward_id)
    return _page(request, nurse, form if form.is_bound else None)


@require_safe
def feed(request: HttpRequest, token: str) -> HttpResponse:
    contact = contacts.by_feed(token)
    if contact is None:
        raise Http404
    with translation.override(contact.language):
        return HttpResponse(calendar_of(contact.nurse, _rosters(contact.nurse)), content_type=_ICS)


@require_safe
def download(request: HttpRequest, ward_id: int) -> HttpResponse:
    nurse = as_nurse(request, ward_id)
    rosters = _rosters(nurse)
    hers = Publication.objects.filter(period__in=[p.period for p in rosters], notices__nurse=nurse)
    response = HttpResponse(calendar_of(nurse, rosters, hers), content_type=_ICS)
    name = _("My shifts") + f" {nurse.ward.today()}.ics"
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


def _change_feed(request: HttpRequest, nurse: Nurse) -> HttpResponse:
    """A new address is shown in this reply alone, since its token is not kept."""
    if request.POST["feed"] == "revoke":
        contacts.revoke_feed(nurse)
        messages.success(request, _("The old address no longer works."))
    # Reloading the reply must not end the address that she has just subscribed to.
    elif request.POST.get("replaces") == contacts.contact_of(nurse).feed[:8]:
        path = reverse("my-feed", args=[contacts.renew_feed(nurse)])
        return _page(request, nurse, address=public_link(path, request))
    return redirect("my-calendar", nurse.ward_id)


def _rosters(nurse: Nurse) -> list[Publication]:
    return publishing.since(nurse.ward, nurse.ward.today() - _KEPT)


def _page(
    request: HttpRequest, nurse: Nurse, form: EmailForm | None = None, address: str = ""
) -> HttpResponse:
    contact = contacts.contact_of(nurse)
    context = {
        "nurse": nurse,
        "contact": contact,
        "form": form or EmailForm(initial={"email": contact.email, "language": contact.language}),
        "has_mail": bool(settings.MAIL_URL),
        "mail_failed": contact.pk and contact.mails.filter(attempts__gt=0).exists(),
        "address": address,
        "subscription": f"webcal://{address.partition('://')[2]}",
    }
    return render(request, "my/published/calendar.html", context)
