"""A period's named versions, their comparison, and the log of changes."""

from typing import Any, NamedTuple

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from roster.forms.cells import GridForm
from roster.forms.versions import SnapshotForm
from roster.grid.differences import differences
from roster.grid.steps import changes_in_words
from roster.grid.tiers import tier_words
from roster.models import Period, Snapshot
from roster.problems import problem_of
from roster.services import publishing, snapshots
from roster.views.access import her_period, user_of
from roster.views.forms import posted, shows_and_saves
from roster.views.links import cells_url
from solver.errors import InputError
from solver.problem import Problem, Roster
from solver.score import score

_STEPS_PER_PAGE = 30
_CELLS_PER_STEP = 40
_PRESENT = "present"


class _Version(NamedTuple):
    name: str
    roster: Roster
    restoring: str = ""
    """The address that restores it."""


@shows_and_saves
def versions(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    form = SnapshotForm(posted(request))
    if form.is_valid():
        try:
            saved = snapshots.save_snapshot(period, form.cleaned_data["name"], by=user_of(request))
        except InputError as error:
            form.add_error("name", str(error))
        else:
            messages.success(request, _("“%(name)s” is saved.") % {"name": saved})
            return redirect("versions", period.pk)
    problem = problem_of(period)
    steps = period.steps.select_related("by").order_by("-at", "-pk")
    page = Paginator(steps, _STEPS_PER_PAGE).get_page(request.GET.get("page"))
    log = []
    for step in page:
        lines = changes_in_words(problem, step.changes, _CELLS_PER_STEP)
        linked = [(line, cells_url(period, [line.cell])) for line in lines]
        log.append((step, linked, step.size - len(lines)))
    saved_ones = [
        (snapshot, len(differences(problem, snapshot.roster, problem.roster)))
        for snapshot in period.snapshots.select_related("by").reverse()
    ]
    published = [
        (publication, len(differences(problem, publication.problem.roster, problem.roster)))
        for publication in period.publications.select_related("by").reverse()
    ]
    context = {
        "form": form,
        "snapshots": saved_ones,
        "publications": published,
        "page": page,
        "log": log,
    }
    return render(request, "versions/list.html", _about(period) | context)


@require_safe
def compare(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    problem = problem_of(period)
    offered = {}
    for published in period.publications.all():
        address = reverse("restore-published", args=[period.pk, published.number])
        version = _Version(str(published), published.problem.roster, address)
        offered[f"published-{published.number}"] = version
    for saved in period.snapshots.all():
        address = reverse("restore-version", args=[period.pk, saved.pk])
        offered[str(saved.pk)] = _Version(saved.name, saved.roster, address)
    offered[_PRESENT] = _Version(_("The present roster"), problem.roster)
    keys = [request.GET.get(side, _PRESENT) for side in ("before", "after")]
    if not set(keys) <= offered.keys():
        raise Http404
    before, after = (offered[key] for key in keys)
    broken = [_("%(tier)s: not met") % {"tier": words.name} for words in tier_words().values()]
    context = {
        "problem": problem,
        "offered": offered,
        "sides": zip(
            ("before", "after"), (_("Earlier version"), _("Later version")), keys, strict=True
        ),
        "before": before,
        "after": after,
        "differing": len(differences(problem, before.roster, after.roster)),
        "labels": [_("Empty cells"), *broken],
        "standings": [(version, _standing(problem, version.roster)) for version in (before, after)],
    }
    return render(request, "versions/compare.html", _about(period) | context)


@require_POST
def restore(request: HttpRequest, period_id: int, snapshot_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    return _restore(request, get_object_or_404(period.snapshots, pk=snapshot_id))


@require_POST
def restore_published(request: HttpRequest, period_id: int, number: int) -> HttpResponse:
    """Into the draft. Nurses see it once it is published again."""
    publication = get_object_or_404(her_period(request, period_id).publications, number=number)
    return _restore(request, publishing.as_snapshot(publication))


def _restore(request: HttpRequest, snapshot: Snapshot) -> HttpResponse:
    period = snapshot.period
    try:
        seen = GridForm(request.POST).checked()["seen"]
        left = snapshots.restore_snapshot(snapshot, by=user_of(request), seen=seen)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("versions", period.pk)
    messages.success(request, _("“%(name)s” is restored. Undo takes it back.") % {"name": snapshot})
    if left:
        warning = ngettext(
            "%d cell was not restored: its nurse or shift is no longer there.",
            "%d cells were not restored: their nurse or shift is no longer there.",
            left,
        )
        messages.warning(request, warning % left)
    return redirect("period", period.pk)


@require_POST
def delete(request: HttpRequest, period_id: int, snapshot_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    snapshot = get_object_or_404(period.snapshots, pk=snapshot_id)
    snapshots.delete_snapshot(snapshot, by=user_of(request))
    messages.success(request, _("“%(name)s” is deleted.") % {"name": snapshot})
    return redirect("versions", period.pk)


def _about(period: Period) -> dict[str, Any]:
    return {"period": period, "ward": period.ward}


def _standing(problem: Problem, roster: Roster) -> list[int]:
    """Its empty cells and its violations in each tier, by the ward's rules as they now are."""
    known = {
        nurse: tuple(shift if shift in problem.shift_index else None for shift in row)
        for nurse, row in roster.items()
        if nurse in problem.nurse_index and len(row) == problem.days
    }
    full = {nurse.id: ("",) * problem.days for nurse in problem.nurses}
    empty = sum(each.after is None for each in differences(problem, full, known))
    tiers = [violation.tier for violation in score(problem, known).violations]
    return [empty, *map(tiers.count, tier_words())]
