"""The grid of one period, and everything that is done from it."""

import re
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from roster.forms.cells import EditForm, LockForm
from roster.grid.layout import lay_out
from roster.grid.listing import by_tier
from roster.models import Period
from roster.problems import problem_of
from roster.services import cells, runs
from roster.sheets.workbook import write_workbook
from roster.views.access import her_period, user_of
from roster.views.outcome import outcome, progress
from solver.errors import InputError
from solver.score import score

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
    return render(request, "period/page.html", _board_context(period) | neighbours)


@require_safe
def board(request: HttpRequest, period_id: int) -> HttpResponse:
    """The parts of the page that change. While a solve has nothing new, only its progress."""
    period = her_period(request, period_id)
    if request.GET.get("seen") == str(period.revision):
        run = runs.latest_run(period)
        if run and run.is_active:
            context = {"period": period, "run": run, "outcome": progress(run)}
            return render(request, "period/status.html", context)
    return _redrawn(request, period)


@require_POST
def edit_cells(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    try:
        edit = EditForm(request.POST).checked()
        cells.set_cells(period, edit["cells"], by=user_of(request), seen=edit["seen"])
    except InputError as error:
        return _refusal(error)
    return _redrawn(request, period)


@require_POST
def lock_cells(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    try:
        edit = LockForm(request.POST).checked()
        cells.set_locks(
            period, edit["cells"], locked=edit["locked"], by=user_of(request), seen=edit["seen"]
        )
    except InputError as error:
        return _refusal(error)
    return _redrawn(request, period)


@require_POST
def solve(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    runs.start_run(period, by=user_of(request))
    return _redrawn(request, period)


@require_POST
def stop(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    runs.stop_run(period)
    return _redrawn(request, period)


@require_safe
def workbook(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    problem = problem_of(period)
    ward = _NOT_IN_FILE_NAMES.sub(" ", problem.name).strip(" .")[:_LONGEST_FILE_STEM]
    name = f"{_('Roster')} {ward} {period.start}.xlsx"
    response = HttpResponse(write_workbook(problem, problem.roster), content_type=_XLSX)
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


def _board_context(period: Period) -> dict[str, Any]:
    # Read in this order, a solve that has ended is never shown with its last cells missing.
    run = runs.latest_run(period)
    period.refresh_from_db(fields=["revision"])
    problem = problem_of(period)
    changed = run.changed_cells if run else ()
    layout = lay_out(problem, problem.roster, score(problem, problem.roster), changed)
    return {
        "period": period,
        "run": run,
        "layout": layout,
        "tiers": by_tier(problem, layout.findings),
        "outcome": progress(run) if run and run.is_active else outcome(layout, run),
    }


def _redrawn(request: HttpRequest, period: Period) -> HttpResponse:
    return render(request, "period/redrawn.html", _board_context(period))


def _refusal(error: InputError) -> HttpResponse:
    return HttpResponse(str(error), content_type="text/plain; charset=utf-8", status=422)
