"""A period's roster to take away: as a workbook, as CSV, or on paper."""

import re
from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from roster.calendars import events_of
from roster.grid.judge import judge_of
from roster.grid.layout import Layout, lay_out
from roster.models import NightTerms, Period
from roster.problems import problem_of
from roster.published.privacy import for_colleagues
from roster.services.acceptances import accepted_in
from roster.sheets.list_sheets import stored_requests
from roster.sheets.plain_csv import write_csv
from roster.sheets.workbook import origin_of, write_workbook
from roster.views.access import her_period
from roster.wishes import outcomes
from solver.problem import Problem
from solver.score import score
from solver.selectors import OFF

_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv; charset=utf-8",
}
_PAPERS = ("A4", "A3")
_NOT_IN_FILE_NAMES = re.compile(r'[\x00-\x1f\x7f\\/:*?"<>|\s]+')
_LONGEST_FILE_STEM = 60


@require_safe
def workbook(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    problem = problem_of(period)
    content = write_workbook(
        problem,
        problem.roster,
        accepted=accepted_in(period),
        events=events_of(period),
        requests=stored_requests(outcomes(period.requests.select_related("nurse"), problem)),
        terms=NightTerms.objects.filter(ward=period.ward).first(),
        origin=origin_of(period),
    )
    return _attachment(content, period, "xlsx")


@require_safe
def csv(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    return _attachment(write_csv(_layout(period, problem_of(period))), period, "csv")


@require_safe
def print_view(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    paper = request.GET.get("paper")
    with_leave = "leave" in request.GET
    problem = problem_of(period)
    layout = _layout(period, problem)
    context = {
        "period": period,
        "problem": problem,
        "layout": layout if with_leave else _for_the_wall(layout, problem),
        "with_leave": with_leave,
        "papers": _PAPERS,
        "paper": paper if paper in _PAPERS else _PAPERS[0],
        "today": period.ward.today(),
    }
    return render(request, "period/print.html", context)


def _for_the_wall(layout: Layout, problem: Problem) -> Layout:
    """Leave shows as a day off, as it does on colleagues' phones."""
    seen = for_colleagues(problem)
    plain = lay_out(seen, seen.roster, score(seen, seen.roster))
    used = {shift for row in seen.roster.values() for shift in row}
    return replace(
        layout,
        teams=plain.teams,
        looks={
            shift: look
            for shift, look in plain.looks.items()
            if shift in used or shift in layout.looks
        },
        counts=[column for column in layout.counts if problem.shift(column.shift).is_work]
        + [column for column in plain.counts if column.shift == OFF],
    )


def _layout(period: Period, problem: Problem) -> Layout:
    judged = judge_of(problem).score(problem.roster)
    accepted, events = accepted_in(period), events_of(period)
    return lay_out(problem, problem.roster, judged, accepted=accepted, events=events)


def _attachment(content: bytes, period: Period, extension: str) -> HttpResponse:
    ward = _NOT_IN_FILE_NAMES.sub(" ", period.ward.name).strip(" .")[:_LONGEST_FILE_STEM]
    name = _("Roster") + f" {ward} {period.start}.{extension}"
    response = HttpResponse(content, content_type=_TYPES[extension])
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response
