"""The pages on which a head nurse asks about a period."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from roster.forms.questions import SickCallForm, WhyNotForm
from roster.grid.calendar import period_title
from roster.models import Period
from roster.problems import problem_of
from roster.services import questions
from roster.views.access import her_period
from roster.views.forms import posted, refusal_as_message, shows_and_saves
from solver.explain.asked import Asked, WhatElse, WhyImpossible
from solver.explain.sentences import balance_sentence
from solver.explain.supply import balances, shortages
from solver.rules import Request
from solver.score import score
from solver.words import Names, capitalised


def period_context(period: Period) -> dict[str, Any]:
    return {"period": period, "title": period_title(period.start, period.days)}


def ask_and_show(request: HttpRequest, period: Period, asked: Asked) -> HttpResponse:
    with refusal_as_message(request):
        return redirect("question", period.pk, questions.ask(period, asked).pk)
    return redirect("answers", period.pk)


@require_safe
def check(request: HttpRequest, period_id: int) -> HttpResponse:
    """Supply against demand, and the way to every other question."""
    period = her_period(request, period_id)
    problem = problem_of(period)
    names, found = Names(problem), balances(problem)
    context = {
        "is_full": questions.is_full(problem),
        "shortages": [(b.tier.value, balance_sentence(problem, b)) for b in found if b.is_short],
        "refused": [
            (each, each.rule.explain(each, names))
            for each in score(problem, problem.roster).violations
            if isinstance(each.rule, Request)
        ],
        "totals": [
            (capitalised(names.shifts(b.shifts)), names.who(b.who), b, b.allowed - b.needed)
            for b in found
            if b.date is None
        ],
    }
    return render(request, "answers/check.html", period_context(period) | context)


@require_safe
def supply_notice(request: HttpRequest, period_id: int) -> HttpResponse:
    """For the grid page, which loads it once it is drawn. Empty if nothing is short."""
    period = her_period(request, period_id)
    problem = problem_of(period)
    sentence = next((balance_sentence(problem, each) for each in shortages(problem)), "")
    return render(request, "answers/supply_notice.html", {"period": period, "sentence": sentence})


@require_POST
def conflict(request: HttpRequest, period_id: int) -> HttpResponse:
    return ask_and_show(request, her_period(request, period_id), WhyImpossible())


@require_POST
def alternatives(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    return ask_and_show(request, period, WhatElse(since=period.first_open_day))


@shows_and_saves
def why_not(request: HttpRequest, period_id: int) -> HttpResponse:
    words = {
        "heading": _("Why not?"),
        "lead": _("See what another shift in a cell would cost, or which rules forbid it."),
        "button": _("Find out"),
    }
    return _form_page(request, her_period(request, period_id), WhyNotForm, words)


@shows_and_saves
def sick_call(request: HttpRequest, period_id: int) -> HttpResponse:
    words = {
        "heading": _("Someone is off sick"),
        "lead": _("See who can step in, and the fewest changes that mend the roster."),
        "button": _("Find cover"),
    }
    return _form_page(request, her_period(request, period_id), SickCallForm, words)


def _form_page(
    request: HttpRequest,
    period: Period,
    kind: type[WhyNotForm | SickCallForm],
    words: dict[str, str],
) -> HttpResponse:
    problem = problem_of(period)
    initial = {name: request.GET[name] for name in ("nurse", "date") if name in request.GET}
    form = kind(problem, period.first_open_day, posted(request), initial=initial)
    if form.is_valid():
        return ask_and_show(request, period, form.asked())
    context = {"form": form, "is_full": questions.is_full(problem), **words}
    return render(request, "answers/ask.html", period_context(period) | context)
