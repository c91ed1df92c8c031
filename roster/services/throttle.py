"""Limits on wrong guesses, counted in the database so that they hold across processes."""

import datetime as dt
import math
from typing import NamedTuple

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from roster.models import Tally
from solver.errors import InputError

WINDOW = dt.timedelta(minutes=10)


class Limit(NamedTuple):
    name: str
    most: int
    """Tries in a window, which opens at the first of them."""

    @property
    def key(self) -> str:
        # What is typed as a user name is sometimes a password.
        return salted_hmac("roster.throttle", self.name, algorithm="sha256").hexdigest()


class TooMany(InputError):
    def __init__(self, limit: Limit, until: dt.datetime) -> None:
        self.seconds = max(1, math.ceil((until - timezone.now()).total_seconds()))
        message = _(
            "Too many wrong tries: the limit is %(most)d in %(window)d minutes. "
            "Try again in %(wait)d min."
        )
        window, wait = WINDOW.total_seconds() / 60, math.ceil(self.seconds / 60)
        super().__init__(message % {"most": limit.most, "window": window, "wait": wait})


def check(limit: Limit) -> None:
    full = Tally.objects.filter(key=limit.key, count__gte=limit.most, ends_at__gt=timezone.now())
    if tally := full.first():
        raise TooMany(limit, tally.ends_at)


@transaction.atomic
def spend(*limits: Limit) -> bool:
    """Count a try against all the limits, or refuse it. True if it was the last that one allows.

    A refused try counts for nothing, so hammering does not make the wait longer.
    """
    now, last = timezone.now(), False
    for limit in sorted(limits):
        tally, _new = Tally.objects.select_for_update().get_or_create(
            key=limit.key, defaults={"ends_at": now}
        )
        if tally.ends_at <= now:
            tally.count, tally.ends_at = 0, now + WINDOW
        if tally.count >= limit.most:
            raise TooMany(limit, tally.ends_at)
        tally.count += 1
        tally.save()
        last |= tally.count == limit.most
    return last


def refund(*limits: Limit) -> None:
    """Take back a try that turned out right."""
    for limit in limits:
        Tally.objects.filter(key=limit.key, count__gt=0).update(count=F("count") - 1)
