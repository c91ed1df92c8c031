"""Moving and removing a nurse, group or shift."""

from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from roster.models import Ward
from roster.services import items, removal
from roster.views.access import her_ward, user_of
from roster.views.forms import shows_and_saves
from solver import words
from solver.errors import InputError


@require_POST
def move(request: HttpRequest, ward_id: int, item_id: int, kind: str) -> HttpResponse:
    item = get_object_or_404(_listed(her_ward(request, ward_id), kind), pk=item_id)
    way = "up" if request.POST.get("way") == "up" else "down"
    items.move(item, by=-1 if way == "up" else 1)
    return redirect(reverse(kind, args=[ward_id], query={way: item_id}))


@shows_and_saves
def remove(request: HttpRequest, ward_id: int, item_id: int, kind: str) -> HttpResponse:
    ward = her_ward(request, ward_id)
    return _removal(request, ward, kind, _listed(ward, kind).filter(pk=item_id))


@shows_and_saves
def remove_placeholders(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    return _removal(request, ward, "nurses", ward.nurses.filter(placeholder=True))


def _listed(ward: Ward, kind: str) -> QuerySet[Any]:
    listed: QuerySet[Any] = getattr(ward, kind).all()
    return listed


def _removal(request: HttpRequest, ward: Ward, kind: str, found: QuerySet[Any]) -> HttpResponse:
    """First a page that says all that will change, then the removal."""
    if not (chosen := list(found)):
        raise Http404
    names = words.all_of(map(str, chosen))
    context: dict[str, Any] = {"ward": ward, "kind": kind, "names": names, "first": chosen[0]}
    try:
        if request.method == "POST":
            removal.remove(ward, chosen, by=user_of(request))
            messages.success(request, _("Removed: %s") % names)
            return redirect(kind, ward.pk)
        context["effects"] = removal.effects_of_removing(ward, chosen)
    except InputError as error:
        context["refusal"] = str(error)
    return render(request, "ward/remove.html", context)
