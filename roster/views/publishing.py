"""The head nurse's last look before nurses see a roster, and afterwards who has seen it."""

from typing import Any, NamedTuple

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from roster.grid.judge import judge_of
from roster.grid.layout import lay_out
from roster.grid.palette import Look
from roster.models import Mail, Nurse, Period, Publication
from roster.models.requests import RequestWindow
from roster.models.runs import ACTIVE
from roster.problems import problem_of
from roster.published.sheet import Sheet
from roster.published.versions import affected, digest_of, frozen
from roster.services import contacts, publishing
from roster.services.acceptances import accepted_in
from roster.views.access import her_period, user_of
from roster.views.forms import refusal_as_message, shows_and_saves
from solver import words
from solver.problem import Problem
from solver.rules import Tier

_MOST_LISTED = 8


class _Told(NamedTuple):
    nurse: Nurse
    by_email: bool
    changes: list[tuple[str, Look | None, Look | None]]


@shows_and_saves
def publish(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    if request.method == "POST":
        with refusal_as_message(request):
            publishing.publish(period, by=user_of(request), seen=request.POST.get("seen", ""))
            messages.success(request, _("The roster is published."))
        return redirect("publish", period.pk)
    problem, latest = problem_of(period), period.publications.select_related("by").last()
    digest = digest_of(problem)
    context: dict[str, Any] = {
        "period": period,
        "latest": latest,
        "digest": digest,
        "is_current": latest and latest.digest == digest,
    }
    if context["is_current"]:
        context |= _reception(period)
    else:
        context |= _warnings(period, problem) | _audience(period, latest, frozen(problem))
    return render(request, "publish/page.html", context)


def _warnings(period: Period, problem: Problem) -> dict[str, Any]:
    score = judge_of(problem).score(problem.roster)
    layout = lay_out(problem, problem.roster, score, accepted=accepted_in(period))
    broken = [finding.sentence for finding in layout.findings if finding.tier is Tier.HARD]
    return {
        "broken": broken[:_MOST_LISTED],
        "broken_count": len(broken),
        "unlisted": len(broken[_MOST_LISTED:]),
        "accepted": sum(finding.tier is Tier.HARD for finding in layout.accepted),
        "empty": layout.undecided,
        "is_blank": not any(map(any, problem.roster.values())),
        "solving": period.runs.filter(state__in=ACTIVE).exists(),
        "requests_open": any(w.is_open for w in RequestWindow.objects.filter(period=period)),
    }


def _audience(period: Period, latest: Publication | None, problem: Problem) -> dict[str, Any]:
    changes = affected(latest.problem if latest else None, problem)
    nurses = list(period.ward.nurses.filter(code__in=changes).select_related("user"))
    mailed = {contact.nurse for contact in contacts.with_email(nurses)}
    old, new = Sheet(latest.problem if latest else problem), Sheet(problem)
    told = [
        _Told(
            nurse,
            nurse in mailed,
            [
                (words.date(date), old.look(before), new.look(after))
                for date, before, after in (changes[nurse.code] if latest else ())
            ],
        )
        for nurse in nurses
    ]
    return {
        "sheet": new,
        "told": told,
        "in_site": [nurse for nurse in nurses if nurse.can_sign_in],
        "mailed": mailed,
        "unreached": [nurse for nurse in nurses if not nurse.can_sign_in],
    }


def _reception(period: Period) -> dict[str, Any]:
    nurses = period.ward.nurses.select_related("user")
    unseen = nurses.filter(notices__publication__period=period, notices__seen=False).distinct()
    failed = Mail.objects.filter(contact__nurse__ward=period.ward_id, attempts__gt=0)
    return {
        "unseen": [nurse for nurse in unseen if nurse.can_sign_in],
        "unreached": [nurse for nurse in unseen if not nurse.can_sign_in],
        "unmailed": nurses.filter(pk__in=failed.values("contact__nurse")),
    }
