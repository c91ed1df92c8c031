"""An answer's page, and what is done from it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeVar

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from roster.grid.side_by_side import side_by_side
from roster.models import Question
from roster.services import questions
from roster.views import waiting
from roster.views.access import her_period, user_of
from roster.views.conflicts import clashes, eased
from roster.views.links import cells_url
from roster.views.proposals import previews, question_words
from roster.views.questions import ask_and_show, period_context
from solver import words
from solver.errors import InputError
from solver.explain.asked import WhatElse, WhyImpossible
from solver.explain.findings import Aim
from solver.explain.sentences import balance_sentence
from solver.explain.supply import shortages
from solver.rules import Tier

_Item = TypeVar("_Item")


def _her_question(request: HttpRequest, period_id: int, question_id: int) -> Question:
    period = her_period(request, period_id)
    return questions.refreshed(get_object_or_404(period.questions, pk=question_id))


def _numbered(items: Sequence[_Item], number: int) -> _Item:
    if number >= len(items):
        raise Http404
    return items[number]


@require_safe
def page(request: HttpRequest, period_id: int, question_id: int) -> HttpResponse:
    question = _her_question(request, period_id, question_id)
    problem, asked, answer = question.problem, question.asked, question.answer
    heading, lead = question_words(problem, asked)
    context: dict[str, Any] = {"question": question, "heading": heading, "lead": lead}
    context |= period_context(question.period)
    if question.state != Question.State.DONE:
        context["progress"] = waiting.question_progress(question)
        return render(request, "answers/waiting.html", context)
    shown = previews(problem, asked, answer)
    context |= {
        "answer": answer,
        "is_current": questions.is_current(question),
        "clashes": clashes(question),
        "previews": [each for each in shown if each.proposal.aim is not Aim.REPLACEMENT],
        "replacements": [each for each in shown if each.proposal.aim is Aim.REPLACEMENT],
        "problem": problem,
        "has_history": any(any(nurse.history) for nurse in problem.nurses),
    }
    if change := next((each.stand_in for each in answer.proposals if each.stand_in), None):
        missed = {
            "date": words.date(change.date),
            "shift": words.Names(problem).shift(change.shift),
        }
        context["missed"] = _("For %(shift)s on %(date)s.") % missed
    if isinstance(asked, WhatElse):
        context["beside"] = side_by_side(problem, [each.roster for each in shown], asked.since)
    if isinstance(asked, WhyImpossible) and answer.conflict:
        certain = (each for each in shortages(problem) if each.tier is Tier.HARD)
        context["shortages"] = [balance_sentence(problem, each) for each in certain]
    return render(request, f"answers/{asked.kind.replace('-', '_')}.html", context)


@require_safe
def wait(request: HttpRequest, period_id: int, question_id: int) -> HttpResponse:
    """Polled until the answer is there."""
    question = _her_question(request, period_id, question_id)
    if not question.is_active:
        return HttpResponseClientRefresh()
    progress = waiting.question_progress(question)
    # Words that are put in afresh are read out afresh by a screen reader.
    if request.GET.get("shown") == progress:
        return HttpResponse(status=204)
    return render(request, "answers/progress.html", {"progress": progress})


@require_POST
def again(request: HttpRequest, period_id: int, question_id: int) -> HttpResponse:
    return _ask_again(request, _her_question(request, period_id, question_id))


def _ask_again(request: HttpRequest, question: Question) -> HttpResponse:
    asked = replace(question.asked, patient="patient" in request.POST)
    if not isinstance(asked, WhyImpossible):
        asked = replace(asked, since=max(asked.since, question.period.first_open_day))
    return ask_and_show(request, question.period, asked)


@require_POST
def accept(request: HttpRequest, period_id: int, question_id: int, number: int) -> HttpResponse:
    question = _her_question(request, period_id, question_id)
    proposal = _numbered(question.answer.proposals, number)
    try:
        questions.accept(question, proposal, by=user_of(request))
    except InputError as error:
        messages.error(request, str(error))
        return redirect("question", period_id, question_id)
    messages.success(request, _("The proposal is in the roster. Undo takes it back."))
    changed = [] if proposal.aim is Aim.DIFFERENT else [change.cell for change in proposal.changes]
    return redirect(cells_url(question.period, changed))


@require_POST
def relax(request: HttpRequest, period_id: int, question_id: int, number: int) -> HttpResponse:
    """Ease one part of a conflict, then ask again, since another conflict may lie behind it."""
    question = _her_question(request, period_id, question_id)
    conflict = question.answer.conflict
    part = _numbered(conflict.parts if conflict else (), number)
    try:
        questions.relax(question, part, by=user_of(request))
    except InputError as error:
        messages.error(request, str(error))
        return redirect("question", period_id, question_id)
    messages.success(request, eased(question.problem, part))
    return _ask_again(request, question)
