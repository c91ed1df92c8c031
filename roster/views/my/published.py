"""A nurse's own shifts and the ward's roster. Cells come from publications alone."""

import datetime as dt
from typing import Any
from zoneinfo import ZoneInfo

from django.db.models import Min
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from roster import wishes
from roster.forms.publishing import SeenForm
from roster.models import Nurse, Publication
from roster.published.duties import duties_of
from roster.published.privacy import for_colleagues
from roster.published.sheet import Sheet
from roster.published.versions import changes_for
from roster.services import publishing
from roster.views.my.access import as_nurse


def version_of(nurse: Nurse, period_id: int) -> Publication:
    """A period that is still a draft is not found."""
    if version := publishing.current_of.first(nurse.ward_id, period_id):
        return version
    raise Http404


@require_safe
def shifts(request: HttpRequest, ward_id: int, period_id: int | None = None) -> HttpResponse:
    nurse = as_nurse(request, ward_id)
    context = _opened(nurse, period_id)
    if publication := context["publication"]:
        period, problem = publication.period, publication.problem
        sheet = Sheet(problem)
        # Opening a roster is seeing it. A change she must confirm, so that a glance loses nothing.
        publishing.acknowledge(nurse, period.pk, 1)
        requests = period.requests.filter(nurse=nurse).select_related("nurse").order_by("date")
        unseen = publishing.unseen(nurse).exclude(publication__period=period)
        context |= {
            "sheet": sheet,
            "row": sheet.row(nurse.code),
            "legend": sheet.legend(nurse.code),
            "outcomes": [
                (outcome, sheet.looks.get(outcome.shift or ""))
                for outcome in wishes.outcomes(requests, problem)
            ],
            "news": unseen.values("publication__period").annotate(
                start=Min("publication__period__start"),
                days=Min("publication__period__days"),
                first=Min("publication__number"),
            ),
        }
        context |= _changes(nurse, publication, sheet) | _next_duty(nurse)
    return render(request, "my/published/shifts.html", context)


@require_POST
def seen(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    nurse = as_nurse(request, ward_id)
    period = version_of(nurse, period_id).period
    publishing.acknowledge(nurse, period.pk, SeenForm(request.POST).number())
    return redirect("my-period-shifts", ward_id, period_id)


@require_safe
def roster(request: HttpRequest, ward_id: int, period_id: int | None = None) -> HttpResponse:
    nurse = as_nurse(request, ward_id)
    context = _opened(nurse, period_id)
    if publication := context["publication"]:
        context["sheet"] = sheet = Sheet(for_colleagues(publication.problem))
        context["row"] = sheet.row(nurse.code)
    return render(request, "my/published/roster.html", context)


@require_safe
def day(request: HttpRequest, ward_id: int, period_id: int, day: int) -> HttpResponse:
    nurse = as_nurse(request, ward_id)
    publication = version_of(nurse, period_id)
    if not 1 <= day <= publication.period.days:
        raise Http404
    sheet = Sheet(for_colleagues(publication.problem))
    entry = sheet.row(nurse.code).entries[day - 1]
    own = Sheet(publication.problem).row(nurse.code).entries[day - 1]
    crews = sheet.crews(day - 1)
    with_her = [c for c in crews if any(row.nurse == nurse.code for row, _look in c.members)]
    if not (entry.shift and entry.shift.is_work):
        with_her = []
    context = {
        "nurse": nurse,
        "publication": publication,
        "sheet": sheet,
        "entry": own,
        "today": nurse.ward.today(),
        "with_her": with_her,
        "crews": [crew for crew in crews if crew not in with_her],
        "previous": day - 1,
        "next": day + 1 if day < publication.period.days else None,
    }
    return render(request, "my/published/day.html", context)


def _opened(nurse: Nurse, period_id: int | None) -> dict[str, Any]:
    """The period asked for, or else today's or the nearest, with the published ones around it."""
    today, listed = nurse.ward.today(), publishing.headings(nurse.ward_id)
    context: dict[str, Any] = {"nurse": nurse, "today": today, "publication": None}
    if period_id is None:
        if not listed:
            return context
        period_id = next((p for p in listed if p.period.end >= today), listed[-1]).period_id
    context["publication"] = publication = version_of(nurse, period_id)
    start = publication.period.start
    context["previous"] = next((p.period for p in listed[::-1] if p.period.start < start), None)
    context["next"] = next((p.period for p in listed if p.period.start > start), None)
    return context


def _changes(nurse: Nurse, publication: Publication, sheet: Sheet) -> dict[str, Any]:
    earlier = publishing.last_seen(nurse, publication.period)
    if earlier is None:
        return {}
    old, changes = Sheet(earlier.problem), changes_for(nurse.code, earlier.problem, sheet.problem)
    if not changes:
        publishing.acknowledge(nurse, publication.period_id, publication.number)
    return {
        "changes": [(date, old.look(before), sheet.look(after)) for date, before, after in changes],
        "changed": [change.date for change in changes],
    }


def _next_duty(nurse: Nurse) -> dict[str, Any]:
    """The one that she is on, or else the next."""
    now, today = timezone.now(), nurse.ward.today()
    rosters = publishing.since(nurse.ward, today - dt.timedelta(days=1))
    zone = ZoneInfo(nurse.ward.time_zone)
    for duty in duties_of(nurse.code, (each.problem for each in rosters), zone):
        if duty.end > now if duty.end else duty.last >= today:
            period = next(each.period for each in rosters if each.period.end >= duty.first)
            return {
                "duty": duty,
                "duty_look": Sheet(duty.problem).look(duty.shift),
                "duty_place": (period.pk, (duty.first - period.start).days + 1),
                "on_duty": bool(duty.start and duty.start <= now),
                "duty_in": ((duty.start.date() if duty.start else duty.first) - today).days,
            }
    return {}
