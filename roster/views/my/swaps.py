"""A nurse's swaps: finding a colleague, asking her, and answering."""

from typing import Any, NamedTuple

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from roster.forms.publishing import SeenForm, SwapForm
from roster.grid.palette import Look
from roster.models import Nurse, Publication, Swap
from roster.published.privacy import for_colleagues
from roster.published.sheet import Exchange, Sheet
from roster.published.swap_check import Verdict
from roster.published.swap_search import best_swap
from roster.services import publishing, swaps
from roster.views.forms import refusal_as_message, refusal_shown_in, shows_and_saves
from roster.views.my.access import as_nurse
from roster.views.my.published import version_of


class _Listed(NamedTuple):
    swap: Swap
    other: Nurse
    exchanges: list[Exchange]
    is_news: bool


class _Offer(NamedTuple):
    colleague: Nurse
    verdict: Verdict
    exchanges: list[Exchange]


@require_safe
def page(request: HttpRequest, ward_id: int) -> HttpResponse:
    nurse = as_nurse(request, ward_id)
    hers = sorted(swaps.of_nurse(nurse), key=lambda s: (s.is_open, s.changed), reverse=True)
    listed = []
    looks: dict[str, Look] = {}
    for swap in hers:
        other = swap.colleague if nurse == swap.proposer else swap.proposer
        sheet = Sheet(for_colleagues(swap.basis.problem))
        looks |= {look.colour: look for look in sheet.looks.values()}
        exchanges = sheet.exchanges(nurse.code, other.code, swap.days)
        listed.append(_Listed(swap, other, exchanges, swaps.is_news(swap, nurse)))
    swaps.mark_read(nurse, hers)
    rosters = publishing.since(nurse.ward, nurse.ward.today())
    context = {"nurse": nurse, "listed": listed, "looks": looks, "rosters": rosters}
    return render(request, "my/published/swaps.html", context)


@shows_and_saves
def new(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    nurse = as_nurse(request, ward_id)
    publication = version_of(nurse, period_id)
    period, asking = publication.period, request.method == "POST"
    form = SwapForm(request.POST if asking else request.GET or None, nurse, period)
    days = form.cleaned_data["day"] if form.is_valid() else []
    if asking and days and (colleague := form.cleaned_data["colleague"]):
        with refusal_shown_in(form):
            swaps.propose(period, nurse, colleague, days, seen=SeenForm(request.POST).number())
            said = _("%(nurse)s has been asked.")
            if not colleague.can_sign_in:
                said = _("%(nurse)s does not use this site. Ask her to tell the head nurse.")
            messages.success(request, said % {"nurse": colleague})
            return redirect("my-swaps", ward_id)
    own = Sheet(publication.problem)
    context = {
        "nurse": nurse,
        "publication": publication,
        "today": nurse.ward.today(),
        "form": form,
        "chosen": days,
        "sheet": own,
        "row": own.row(nurse.code),
    }
    if days:
        context |= _offers(nurse, publication, days, list(form.colleagues))
    return render(request, "my/published/new_swap.html", context)


@require_POST
def answer(request: HttpRequest, ward_id: int, swap_id: int) -> HttpResponse:
    nurse = as_nurse(request, ward_id)
    swap = get_object_or_404(swaps.of_nurse(nurse), pk=swap_id)
    with refusal_as_message(request):
        match request.POST.get("action"), nurse == swap.proposer:
            case "withdraw", True:
                swaps.withdraw(swap)
            case "agree", False:
                swaps.answer(swap, agrees=True)
            case "decline", False:
                swaps.answer(swap, agrees=False)
            case _:
                raise Http404
    return redirect("my-swaps", ward_id)


def _offers(
    nurse: Nurse, publication: Publication, days: list[int], colleagues: list[Nurse]
) -> dict[str, Any]:
    """Those for whom it works, the simplest first, and the others with a discreet reason."""
    check, sheet = swaps.check_for(publication), Sheet(for_colleagues(publication.problem))
    offers, today = [], publication.problem.day(nurse.ward.today())
    for colleague in colleagues:
        if colleague.code in publication.problem.roster:
            verdict = best_swap(check, nurse.code, colleague.code, days, today=today)
            exchanges = sheet.exchanges(nurse.code, colleague.code, verdict.days)
            offers.append(_Offer(colleague, verdict, exchanges))
    fitting = [offer for offer in offers if not offer.verdict.obstacles]
    fitting.sort(key=lambda offer: (len(offer.verdict.doubts), len(offer.verdict.days)))
    unfit = [offer for offer in offers if offer.verdict.obstacles]
    return {"shown": sheet, "fitting": fitting, "unfit": unfit}
