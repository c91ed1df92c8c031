"""A head nurse's wards, and each one's periods and settings."""

from copy import copy
from typing import Any

from django.contrib import messages
from django.db.models import Exists, OuterRef, Prefetch, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from roster.calendars import span_after
from roster.demo_order import is_in_another_language
from roster.forms.wards import DeleteWardForm, NewWardForm, PeriodForm, SettingsForm
from roster.models import Assignment, Period, Publication, SolveRun, Ward
from roster.services import founding, past, periods
from roster.views.access import her_period, her_ward, user_of, ward_she_leads
from roster.views.forms import posted, refusal_as_message, refusal_shown_in, shows_and_saves
from roster.views.steps import steps_of

_RECENT = 3


@require_safe
def ward_list(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if user.is_only_a_nurse:
        return redirect("my")
    recent = Prefetch("periods", _newest_first()[:_RECENT], to_attr="recent")
    hers = sorted(user.wards.prefetch_related(recent), key=is_in_another_language)
    wards = [(ward, periods.clashes(ward)) for ward in hers]
    return render(request, "wards.html", {"wards": wards, "may_add": founding.may_add_ward(user)})


@shows_and_saves
def new_ward(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if not founding.may_add_ward(user):
        raise Http404
    form = NewWardForm(posted(request), Ward(country="JP" if get_language() == "ja" else ""))
    if form.is_valid():
        with refusal_shown_in(form):
            ward = founding.add_ward(
                form.ward(), user, form.template_key(), form.cleaned_data["day"]
            )
            return redirect("ward", ward.pk)
    return render(request, "ward/new.html", {"form": form})


@shows_and_saves
def ward_page(request: HttpRequest, ward_id: int) -> HttpResponse:
    """The ward's rosters. Posting opens the next."""
    ward = her_ward(request, ward_id)
    listed = list(_newest_first().filter(ward=ward))
    coming = span_after(ward, listed[0] if listed else None)
    form = PeriodForm(posted(request), initial={"day": coming.start})
    if form.is_valid():
        with refusal_shown_in(form):
            return redirect("period", periods.open_period(ward, form.cleaned_data["day"]).pk)
    context = {
        "ward": ward,
        "periods": listed,
        "coming": coming,
        "form": form,
        "steps": [] if any(period.is_made for period in listed) else steps_of(ward),
        "clashes": periods.clashes(ward),
    }
    return render(request, "ward/rosters.html", context)


@require_POST
def drop_period(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    with refusal_as_message(request):
        periods.drop_period(period)
    return redirect("ward", period.ward_id)


@shows_and_saves
def settings(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    form = SettingsForm(posted(request), ward)
    if form.is_valid():
        with refusal_shown_in(form):
            changed = copy(ward)
            for name, value in form.cleaned_data.items():
                setattr(changed, name, value)
            founding.save_settings(changed)
            messages.success(request, _("Saved."))
            return redirect("ward-settings", ward.pk)
    return render(request, "ward/settings.html", {"ward": ward, "form": form})


@shows_and_saves
def delete_ward(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_she_leads(request, ward_id)
    form = DeleteWardForm(posted(request), ward)
    if form.is_valid():
        founding.delete_ward(ward, by=user_of(request))
        messages.success(request, _("Removed: %s") % ward)
        return redirect("wards")
    return render(request, "ward/delete.html", {"ward": ward, "form": form})


def _newest_first() -> QuerySet[Any]:
    filled = Assignment.objects.filter(period=OuterRef("pk"), shift__isnull=False)
    solved = SolveRun.objects.filter(period=OuterRef("pk"), hard__isnull=False)
    return past.with_origin(
        Period.objects.defer("kept")
        .select_related("ward")
        .order_by("-start")
        .annotate(is_made=Exists(filled.filter(locked=False)) | Exists(solved))
        .annotate(is_published=Exists(Publication.objects.filter(period=OuterRef("pk"))))
    )
