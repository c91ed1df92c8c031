"""A period's requests and fixed entries, as the head nurse enters them."""

import datetime as dt
from collections import Counter, defaultdict
from typing import Any, NamedTuple

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from roster.forms.requests import DaysForm, RequestForm, Wish
from roster.grid.calendar import days
from roster.models import Period, User
from roster.problems import plain_problem_of
from roster.services import past, requests
from roster.views.access import her_period, user_of
from roster.views.forms import posted, refusal_shown_in, shows_and_saves
from solver import words
from solver.errors import InputError
from solver.problem import Problem
from solver.rules import Request, Tier
from solver.selectors import DAY_OFF, FREE, ShiftSet
from solver.words import Names


class _Entry(NamedTuple):
    """What one nurse asks for alike, on one day or several."""

    nurse: str
    wish: Wish
    important: bool


@shows_and_saves
def page(request: HttpRequest, period_id: int) -> HttpResponse:
    """An entry that is being changed is named in the address, by its nurse and days."""
    period = her_period(request, period_id)
    problem = plain_problem_of(period)
    entries = _entries(problem)
    old = DaysForm(request.GET, problem)
    initial = _as_typed(entries, old) if old.is_valid() else {}
    form = RequestForm(posted(request), problem, initial=initial)
    if form.is_valid():
        with refusal_shown_in(form):
            with transaction.atomic():
                if initial:
                    _withdraw(period, old, user_of(request))
                _enter(period, form, user_of(request))
            nurse = Names(problem).nurse(form.cleaned_data["nurse"])
            messages.success(request, _("Saved for %s.") % nurse)
            return redirect("requests", period.pk)
    context = {
        "ward": period.ward,
        "period": period,
        "tab": "ward",
        "form": form,
        "over": past.is_past(period),
        "changing": bool(initial),
        "rows": _rows(problem, entries),
        "blanks": range((period.start.weekday() + 1) % 7),
        "calendar": _calendar(problem, entries),
        "ticked": form["days"].value() or (),
    }
    return render(request, "ward/requests.html", context)


@require_POST
def withdraw(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    form = DaysForm(request.POST, plain_problem_of(period))
    try:
        if form.is_valid():
            _withdraw(period, form, user_of(request))
    except InputError as error:
        messages.error(request, str(error))
    return redirect("requests", period.pk)


def _withdraw(period: Period, form: DaysForm, by: User) -> None:
    nurse = period.nurses.get(code=form.cleaned_data["nurse"])
    requests.withdraw(period, nurse, form.dates(), by=by)


def _enter(period: Period, form: RequestForm, by: User) -> None:
    nurse, wish = period.nurses.get(code=form.cleaned_data["nurse"]), form.wish()
    if wish.fixed:
        requests.fix(period, nurse, form.dates(), wish.shifts.ids[0], by=by)
    else:
        important = form.cleaned_data["important"]
        requests.ask(period, nurse, form.dates(), wish.shifts, important=important, by=by)


def _entries(problem: Problem) -> dict[_Entry, list[dt.date]]:
    found = defaultdict(list)
    for rule in problem.rules:
        if isinstance(rule, Request):
            important = rule.tier is not Tier.SOFT or rule.weight >= requests.IMPORTANT
            wish = Wish(DAY_OFF if rule.shifts == FREE else rule.shifts)
            found[_Entry(rule.nurse, wish, important)].append(rule.date)
    for nurse, row in problem.roster.items():
        for date, shift in zip(problem.dates, row, strict=True):
            if shift and problem.shift(shift).is_fixed_entry:
                found[_Entry(nurse, Wish(ShiftSet.of(shift), fixed=True), False)].append(date)
    order = sorted(found, key=lambda entry: (problem.nurse_index[entry.nurse], min(found[entry])))
    return {entry: sorted(found[entry]) for entry in order}


def _as_typed(entries: dict[_Entry, list[dt.date]], chosen: DaysForm) -> dict[str, Any]:
    for entry, dates in entries.items():
        if (entry.nurse, dates) == (chosen.cleaned_data["nurse"], chosen.dates()):
            return {
                "nurse": entry.nurse,
                "days": [date.isoformat() for date in dates],
                "what": entry.wish.key,
                "important": "yes" if entry.important else "no",
            }
    return {}


def _rows(problem: Problem, entries: dict[_Entry, list[dt.date]]) -> list[dict[str, Any]]:
    names = Names(problem)
    return [
        {
            "entry": entry,
            "name": names.nurse(entry.nurse),
            "what": entry.wish.label(names),
            "days": [date.isoformat() for date in dates],
            "when": [words.date(date) for date in dates],
        }
        for entry, dates in entries.items()
    ]


def _calendar(problem: Problem, entries: dict[_Entry, list[dt.date]]) -> list[tuple[Any, int]]:
    """Each day, with how many want to be away on it."""
    away = Counter(
        date
        for entry, dates in entries.items()
        if entry.wish.fixed or entry.wish.shifts == DAY_OFF
        for date in dates
    )
    return [(day, away[day.date]) for day in days(problem, range(problem.days))]
