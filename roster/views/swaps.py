"""The head nurse's decision on her nurses' swaps."""

from typing import Any, NamedTuple

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from roster.forms.publishing import SeenForm
from roster.models import Swap
from roster.published.sheet import Exchange, Sheet
from roster.published.swap_check import Verdict
from roster.services import cells, swaps
from roster.services.cells import Content
from roster.views.access import her_period, user_of
from roster.views.forms import refusal_as_message
from solver.violation import Cell


class _Waiting(NamedTuple):
    swap: Swap
    exchanges: list[Exchange]
    verdict: Verdict
    redrafted: bool
    """The draft has other shifts in its cells than the published roster."""


@require_safe
def page(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    listed = list(swaps.listed().filter(period=period))
    latest = period.publications.last()
    context: dict[str, Any] = {"period": period, "latest": latest}
    if latest:
        sheet, waiting = Sheet(latest.problem), []
        if due := [swap for swap in listed if swap.awaits_head]:
            check, draft = swaps.check_for(latest), cells.contents(period)
        for swap in due:
            pair = swap.proposer.code, swap.colleague.code
            redrafted = any(
                draft.get(Cell(nurse, date), Content()).shift != latest.problem.roster[nurse][day]
                for nurse in pair
                for day, date in zip(swap.days, swap.dates, strict=True)
            )
            exchanges = sheet.exchanges(*pair, swap.days)
            waiting.append(_Waiting(swap, exchanges, swaps.verdict_on(swap, check), redrafted))
        others = [swap for swap in reversed(listed) if swap not in due]
        context |= {"sheet": sheet, "waiting": waiting, "others": others}
    return render(request, "publish/swaps.html", context)


@require_POST
def decide(request: HttpRequest, period_id: int, swap_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    swap = get_object_or_404(swaps.listed(), pk=swap_id, period=period)
    with refusal_as_message(request):
        match request.POST.get("action"):
            case "approve":
                swaps.approve(swap, by=user_of(request), seen=SeenForm(request.POST).number())
                messages.success(request, _("The swap is approved, and is in the roster."))
            case "refuse":
                swaps.refuse(swap)
                messages.success(request, _("The swap is not approved. The roster stays as it is."))
    return redirect("swaps", period.pk)
