"""The head nurse's desk for a period's requests."""

from typing import Any

from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.http import require_POST

from roster.forms.requests import DecisionForm, NurseDaysForm, RequestForm
from roster.forms.windows import WindowForm
from roster.grid.requests import Entry, calendar, entries, entry_on
from roster.models import Nurse, Period, User
from roster.models.requests import Decision
from roster.problems import plain_problem_of
from roster.public import public_link
from roster.services import past, requests, windows
from roster.views.access import her_period, user_of
from roster.views.forms import posted, refusal_as_message, refusal_shown_in, shows_and_saves
from solver.problem import Problem, ShiftKind


@shows_and_saves
def page(request: HttpRequest, period_id: int) -> HttpResponse:
    """An entry that is being changed is named in the address, by its nurse and days."""
    period = her_period(request, period_id)
    problem = plain_problem_of(period)
    changing = _named(request, period, problem)
    form = RequestForm(posted(request), problem, changing)
    if form.is_valid():
        with refusal_shown_in(form):
            nurse = _enter(period, form, changing, user_of(request))
            messages.success(request, _("Saved for %s.") % nurse)
            return redirect("requests", period.pk)
    return _desk(request, period, problem, form=form, changing=changing)


@require_POST
def set_window(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    form = WindowForm(request.POST, period)
    with refusal_shown_in(form):
        if "close" in request.POST:
            windows.close_requests(period)
            return redirect("requests", period.pk)
        if form.is_valid():
            windows.open_requests(period, form.deadline(), **form.terms())
            return redirect("requests", period.pk)
    return _desk(request, period, plain_problem_of(period), window_form=form)


@require_POST
def decide(request: HttpRequest, period_id: int) -> HttpResponse:
    period, form, place = her_period(request, period_id), DecisionForm(request.POST), None
    if form.is_valid():
        with refusal_as_message(request):
            requests.decide(period, form.ids(), form.cleaned_data["decision"], by=user_of(request))
            place = f"request-{form.ids()[0]}"
    return _back(request, period, place)


@require_POST
def withdraw(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    form = NurseDaysForm(request.POST, plain_problem_of(period))
    if form.is_valid():
        with refusal_as_message(request):
            nurse = period.nurses.get(code=form.cleaned_data["nurse"])
            take_out = requests.end_standing if "standing" in request.POST else requests.withdraw
            take_out(period, nurse, form.dates(), by=user_of(request))
            messages.success(request, _("Saved for %s.") % nurse)
    return _back(request, period)


@require_POST
def answer_none(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    for nurse in _unanswered(period):
        if nurse.code == request.POST.get("nurse"):
            with refusal_as_message(request):
                requests.answer_none(period, nurse)
    return _back(request, period)


def _back(request: HttpRequest, period: Period, place: str | None = None) -> HttpResponse:
    query = {"day": request.GET["day"]} if "day" in request.GET else None
    return redirect(reverse("requests", args=[period.pk], query=query, fragment=place))


def _desk(request: HttpRequest, period: Period, problem: Problem, **given: Any) -> HttpResponse:
    """With a `day` in the address, the list has that day alone, and so have its decisions."""
    window = getattr(period, "window", None)
    listed = entries(requests.of_period(period), problem)
    days = calendar(problem, listed, window.most_away if window else None)
    chosen = next((d for d in days if d.day.date.isoformat() == request.GET.get("day")), None)
    if chosen:
        listed = [entry.on(chosen.day.date) for entry in listed if chosen.day.date in entry.dates]
    form = given.get("form") or RequestForm(None, problem)
    context = {
        "ward": period.ward,
        "period": period,
        "tab": "ward",
        "over": past.is_past(period),
        "window": window,
        "window_form": given.get("window_form") or WindowForm(None, period),
        "address": public_link(reverse("my"), request),
        "unanswered": _unanswered(period) if window else [],
        "form": form,
        "ticked": form["days"].value() or (),
        "changing": given.get("changing"),
        "entries": listed,
        "calendar": days,
        "crowded": [day for day in days if day.is_crowded],
        "chosen": chosen,
        "decisions": [
            (Decision.GUARANTEED, pgettext("a request", "Guarantee")),
            (Decision.OPEN, pgettext("a request", "Solver decides")),
            (Decision.DECLINED, pgettext("a request", "Decline")),
        ],
    }
    return render(request, "requests/desk.html", context)


def _named(request: HttpRequest, period: Period, problem: Problem) -> Entry | None:
    form = NurseDaysForm(request.GET, problem)
    if not form.is_valid():
        return None
    code = form.cleaned_data["nurse"]
    hers = period.requests.filter(nurse__code=code).select_related("nurse")
    return entry_on(form.dates(), [e for e in entries(hers, problem) if e.terms.nurse == code])


def _enter(period: Period, form: RequestForm, changing: Entry | None, by: User) -> Nurse:
    values, wish = form.cleaned_data, form.wish()
    nurse = period.nurses.get(code=values["nurse"])
    replaced = (period.nurses.get(code=changing.terms.nurse), changing.dates) if changing else None
    requests.enter(
        period,
        nurse,
        form.dates(),
        wish.shifts,
        fixed=wish.fixed,
        important=values["important"],
        note=values["note"],
        instead_of=replaced,
        by=by,
    )
    return nurse


def _unanswered(period: Period) -> list[Nurse]:
    """Leave that was entered for a nurse is an answer too. A standing wish is none."""
    leave = period.assignments.filter(locked=True, shift__kind=ShiftKind.LEAVE.value)
    answered = (
        Q(pk__in=period.requests.filter(standing=False).values("nurse"))
        | Q(pk__in=period.no_requests.values("nurse"))
        | Q(pk__in=leave.values("nurse"))
    )
    elsewhere = Q(joins__gt=period.end) | Q(leaves__lt=period.start)
    return list(period.nurses.exclude(answered).exclude(elsewhere).select_related("user"))
