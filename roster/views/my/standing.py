"""A nurse's standing wishes."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from roster.forms.requests import StandingForm, WeekdaysForm
from roster.problems import ward_problem
from roster.services import standing
from roster.views.forms import posted, shows_and_saves
from roster.views.my.access import as_nurse
from roster.wishes import label_of
from solver import words


@shows_and_saves
def page(request: HttpRequest, ward_id: int) -> HttpResponse:
    nurse = as_nurse(request, ward_id)
    if request.POST.get("action") == "end":
        if (ended := WeekdaysForm(request.POST)).is_valid():
            standing.set_wish(nurse, ended.cleaned_data["weekdays"], None)
        return redirect(request.path)
    problem = ward_problem(nurse.ward)
    form = StandingForm(posted(request), problem)
    if form.is_valid():
        values = form.cleaned_data
        standing.set_wish(nurse, values["weekdays"], form.wish().shifts, values["note"])
        messages.success(request, _("Saved."))
        return redirect(request.path)
    wishes = [
        (wish, words.weekday(wish.weekday), label_of(wish.wanted, problem))
        for wish in nurse.standing_wishes.all()
    ]
    context = {"nurse": nurse, "tab": "my-requests", "form": form, "wishes": wishes}
    return render(request, "my/standing.html", context)
