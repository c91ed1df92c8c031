"""How many nurses each shift needs."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from roster.forms.cover import ExceptionForm, TableForm
from roster.forms.rules.selectors import day_kinds
from roster.grid.tiers import tier_words
from roster.problems import ward_problem
from roster.services.cover import COLUMNS, cover_table, save_lines, set_exception
from roster.views.access import her_ward
from roster.views.forms import refusal_shown_in, shows_and_saves
from solver.words import Names


@shows_and_saves
def cover(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    problem, table = ward_problem(ward), cover_table(ward)
    sent = request.POST.get("form")
    form = TableForm(problem, table.lines, request.POST if sent == "table" else None)
    exception = ExceptionForm(problem, request.POST if sent == "exception" else None)
    if form.is_valid() or exception.is_valid():
        with refusal_shown_in(form if form.is_bound else exception):
            if form.is_bound:
                save_lines(ward, form.changes())
            else:
                date = exception.cleaned_data["date"]
                set_exception(ward, date, *exception.subject(), exception.bounds())
            messages.success(request, _("The cover is saved."))
            return redirect("cover", ward.pk)
    names = Names(problem)
    context = {
        "ward": ward,
        "form": form,
        "rows": form.rows(),
        "exception": exception,
        "columns": [day_kinds()[kind] for kind in COLUMNS],
        "tiers": tier_words().values(),
        "exceptions": [
            (row, rule.when.dates[0], rule.demand(names)) for row, rule in table.exceptions
        ],
        "others": [(row, rule.describe(names)) for row, rule in table.others],
    }
    return render(request, "rules/cover.html", context)
