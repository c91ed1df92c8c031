from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from roster.models import Question, SolveRun
from roster.models.runs import ACTIVE
from roster.services import runs, workers
from roster.views.admin.access import administrator
from roster.views.admin.lists import paged

_RECENT = 15


def _runs() -> QuerySet[SolveRun]:
    rows = SolveRun.objects.select_related("period__ward", "started_by")
    return rows.defer("problem", "best", "changed", "period__kept")


@require_safe
def page(request: HttpRequest) -> HttpResponse:
    administrator(request)
    lanes = runs.sweep(keep=True), runs.sweep()
    places = {pk: place for lane in lanes for place, pk in enumerate(lane, 1)}
    running = SolveRun.objects.filter(state=SolveRun.State.RUNNING).values_list("pk", flat=True)
    shown = paged(request, list(dict.fromkeys([*running, *places])))
    found = _runs().in_bulk(shown.object_list)
    context = {
        "page": shown,
        "active": [(found[pk], places.get(pk)) for pk in shown if pk in found],
        "ended": _runs().exclude(state__in=ACTIVE).order_by("-pk")[:_RECENT],
        "workers": workers.worth_showing(),
        "alive": set(workers.alive()),
        "questions": Question.objects.filter(state=Question.State.QUEUED).count(),
    }
    return render(request, "admin/queue.html", context)


@require_POST
def stop(request: HttpRequest, run_id: int) -> HttpResponse:
    me = administrator(request)
    runs.stop_for_site(get_object_or_404(_runs(), pk=run_id), by=me)
    messages.success(request, _("The solve is told to stop. Its best roster so far is kept."))
    return redirect("admin-queue")
