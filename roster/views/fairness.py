"""Who has had what, the 72-hour figure, and the guideline's checklist."""

import datetime as dt
from typing import Any

from django.contrib import messages
from django.db.models import Exists, OuterRef
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from roster.forms.fairness import NightTermsForm
from roster.grid.calendar import period_title
from roster.grid.fairness import chart, measures, points
from roster.models import Assignment, NightTerms, Period, Ward
from roster.problems import plain_problem_of, ward_problem
from roster.services import rules
from roster.views.access import her_ward
from roster.views.forms import posted, shows_and_saves
from roster.views.links import cells_url
from solver import guideline, words
from solver.fairness.night_figure import LIMIT, night_figure
from solver.fairness.sharing import hours_vary, missing_shares
from solver.fairness.totals import added, totals
from solver.frame import UNDECIDED, Frame
from solver.problem import Problem
from solver.rules import NightHours, Share
from solver.rules.fair_hours import working_day
from solver.words import Names

_MOST_LISTED = 60
_FIRST_MONTH = {"JP": 4}
"""Where the working year doesn't start in January."""


@shows_and_saves
def fairness(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    terms = NightTerms.objects.filter(ward=ward).first() or NightTerms()
    initial = {
        "band_start": dt.time(*divmod(terms.band_start, 60)),
        "least_hours": terms.least_hours,
    }
    form = NightTermsForm(posted(request), initial=initial)
    if form.is_valid():
        rules.set_night_terms(ward, **form.cleaned_data)
        return redirect(f"{request.get_full_path()}#night-hours")
    periods = _periods(ward)
    if not (period := _chosen(periods, request.GET.get("period"))):
        return render(request, "rules/fairness.html", {"ward": ward})
    problem = plain_problem_of(period)
    whole_year = request.GET.get("span") == "year"
    earlier = _year_before(period, periods) if whole_year else []
    now = totals(problem)
    sums = added([now, *(totals(plain_problem_of(other)) for other in earlier)])
    frame = Frame(problem)
    context = {
        "ward": ward,
        "period": period,
        "periods": [(each.pk, period_title(each.start, each.days)) for each in periods],
        "whole_year": whole_year,
        "first_day": min(each.start for each in (period, *earlier)),
        "undecided": int((frame.present & (frame.grid(problem.roster) == UNDECIDED)).sum()),
        "measures": measures().values(),
        "chart": chart(problem, {nurse: sums[nurse] for nurse in now}),
        "form": form,
        "figure": _figure(problem, terms),
        "night_rule": ward.rules.filter(kind=NightHours.kind).first(),
        "checklist": _checklist(period, problem),
    }
    return render(request, "rules/fairness.html", context | _sharing(ward))


@require_POST
def add_shares(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    with rules.changing(ward):
        made = _chosen(_periods(ward), None)
        worked = plain_problem_of(made) if made else None
        rules.add_missing(ward, missing_shares(ward_problem(ward), worked))
    messages.success(request, _("From the next solve on, these are evened out across months."))
    return redirect("fairness", ward.pk)


def _periods(ward: Ward) -> list[Period]:
    """The latest first."""
    worked = Assignment.objects.filter(period=OuterRef("pk"), shift__isnull=False, locked=False)
    return list(ward.periods.annotate(made=Exists(worked)).order_by("-start"))


def _chosen(periods: list[Period], asked: str | None) -> Period | None:
    """The period asked for, or else the latest that has been made."""
    if not asked:
        return max(periods, key=lambda period: vars(period)["made"], default=None)
    if found := next((period for period in periods if str(period.pk) == asked), None):
        return found
    raise Http404


def _year_before(period: Period, periods: list[Period]) -> list[Period]:
    """The earlier periods of its working year. A period belongs where its middle lies."""
    first_month = _FIRST_MONTH.get(period.ward.country, 1)

    def year(of: Period) -> int:
        middle = of.start + dt.timedelta(days=of.days // 2)
        return middle.year - (middle.month < first_month)

    return [
        other for other in periods if other.start < period.start and year(other) == year(period)
    ]


def _sharing(ward: Ward) -> dict[str, Any]:
    problem = ward_problem(ward)
    names = Names(problem)
    return {
        "shared": [rule.describe(names) for rule in problem.rules if isinstance(rule, Share)],
        "hours_are_even": working_day(problem) and not hours_vary(problem),
        "unshared": [rule.describe(names) for rule in missing_shares(problem)],
    }


def _figure(problem: Problem, terms: NightTerms) -> dict[str, Any]:
    figure, names = night_figure(problem, terms.band_start, terms.least_hours), Names(problem)
    reasons = dict.fromkeys(figure.night_only, _("Left out: nights only"))
    reasons |= dict.fromkeys(figure.few_hours, _("Left out: few night hours"))
    return {
        "average": None if figure.average is None else f"{figure.average:.1f}",
        "over": (figure.average or 0) > LIMIT,
        "hours": f"{figure.counted_minutes / 60:.2f}".rstrip("0").rstrip("."),
        "heads": len(figure.counted),
        "night_only": len(figure.night_only),
        "few_hours": len(figure.few_hours),
        "nurses": [
            (names.nurse(nurse), words.number(minutes / 60), reasons.get(nurse, ""))
            for nurse, minutes in figure.minutes.items()
        ],
    }


def _checklist(period: Period, problem: Problem) -> list[dict[str, Any]]:
    names, sayings = Names(problem), points()
    timed = any(shift.start is not None for shift in problem.shifts)
    listed = []
    for verdict in guideline.checklist(problem):
        point, misses = verdict.point, verdict.misses
        state = "missed" if misses else "met"
        if not verdict.applies:
            unseen = point in guideline.UNSEEN or (point in guideline.NEED_TIMES and not timed)
            state = "unknown" if unseen else "moot"
        of_shifts = point in guideline.OF_SHIFT_TYPES
        listed.append(
            {
                "number": point.value,
                "saying": sayings[point],
                "state": state,
                "count": len(misses),
                "all_cells": cells_url(period, (cell for miss in misses for cell in miss.cells)),
                "shifts": of_shifts
                and words.all_of(dict.fromkeys(names.row(m.shifts) for m in misses)),
                "misses": [
                    (miss.rule.explain(miss, names), cells_url(period, miss.cells))
                    for miss in (() if of_shifts else misses[:_MOST_LISTED])
                ],
                "unlisted": 0 if of_shifts else max(len(misses) - _MOST_LISTED, 0),
            }
        )
    return listed
