from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from roster.demo_order import is_in_another_language
from roster.models import Nurse
from roster.models.requests import RequestWindow
from roster.models.staff import places_of
from roster.services import publishing
from roster.views.access import user_of


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    if places := places_of(user_of(request)):
        nurse = min(places, key=lambda place: is_in_another_language(place.ward))
        return redirect(_first_page(nurse), nurse.ward_id)
    return render(request, "my/no_ward.html")


def _first_page(nurse: Nurse) -> str:
    """Her shifts, unless there are none yet, or requests are being taken and nothing is new."""
    if not publishing.current(nurse.ward).exists():
        return "my-requests"
    windows = RequestWindow.objects.filter(period__ward=nurse.ward, closed=False)
    asked = any(window.is_open for window in windows)
    return "my-requests" if asked and not publishing.unseen(nurse).exists() else "my-shifts"
