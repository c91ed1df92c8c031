"""The parts of the grid page that are redrawn after every change."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from roster.calendars import events_of
from roster.grid.judge import judge_of
from roster.grid.layout import lay_out
from roster.grid.listing import by_tier
from roster.models import Period, SolveRun, Step, User
from roster.prepared import Prepared
from roster.problems import problem_of
from roster.services import runs, undo
from roster.services.acceptances import accepted_in
from roster.views.access import user_of
from roster.views.outcome import outcome, progress
from solver import language, words


def stamp(period: Period, run: SolveRun | None) -> str:
    """Differs whenever someone has changed cells, accepted a violation, or started a solve."""
    step = _last_step.first(period.pk)
    return f"{period.revision}.{step}.{run and run.pk}.{run and run.is_active}"


def board_context(period: Period, user: User) -> dict[str, Any]:
    # Read in this order, a solve that has ended is never shown with its last cells missing,
    # and whatever is written meanwhile leaves the stamp out of date.
    run = runs.latest_run(period)
    period.revision = _revision.get(period.pk)
    stamped = stamp(period, run)
    problem = problem_of(period)
    changed = run.changed_cells if run and not _is_taken_back(run) else ()
    # Asking Django for the language at each of a thousand phrases would be slow.
    with language.speaking(language.current()):
        score = judge_of(problem).score(problem.roster)
        accepted, events = accepted_in(period), events_of(period)
        layout = lay_out(problem, problem.roster, score, changed, accepted=accepted, events=events)
        tiers = by_tier(problem, layout.findings)
    begun = period.first_open_day > period.start
    if run and run.is_active:
        standing = progress(run)
    else:
        is_current = run is not None and runs.speaks_for(run, problem)
        standing = outcome(layout, run, is_current=is_current, begun=begun)
    return {
        "period": period,
        "problem": problem,
        "run": run,
        "stamp": stamped,
        "begun": begun,
        "layout": layout,
        "tiers": tiers,
        "outcome": standing,
        "waiting": undo.waiting(period, user),
    }


def redrawn(request: HttpRequest, period: Period, said: str = "") -> HttpResponse:
    """`said` is shown for a moment, after any news of colleagues' changes."""
    context = board_context(period, user_of(request))
    context["said"] = " ".join(filter(None, [_news(request, period), said]))
    return render(request, "period/redrawn.html", context)


@Prepared
def _revision(period: int) -> QuerySet[Period, int]:
    return Period.objects.filter(pk=period).values_list("revision", flat=True)


@Prepared
def _last_step(period: int) -> QuerySet[Step, int]:
    return Step.objects.filter(period=period).order_by("-pk").values_list("pk", flat=True)[:1]


def _is_taken_back(run: SolveRun) -> bool:
    """Whether the solve was undone, or a version restored over it."""
    if not run.changed:
        return False
    later = run.period.steps.filter(revision__gt=run.revision)
    last = later.filter(action__in=["solve", "mend", "restore"]).values_list("action", "way").last()
    return last is not None and (last[0] == "restore" or last[1] == "undo")


def _news(request: HttpRequest, period: Period) -> str:
    """Who else has changed cells since the revision on her screen. A solve reports for itself."""
    seen = request.POST.get("seen") or request.GET.get("seen", "")
    if not (seen.isdecimal() and len(seen) < 10):
        return ""
    steps = period.steps.filter(revision__gt=int(seen), size__gt=0, solved_from=None)
    theirs = list(steps.exclude(by=user_of(request)).values_list("by__username", "size"))
    if not theirs:
        return ""
    who = words.all_of(dict.fromkeys(name or _("Someone") for name, _size in theirs))
    count = sum(size for _name, size in theirs)
    news = ngettext("%(who)s changed %(count)d cell.", "%(who)s changed %(count)d cells.", count)
    return news % {"who": who, "count": count}
