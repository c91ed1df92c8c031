"""Links that work once and expire: for a first account, a password, a deputy, a nurse."""

import datetime as dt
import hashlib
import secrets

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from roster.models import Nurse, OneTimeLink, User, Ward
from roster.services import throttle
from roster.services.security_events import Kind, record
from solver.errors import InputError

Purpose = OneTimeLink.Purpose
_GUESSES = 30


def new_token() -> str:
    """144 random bits: past guessing, and short enough for a coarse QR code."""
    return secrets.token_urlsafe(18)


def digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def live() -> QuerySet[OneTimeLink]:
    return OneTimeLink.objects.filter(spent=False, expires_at__gt=timezone.now())


@transaction.atomic
def issue(
    purpose: Purpose,
    life: dt.timedelta,
    *,
    user: User | None = None,
    nurse: Nurse | None = None,
    ward: Ward | None = None,
    by: User | None = None,
    token: str = "",
) -> str:
    """Return the token, which can't be had again. The subject's earlier link stops working."""
    subject = {"purpose": purpose, "user": user, "nurse": nurse, "ward": ward}
    withdraw(**subject)
    token = token or new_token()
    OneTimeLink.objects.create(
        **subject, digest=digest(token), issued_by=by, expires_at=timezone.now() + life
    )
    record(Kind.LINK_ISSUED, user, by=by, ward=nurse.ward if nurse else ward)
    return token


def withdraw(*conditions: Q, **subject: object) -> None:
    live().filter(*conditions, **subject).update(spent=True)


def find(purpose: Purpose, token: str, address: str) -> OneTimeLink | None:
    """The link, if it still works. An address that keeps guessing gets `throttle.TooMany`.

    A link that was once good is no guess, so a ward that scans old slips is not held up.
    """
    guesses = throttle.Limit(f"links {address}", _GUESSES)
    throttle.check(guesses)
    link = OneTimeLink.objects.filter(purpose=purpose, digest=digest(token)).first()
    if link is None:
        if throttle.spend(guesses):
            record(Kind.LINKS_PAUSED, address=address)
        return None
    return None if link.spent or link.expires_at <= timezone.now() else link


def use(link: OneTimeLink) -> None:
    """Call it in the transaction that acts on the link. Of two at once, one is refused."""
    if not live().filter(pk=link.pk).update(spent=True):
        raise InputError(_("This link no longer works. Ask for a new one."))
    record(Kind.LINK_USED, link.user, ward=link.nurse.ward if link.nurse else link.ward)
