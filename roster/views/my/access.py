"""Fetching and authorising the nurse who is signed in. Another ward is not found."""

from django.http import Http404, HttpRequest

from roster.models import Nurse
from roster.models.staff import places_of
from roster.views.access import user_of


def as_nurse(request: HttpRequest, ward_id: int) -> Nurse:
    for nurse in places_of(user_of(request)):
        if nurse.ward_id == ward_id:
            return nurse
    raise Http404
