from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from roster.models.staff import places_of
from roster.views.access import user_of


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    if places := places_of(user_of(request)):
        return redirect("my-requests", places[0].ward_id)
    return render(request, "my/no_ward.html")
