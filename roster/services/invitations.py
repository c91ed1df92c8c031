"""Giving a nurse access to her ward, and ending it."""

import datetime as dt
import secrets
from collections.abc import Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from roster.models import Contact, Nurse, OneTimeLink, User, Ward
from roster.models.staff import places_of
from roster.services import accounts, links, sessions
from roster.services.holding import hold_ward
from roster.services.items import folded
from roster.services.security_events import Kind, record
from solver.errors import InputError

LIFE = dt.timedelta(days=14)
"""A slip may lie in her pigeonhole through a run of nights and days off."""
_LETTERS, _GROUP = 20, 4


@transaction.atomic
def invite(
    ward: Ward, nurses: Sequence[Nurse], *, by: User, seen: int | None = None
) -> list[tuple[Nurse, str]]:
    """A token for each, which can't be had again. Her earlier invitation stops working.

    `seen` is `latest(ward)` as it was on the screen. Without it, reloading a page of slips would
    void those just printed.
    """
    hold_ward(ward.pk)
    if seen is not None and OneTimeLink.objects.filter(nurse__in=nurses, pk__gt=seen).exists():
        raise InputError(
            _("These invitations were made already, and still work. To replace one, make it anew.")
        )
    invited = ward.nurses.filter(pk__in=[nurse.pk for nurse in nurses]).select_related("user")
    return [
        (nurse, links.issue(links.Purpose.INVITATION, LIFE, nurse=nurse, by=by, token=_new_code()))
        for nurse in invited
        if _awaits(nurse)
    ]


def latest(ward: Ward) -> int:
    link = OneTimeLink.objects.filter(nurse__ward=ward).order_by("pk").last()
    return link.pk if link else 0


def find(token: str, address: str) -> OneTimeLink | None:
    """The invitation, if it still works. Looking uses nothing up, so a link preview is harmless."""
    link = links.find(links.Purpose.INVITATION, token, address)
    return link if link and link.nurse and _awaits(link.nurse) else None


def as_token(typed: str) -> str:
    """A slip's code, however its width, case, spaces and dashes were typed."""
    return _grouped("".join(c for c in folded(typed) if c.isascii() and c.isalnum()))


def returning_account(nurse: Nurse) -> User | None:
    """The account that she had before a reset, if this ward's invitation may give it a password."""
    user = nurse.user
    return user if user and user.is_active and is_only_for(user, nurse) else None


@transaction.atomic
def accept(link: OneTimeLink, username: str, password: str) -> User:
    """Make her account, or give the one that she had its new password."""
    nurse = _use(link)
    if user := returning_account(nurse):
        accounts.set_password(user, password)
    else:
        user = accounts.add_account(username, password)
    _admit(nurse, user, link)
    return user


@transaction.atomic
def accept_as(link: OneTimeLink, user: User) -> None:
    """Add the ward to an account that she has already."""
    nurse = _use(link)
    if Nurse.objects.filter(ward=nurse.ward_id, user=user).exclude(pk=nurse.pk).exists():
        raise InputError(_("This account belongs to another nurse of the ward."))
    _admit(nurse, user, link)


@transaction.atomic
def end_access(nurse: Nurse, *, by: User) -> None:
    """Void her invitation, sessions, calendar feed and password.

    An account that has other work only loses this ward: its password is not this ward's to set.
    """
    hold_ward(nurse.ward_id)
    nurse.refresh_from_db()
    links.withdraw(nurse=nurse)
    Contact.objects.filter(nurse=nurse).delete()
    if not (user := nurse.user):
        return
    if user.has_office or any(place != nurse for place in places_of(user)):
        Nurse.objects.filter(pk=nurse.pk).update(user=None)
    else:
        Nurse.with_removed.filter(user=user).exclude(pk=nurse.pk).update(user=None)
        links.withdraw(user=user)
        user.set_unusable_password()
        user.save(update_fields=["password"])
    # She may be ending her own access, as a head nurse who is on the roster.
    if user != by:
        sessions.end_sessions(user)
    record(Kind.ACCESS_WITHDRAWN, user, by=by, ward=nurse.ward)


def is_only_for(user: User, nurse: Nurse) -> bool:
    others = Nurse.with_removed.filter(user=user).exclude(pk=nurse.pk)
    return not (user.has_office or others.exists())


def _awaits(nurse: Nurse) -> bool:
    return not (nurse.has_left or nurse.has_access)


def _use(link: OneTimeLink) -> Nurse:
    assert link.nurse
    hold_ward(link.nurse.ward_id)
    links.use(link)
    nurse = Nurse.with_removed.get(pk=link.nurse.pk)
    if not _awaits(nurse):
        raise InputError(_("This link no longer works. Ask for a new one."))
    return nurse


def _admit(nurse: Nurse, user: User, link: OneTimeLink) -> None:
    Nurse.objects.filter(pk=nurse.pk).update(user=user)
    record(Kind.ACCESS_GRANTED, user, by=link.issued_by, ward=nurse.ward)


def _new_code() -> str:
    """99 random bits that can be typed, for a ward PC has no camera."""
    return _grouped("".join(secrets.choice(accounts.UNMISTAKABLE) for _ in range(_LETTERS)))


def _grouped(letters: str) -> str:
    return "-".join(letters[at : at + _GROUP] for at in range(0, len(letters), _GROUP))
