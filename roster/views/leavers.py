"""Nurses who have left, and anonymising them."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from roster.forms.leavers import AnonymiseForm
from roster.models import Nurse
from roster.services import anonymising
from roster.views.access import her_ward, user_of
from roster.views.forms import posted, refusal_shown_in, shows_and_saves


@require_safe
def page(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    return render(request, "ward/leavers.html", {"ward": ward, "left": anonymising.leavers(ward)})


@shows_and_saves
def anonymise(request: HttpRequest, ward_id: int, item_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    nurse = get_object_or_404(Nurse.with_removed, ward=ward, pk=item_id)
    if nurse not in anonymising.leavers(ward):
        return redirect("leavers", ward.pk)
    form = AnonymiseForm(posted(request))
    if form.is_valid():
        with refusal_shown_in(form):
            alias = anonymising.anonymise(nurse, by=user_of(request))
            messages.success(request, _("Done. Past rosters now show her as “%s”.") % alias)
            return redirect("leavers", ward.pk)
    context = {"ward": ward, "leaver": nurse, "form": form}
    context["keeps_account"] = anonymising.keeps_account(nurse)
    return render(request, "ward/anonymise.html", context)
