"""What the grid's script sends. Each change is answered with the redrawn board, or a refusal."""

from collections.abc import Callable
from functools import wraps

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from roster.forms.cells import AcceptForm, CellForm, EditForm, LockForm, TakeBackForm
from roster.grid.judge import judge_of
from roster.models import Period
from roster.problems import problem_of
from roster.services import acceptances, cells, runs, undo
from roster.views.access import her_period, user_of
from roster.views.board import redrawn
from solver import words
from solver.errors import InputError
from solver.violation import Cell, Violation


def _change(act: Callable[[HttpRequest, Period], str | None]) -> Callable[..., HttpResponse]:
    """Makes a view of `act`, which may return something to tell her."""

    @require_POST
    @wraps(act)
    def view(request: HttpRequest, period_id: int) -> HttpResponse:
        period = her_period(request, period_id)
        try:
            said = act(request, period)
        except InputError as error:
            return HttpResponse(str(error), content_type="text/plain; charset=utf-8", status=422)
        return redrawn(request, period, said or "")

    return view


@_change
def edit_cells(request: HttpRequest, period: Period) -> None:
    edit = EditForm(request.POST).checked()
    cells.set_cells(
        period,
        edit["cells"],
        by=user_of(request),
        seen=edit["seen"],
        shown=edit["shown"],
        action=edit["action"],
    )


@_change
def lock_cells(request: HttpRequest, period: Period) -> None:
    edit = LockForm(request.POST).checked()
    cells.set_locks(
        period, edit["cells"], locked=edit["locked"], by=user_of(request), seen=edit["seen"]
    )


@_change
def solve(request: HttpRequest, period: Period) -> None:
    runs.start_run(period, by=user_of(request))


@_change
def solve_all_days(request: HttpRequest, period: Period) -> None:
    runs.start_run(period, by=user_of(request), past_too=True)


@_change
def mend(request: HttpRequest, period: Period) -> None:
    runs.start_run(period, by=user_of(request), keep=True)


@_change
def stop(request: HttpRequest, period: Period) -> None:
    runs.stop_run(period)


@_change
def undo_step(request: HttpRequest, period: Period) -> str:
    return _told(period, undo.undo(period, by=user_of(request)))


@_change
def redo_step(request: HttpRequest, period: Period) -> str:
    return _told(period, undo.redo(period, by=user_of(request)))


@_change
def accept(request: HttpRequest, period: Period) -> None:
    asked = AcceptForm(request.POST).checked()
    acceptances.accept(
        period, asked["tier"], asked["sentence"], asked["reason"], by=user_of(request)
    )


@_change
def take_back(request: HttpRequest, period: Period) -> None:
    asked = TakeBackForm(request.POST).checked()
    acceptances.take_back(period, asked["acceptance"], by=user_of(request))


@require_safe
def choices(request: HttpRequest, period_id: int) -> HttpResponse:
    """For the menu of one cell: what each shift would break and mend."""
    problem = problem_of(her_period(request, period_id))
    form = CellForm(request.GET)
    if not form.is_valid():
        raise Http404
    cell = Cell(form.cleaned_data["nurse"], form.cleaned_data["date"])
    if cell.nurse not in problem.nurse_index or cell.date not in problem.dates:
        raise Http404
    judge = judge_of(problem)

    def said(violations: list[Violation]) -> list[dict[str, str]]:
        return [{"tier": v.tier, "sentence": judge.explain(v)} for v in violations]

    return JsonResponse(
        {
            shift: {"breaks": said(effect.breaks), "mends": said(effect.mends)}
            for shift, effect in judge.effects(problem.roster, cell).items()
        }
    )


def _told(period: Period, reversal: undo.Reversal) -> str:
    """Cells that were left alone are reported as a refusal, which stays until it is read."""
    step, left = reversal
    done = ""
    if step:
        done = ngettext("%(step)s (%(count)d cell).", "%(step)s (%(count)d cells).", step.size)
        done %= {"step": step, "count": step.size}
    if not left:
        return done
    names = {nurse.code: str(nurse) for nurse in period.nurses.all()}
    places = words.all_of(f"{names.get(c.nurse, c.nurse)} {words.date(c.date)}" for c in left)
    kept = _("Left alone, because of a later change: %(cells)s.") % {"cells": places}
    raise InputError(f"{done} {kept}".strip())
