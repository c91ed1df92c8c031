import sys
from getpass import getpass
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from roster.models import User, Ward
from roster.services import accounts
from roster.services.database import prepare_database
from roster.services.wards import ward_named
from solver.errors import InputError


class Command(BaseCommand):
    help = "Make a head nurse's account, or give an account another ward."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name", metavar="NAME", help="what she signs in with")
        parser.add_argument(
            "--ward", action="append", help="a ward of hers; default: those with no head nurse"
        )

    def handle(self, *args: Any, name: str, ward: list[str] | None, **options: Any) -> None:
        prepare_database()
        wards = list(map(ward_named, ward) if ward else Ward.objects.filter(heads=None))
        name = User.normalize_username(name)
        password = None if User.objects.filter(username=name).exists() else _ask_password()
        user = accounts.add_head(name, password, wards)
        names = ", ".join(user.wards.values_list("name", flat=True)) or "–"
        self.stdout.write(
            _("%(name)s can sign in. Wards: %(wards)s") % {"name": name, "wards": names}
        )


def _ask_password() -> str:
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    password = getpass(_("Password: "))
    if getpass(_("The same again: ")) != password:
        raise InputError(_("The two passwords differ."))
    return password
