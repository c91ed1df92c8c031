"""A ward whose next period takes requests, whatever today's date."""

import datetime as dt

from django.test import Client
from django.utils import timezone

from roster.models import Nurse, User
from roster.services import windows
from roster.services.wards import import_ward
from solver.rules import Request
from tests.support.small_ward import small_ward

_SOON = dt.date.today() + dt.timedelta(days=21)
MONDAY = _SOON - dt.timedelta(days=_SOON.weekday())


def on(*days):
    """Dates of the period, counted from its Monday as 1."""
    return [MONDAY + dt.timedelta(days=day - 1) for day in days]


def coming_week(head, **changes):
    rules = tuple(rule for rule in small_ward().rules if not isinstance(rule, Request))
    ward = small_ward(**{"start": MONDAY, "holidays": (), "rules": rules, "roster": {}} | changes)
    return import_ward(ward, heads=[head])


def call_for_requests(period, **terms):
    return windows.open_requests(period, timezone.now() + dt.timedelta(days=3), **terms)


def phone_of(period, code, user=None):
    """A browser in which that nurse is signed in, with the password "correct horse"."""
    user = user or User.objects.create_user(code, password="correct horse")
    Nurse.objects.filter(ward=period.ward, code=code).update(user=user)
    phone = Client()
    phone.force_login(user)
    return phone
