"""The grid of one period, and its workbook."""

import re

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from roster.calendars import events_of
from roster.problems import problem_of
from roster.services import runs
from roster.services.acceptances import accepted_in
from roster.sheets.workbook import write_workbook
from roster.views.access import her_period, user_of
from roster.views.board import board_context, redrawn, stamp
from roster.views.outcome import progress

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_NOT_IN_FILE_NAMES = re.compile(r'[\x00-\x1f\x7f\\/:*?"<>|\s]+')
_LONGEST_FILE_STEM = 60


@require_safe
def page(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    periods = period.ward.periods
    neighbours = {
        "previous": periods.filter(start__lt=period.start).last(),
        "next": periods.filter(start__gt=period.start).first(),
    }
    return render(request, "period/page.html", board_context(period, user_of(request)) | neighbours)


@require_safe
def board(request: HttpRequest, period_id: int) -> HttpResponse:
    """The parts of the page that change. If her `stamp` is current, at most a solve's progress."""
    period = her_period(request, period_id)
    run = runs.latest_run(period)
    stamped = stamp(period, run)
    if request.GET.get("stamp") != stamped:
        return redrawn(request, period)
    if run and run.is_active:
        context = {"period": period, "run": run, "stamp": stamped, "outcome": progress(run)}
        return render(request, "period/status.html", context)
    return HttpResponse(status=204)


@require_safe
def notices(request: HttpRequest, period_id: int) -> HttpResponse:
    return render(request, "period/notices.html", {"period": her_period(request, period_id)})


@require_safe
def workbook(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    problem = problem_of(period)
    ward = _NOT_IN_FILE_NAMES.sub(" ", problem.name).strip(" .")[:_LONGEST_FILE_STEM]
    name = f"{_('Roster')} {ward} {period.start}.xlsx"
    content = write_workbook(
        problem, problem.roster, accepted=accepted_in(period), events=events_of(period)
    )
    response = HttpResponse(content, content_type=_XLSX)
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response
