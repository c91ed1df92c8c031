"""The grid of one period."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from roster.services import runs
from roster.views.access import her_period, user_of
from roster.views.board import board_context, redrawn, stamp
from roster.views.outcome import progress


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
