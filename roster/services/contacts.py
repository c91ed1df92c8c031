"""A nurse's email address and her calendar feed."""

from collections.abc import Iterable

from django.conf import settings
from django.db import transaction
from django.db.models import F

from roster.models import Contact, Nurse
from roster.services import links
from solver import language


def valid(**which: object) -> list[Contact]:
    """Whatever ends a nurse's access ends her mail and her feed too."""
    theirs = Contact.objects.filter(user=F("nurse__user"), user__is_active=True, **which)
    return [each for each in theirs.select_related("nurse__ward") if not each.nurse.has_left]


def with_email(nurses: Iterable[Nurse]) -> list[Contact]:
    """None while the site has no mail server."""
    found = valid(nurse__in=list(nurses)) if settings.MAIL_URL else []
    return [contact for contact in found if contact.email]


def contact_of(nurse: Nurse) -> Contact:
    """Unsaved, if she has set nothing up with her present account."""
    return next(iter(valid(nurse=nurse)), Contact(nurse=nurse, language=language.current()))


def by_feed(token: str) -> Contact | None:
    return next(iter(valid(feed=links.digest(token))), None)


def set_email(nurse: Nurse, email: str, spoken: str) -> None:
    _store(nurse, email=email, language=spoken)


def renew_feed(nurse: Nurse) -> str:
    """Returns the new token, which is not kept. The old one stops working."""
    token = links.new_token()
    contact = contact_of(nurse)
    spoken = contact.language if contact.email else language.current()
    _store(nurse, feed=links.digest(token), language=spoken)
    return token


def revoke_feed(nurse: Nurse) -> None:
    _store(nurse, feed="")


@transaction.atomic
def _store(nurse: Nurse, **values: str) -> None:
    Contact.objects.filter(nurse=nurse).exclude(user=nurse.user).delete()
    new = {"user": nurse.user, "language": language.current()} | values
    contact, _new = Contact.objects.update_or_create(values, new, nurse=nurse)
    if "email" in values:
        # What could not go to the old address is no reason to doubt the new one.
        contact.mails.filter(**({"due": None} if contact.email else {})).delete()
