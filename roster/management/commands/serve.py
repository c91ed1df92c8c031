import datetime as dt
import os
import signal
import socket
import sys
from contextlib import ExitStack
from typing import Any
from urllib.parse import urljoin

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.db import connection, connections
from django.urls import reverse
from django.utils.translation import gettext as _

from roster.management.embedded import embedded_worker
from roster.management.web_server import further_servers, web_server
from roster.services import accounts, demo, first_account, mail
from roster.services.database import prepare_database
from solver.capacity import MOST_WEB_PROCESSES
from solver.errors import InputError

_EVERY_ADDRESS = ("0.0.0.0", "::")


class Command(BaseCommand):
    help = "Serve the site, and solve its rosters unless CELERY_BROKER_URL is set."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.allow_abbrev = False
        parser.add_argument("--demo", action="store_true", help="show a fictional ward instead")
        parser.add_argument("--host", default="127.0.0.1", help="default: this computer only")
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")
        parser.add_argument(
            "--nurse-port", type=int, metavar="PORT", help="serve the nurses' pages alone here too"
        )
        parser.add_argument("--nurse-host", metavar="HOST", help="default: the same as --host")
        parser.add_argument(
            "--processes", type=int, default=1, metavar="N", help="that serve pages (default: 1)"
        )

    def handle(
        self,
        *args: Any,
        host: str,
        port: int,
        nurse_host: str | None,
        nurse_port: int | None,
        processes: int,
        **options: Any,
    ) -> None:
        if (nurse_host and nurse_port is None) or (port and nurse_port == port):
            raise InputError(_("The nurses' pages need a --nurse-port that differs from --port."))
        if settings.MAIL_URL:
            # A worker refuses a wrong setting too, and then nothing would be solved.
            mail.mail_server()
        if not 1 <= processes <= MOST_WEB_PROCESSES:
            raise InputError(_("--processes must be from 1 to %d.") % MOST_WEB_PROCESSES)
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        with ExitStack() as stack:
            site, nurses = stack.enter_context(_listen(host, port)), None
            address = _admit(host, site)
            lines = [_("Wardroster is at %s") % address]
            if nurse_port is not None:
                nurses = stack.enter_context(_listen(nurse_host or host, nurse_port))
                own = _admit(nurse_host or host, nurses)
                lines.append(_("The nurses' pages alone are at %s") % (settings.PUBLIC_URL or own))
            prepare_database()
            lines.append(_("Its database is %s") % connection.settings_dict["NAME"])
            if settings.CELERY_BROKER_URL:
                lines.append(_("Rosters are solved only while “wardroster worker” runs too."))
            lines.append(_prepare_demo() if settings.DEMO else _advice(address))
            connections.close_all()
            stack.enter_context(further_servers(processes - 1, site, nurses))
            run = web_server(site, nurses)
            if not settings.CELERY_BROKER_URL:
                stack.enter_context(embedded_worker())
            print(*filter(None, lines), _("Ctrl+C stops it."), sep="\n", flush=True)
            run()


def _admit(host: str, listener: socket.socket) -> str:
    """Accept the name that browsers will use for a listener, and return its address."""
    if host in _EVERY_ADDRESS or settings.HTTPS:
        named = (name for name in settings.HOSTS if name[0] not in ".*")
        host = next(named, socket.gethostname() if host in _EVERY_ADDRESS else host)
    name = f"[{host}]" if ":" in host and "[" not in host else host
    settings.ALLOWED_HOSTS.append(name)
    if settings.HTTPS:
        return f"https://{name}/"
    return f"http://{name}:{listener.getsockname()[1]}/"


def _listen(host: str, port: int) -> socket.socket:
    """Take the port before anything slow, so that one in use is reported at once."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except (OSError, OverflowError) as error:
        raise InputError(
            _("Can't listen on %(host)s, port %(port)d: %(cause)s")
            % {"host": host, "port": port, "cause": getattr(error, "strerror", error)}
        ) from None


def _prepare_demo() -> str:
    if not demo.has_demo():
        print(_("Rostering the demo ward's first month…"), flush=True)
        demo.create_demo(dt.date.today())
    demo.call_for_requests()
    given = os.environ.get("WARDROSTER_DEMO_PASSWORD")
    password = given or accounts.new_password()
    demo.set_demo_password(password)
    values = {"head": demo.HEAD, "nurse": demo.NURSE, "password": password}
    if given:
        return (
            _("Sign in as %(head)s or %(nurse)s, with the password in WARDROSTER_DEMO_PASSWORD.")
            % values
        )
    return _("Sign in as %(head)s or %(nurse)s, with the password %(password)s") % values


def _advice(address: str) -> str:
    if not first_account.is_needed():
        return ""
    link = urljoin(address, reverse("first-account", args=[first_account.new_token()]))
    return (
        _("The site has no administrator yet. Make your account at this link, which works once:")
        + f"\n{link}"
    )
