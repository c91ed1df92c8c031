"""Typing what was worked just before a ward's first roster."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from roster.forms.history import HistoryForm
from roster.problems import plain_problem_of
from roster.services.history import set_history, takes_history
from roster.views.access import her_period
from roster.views.forms import posted, shows_and_saves

_NURSES_A_PAGE = 70
"""Keeps a form under Django's limit on fields."""


@shows_and_saves
def days_before(request: HttpRequest, period_id: int) -> HttpResponse:
    period = her_period(request, period_id)
    if not takes_history(period):
        messages.info(request, _("The next roster carries on from this one. Enter the days here."))
        before = period.ward.periods.filter(start__lt=period.start).latest("start")
        return redirect("period", before.pk)
    problem = plain_problem_of(period)
    nurses = [nurse for nurse in problem.nurses if not nurse.joins or nurse.joins <= period.start]
    page = Paginator(nurses, _NURSES_A_PAGE).get_page(request.GET.get("page"))
    form = HistoryForm(posted(request), problem, list(page))
    if form.is_valid():
        set_history(period, form.history())
        messages.success(request, _("Saved."))
        if page.has_next():
            return redirect(f"{request.path}?page={page.next_page_number()}")
        return redirect("period", period.pk)
    context = {"ward": period.ward, "period": period, "form": form, "page": page, "tab": "ward"}
    return render(request, "ward/days_before.html", context)
