"""A nurse's requests, on the calendar of a period that has called for them."""

from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from roster.forms.requests import DaysForm, OwnRequestForm
from roster.grid.requests import Entry, calendar, entries, entry_on, symbols
from roster.models import NoRequests, Nurse, Period, RequestWindow
from roster.prepared import Prepared
from roster.problems import shifts_alone, staffing_of
from roster.quotas import quotas
from roster.services import own_requests, requests
from roster.views.forms import posted, refusal_as_message, refusal_shown_in, shows_and_saves
from roster.views.my.access import as_nurse
from solver import words
from solver.problem import Problem


@require_safe
def current(request: HttpRequest, ward_id: int) -> HttpResponse:
    """The earliest period that is open, or else the latest that was."""
    nurse = as_nurse(request, ward_id)
    if not (windows := _windows(nurse)):
        return render(request, "my/requests_none.html", {"nurse": nurse})
    window = next((each for each in windows if each.is_open), windows[-1])
    return redirect("my-period-requests", ward_id, window.period_id)


@shows_and_saves
def page(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    """An entry that is being changed is named in the address, by its days."""
    nurse = as_nurse(request, ward_id)
    windows = _windows(nurse)
    window = next((each for each in windows if each.period_id == period_id), None)
    if window is None:
        raise Http404
    period = window.period
    # Neither problem has cells, so nothing of the draft can show. Most sending needs only shifts.
    is_drawn = request.method != "POST"
    problem = staffing_of(period) if is_drawn or request.GET else shifts_alone(period)
    if request.POST.get("action") in ("withdraw", "none"):
        with refusal_as_message(request):
            _ask_for_less(request, period, nurse, problem)
        return redirect(request.path)
    changing = _named(request, period, nurse, problem)
    form = OwnRequestForm(posted(request), problem, changing)
    if form.is_valid():
        with refusal_shown_in(form):
            _send(period, nurse, form, changing)
            messages.success(request, _("Sent: %s") % words.all_of(map(words.date, form.dates())))
            return redirect(request.path)
    if not is_drawn:
        problem = staffing_of(period)
    rows = requests.of_period(period)
    listed = entries(rows, problem)
    hers = [entry for entry in listed if entry.terms.nurse == nurse.code]
    others = (entry for entry in listed if entry.terms.nurse != nurse.code)
    context = {
        "nurse": nurse,
        "window": window,
        "windows": windows,
        "period": period,
        "form": form,
        "ticked": form["days"].value() or (),
        "changing": changing,
        "entries": hers,
        "quotas": quotas(window, (row for row in rows if row.nurse_id == nurse.pk), problem),
        "calendar": calendar(problem, others, window.most_away),
        "marks": symbols(hers, problem),
        "open_days": set(filter(nurse.is_present, problem.dates)) if window.is_open else (),
        "has_asked": any(not entry.terms.standing for entry in hers),
        "said_none": bool(_said_none(period.pk, nurse.pk)),
    }
    return render(request, "my/requests.html", context)


def _named(request: HttpRequest, period: Period, nurse: Nurse, problem: Problem) -> Entry | None:
    if not (request.GET and (form := DaysForm(request.GET, problem)).is_valid()):
        return None
    hers = period.requests.filter(nurse=nurse).select_related("nurse")
    return entry_on(form.dates(), entries(hers, problem))


def _windows(nurse: Nurse) -> list[RequestWindow]:
    """Of the periods that have not ended, and in which she is on the ward."""
    first = max(nurse.ward.today(), nurse.joins or nurse.ward.today())
    return [
        window
        for window in _called(nurse.ward_id)
        if first <= window.period.end and window.period.start <= (nurse.leaves or window.period.end)
    ]


def _send(period: Period, nurse: Nurse, form: OwnRequestForm, changing: Entry | None) -> None:
    own_requests.send(
        period,
        nurse,
        form.dates(),
        form.wish().shifts,
        important=form.cleaned_data["important"],
        note=form.cleaned_data["note"],
        instead_of=changing.dates if changing else (),
    )


def _ask_for_less(request: HttpRequest, period: Period, nurse: Nurse, problem: Problem) -> None:
    if request.POST["action"] == "none":
        own_requests.answer_none(period, nurse)
    elif (form := DaysForm(request.POST, problem)).is_valid():
        own_requests.take_back(period, nurse, form.dates())
        messages.success(request, _("Withdrawn."))


@Prepared
def _called(ward: int) -> QuerySet[RequestWindow]:
    windows = RequestWindow.objects.filter(period__ward=ward, period__kept="")
    return windows.select_related("period__ward").order_by("period__start")


@Prepared
def _said_none(period: int, nurse: int) -> QuerySet[NoRequests]:
    return NoRequests.objects.filter(period=period, nurse=nurse)
