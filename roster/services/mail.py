"""The worker's side of email. No request ever waits for a mail server."""

import datetime as dt
import logging
from contextlib import AbstractContextManager, nullcontext
from email.utils import format_datetime, parseaddr
from threading import Event
from urllib.parse import unquote, urlsplit

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.smtp import EmailBackend
from django.db.models import F
from django.utils import timezone

from roster.models import Mail
from roster.services import contacts
from roster.services.loops import alongside
from solver.errors import InputError

PAUSES = tuple(dt.timedelta(minutes=minutes) for minutes in (1, 5, 15, 60, 240, 480, 720))
"""After each failure. When they are used up, the mail is given up."""
_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}
_POLL_SECONDS = 2
_TIMEOUT_SECONDS = 10
_PER_ROUND = 50

logger = logging.getLogger(__name__)


def mailing() -> AbstractContextManager[None]:
    """Send mail while inside, if a mail server is set. A wrong setting is refused at once."""
    if not settings.MAIL_URL:
        return nullcontext()
    mail_server()
    return alongside(send_waiting, _POLL_SECONDS)


def mail_server() -> EmailBackend:
    """Not yet connected. A wrong setting is not quoted, as it may hold a password."""
    try:
        url = urlsplit(settings.MAIL_URL)
        port = url.port or _PORTS[url.scheme]
        if url.scheme not in _PORTS or not url.hostname:
            raise ValueError
    except (KeyError, ValueError):
        raise InputError(
            "WARDROSTER_MAIL_URL: expected smtp://HOST, smtp+starttls://USER:PASSWORD@HOST"
            " or smtps://USER:PASSWORD@HOST"
        ) from None
    if "@" not in parseaddr(settings.MAIL_FROM)[1]:
        raise InputError("WARDROSTER_MAIL_FROM: expected the address that mail is sent from")
    return EmailBackend(
        host=url.hostname,
        port=port,
        username=unquote(url.username or ""),
        password=unquote(url.password or ""),
        use_tls=url.scheme == "smtp+starttls",
        use_ssl=url.scheme == "smtps",
        timeout=_TIMEOUT_SECONDS,
    )


def send_waiting(leaving: Event | None = None) -> None:
    due = Mail.objects.filter(due__lte=timezone.now()).select_related("contact")
    for mail in list(due[:_PER_ROUND]):
        if leaving and leaving.is_set():
            return
        row = Mail.objects.filter(pk=mail.pk)
        # Booking the next try is also the claim, so a worker that dies here loses nothing.
        again = timezone.now() + PAUSES[mail.attempts] if mail.attempts < len(PAUSES) else None
        if not row.filter(attempts=mail.attempts).update(attempts=F("attempts") + 1, due=again):
            continue
        try:
            if contacts.valid(pk=mail.contact_id):
                _message(mail).send()
        except (OSError, ValueError) as error:
            # The server's own words may quote her address.
            logger.warning("Mail %d was not sent: %s", mail.pk, type(error).__name__)
        else:
            row.delete()


def _message(mail: Mail) -> EmailMessage:
    domain = parseaddr(settings.MAIL_FROM)[1].rpartition("@")[2]
    headers = {
        # The same at each try, so that an inbox keeps one copy of a mail that went twice.
        "Message-ID": f"<{mail.written:%Y%m%d%H%M%S%f}.{mail.pk}@{domain}>",
        "Date": format_datetime(mail.written),
        "Auto-Submitted": "auto-generated",
    }
    to = [mail.contact.email]
    return EmailMessage(
        mail.subject, mail.body, settings.MAIL_FROM, to, connection=mail_server(), headers=headers
    )
