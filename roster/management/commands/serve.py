import datetime as dt
import os
import signal
import socket
import sys
from contextlib import nullcontext
from typing import Any
from urllib.parse import urljoin

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.db import connections
from django.urls import reverse
from django.utils.translation import gettext as _
from waitress.server import create_server

from roster.management.embedded import embedded_worker
from roster.models import User
from roster.services import accounts, demo, first_account
from roster.services.database import prepare_database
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

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        with _listen(host, port) as listener:
            prepare_database()
            name = socket.gethostname() if host in _EVERY_ADDRESS else host
            name = f"[{name}]" if ":" in name else name
            address = f"http://{name}:{listener.getsockname()[1]}/"
            sign_in = _prepare_demo() if settings.DEMO else _advice(address)
            connections.close_all()
            settings.ALLOWED_HOSTS.append(name)
            # Importing it loads the whole site, so it waits until the port is taken.
            from roster.wsgi import application

            server = create_server(application, sockets=[listener], threads=8)
            with nullcontext() if settings.CELERY_BROKER_URL else embedded_worker():
                lines = [_("Wardroster is at %s") % address, sign_in, _("Ctrl+C stops it.")]
                print(*filter(None, lines), sep="\n", flush=True)
                server.run()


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
    if User.objects.exists():
        return ""
    link = urljoin(address, reverse("first-account", args=[first_account.new_token()]))
    return (
        _("There is no account yet. Make the first at this link, which works once:") + f"\n{link}"
    )
