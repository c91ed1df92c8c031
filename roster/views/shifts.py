"""The ward's shift types."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from roster.forms.shifts import ShiftForm
from roster.grid.palette import looks
from roster.models import ShiftType, Ward
from roster.problems import ward_problem
from roster.services.shifts import save_shift
from roster.views.access import her_ward
from roster.views.forms import posted, refusal_shown_in, shows_and_saves
from roster.ward_templates import usual_shifts
from solver import words
from solver.problem import MINUTES_PER_DAY, Shift, ShiftKind
from solver.words import Names


@require_safe
def shift_list(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    problem = ward_problem(ward)
    names, look = Names(problem), looks(problem)
    ids = dict(ward.shifts.values_list("code", "pk"))
    rows = [
        {
            "pk": ids[shift.id],
            "look": look[shift.id],
            "paid": words.duration(shift.paid_minutes / 60) if shift.paid_minutes else "",
            "notes": _notes(shift, names),
        }
        for shift in problem.shifts
    ]
    taken = {shift.name for shift in problem.shifts}
    context = {
        "ward": ward,
        "rows": rows,
        "colours": "-".join(sorted({each.colour for each in look.values()})),
        "usual": {key: each for key, each in usual_shifts().items() if each.name not in taken},
    }
    return render(request, "ward/shifts.html", context)


def _notes(shift: Shift, names: Names) -> list[str]:
    notes = {
        _("Regular day off"): shift.kind is ShiftKind.OFF,
        _("Leave"): shift.kind is ShiftKind.LEAVE,
        _("Work, but not cover"): shift.kind is ShiftKind.SEMINAR,
        _("Counts as a night"): shift.night,
        _("Starts the day after"): (shift.start or 0) >= MINUTES_PER_DAY,
    }
    if shift.duty_of:
        notes[_("Duty within: %s") % names.shift(shift.duty_of)] = True
    if shift.continues:
        notes[_("Second day of: %s") % names.shift(shift.continues)] = True
    if shift.halves:
        notes[_("Half day: %s") % " + ".join(map(names.shift, shift.halves))] = True
    return [note for note, holds in notes.items() if holds]


@shows_and_saves
def shift_page(request: HttpRequest, ward_id: int, item_id: int | None = None) -> HttpResponse:
    ward = her_ward(request, ward_id)
    if item_id is None:
        shift = _new_shift(ward, request.GET.get("like", ""))
    else:
        shift = get_object_or_404(ward.shifts, pk=item_id)
        # A shift from a file may have no look of its own yet.
        look = looks(ward_problem(ward))[shift.code]
        shift.name, shift.symbol = shift.name or look.name, look.symbol
        shift.colour = shift.colour or f"#{look.colour}"
    form = ShiftForm(posted(request), shift)
    if form.is_valid():
        with refusal_shown_in(form):
            tie = save_shift(form.shift())
            messages.success(request, _("Saved: %s") % shift)
            if tie:
                sentence = tie.describe(Names(ward_problem(ward)))
                messages.info(request, _("A hard rule was added. %s") % sentence)
            return redirect("shifts", ward.pk)
    return render(request, "ward/shift.html", {"ward": ward, "form": form, "item_id": item_id})


def _new_shift(ward: Ward, like: str) -> ShiftType:
    """A blank shift, or a usual one tied to those of the ward's that have the usual names."""
    usual = usual_shifts()
    if like not in usual:
        return ShiftType(ward=ward)
    shift = usual[like]
    named = {row.name: row for row in ward.shifts.all()}
    own: dict[str | None, ShiftType | None] = {s.id: named.get(s.name) for s in usual.values()}
    row = ShiftType.like(shift, ward=ward)
    row.tie(shift, own)
    return row
