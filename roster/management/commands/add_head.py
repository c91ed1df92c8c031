from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.db import transaction
from django.utils.translation import gettext as _

from roster.management.password_links import link_advice
from roster.models import Ward
from roster.services import accounts, heads
from roster.services.database import prepare_database
from roster.services.wards import ward_named


class Command(BaseCommand):
    help = "Make a head nurse's account and print her link, or give an account another ward."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name", metavar="NAME", help="what she signs in with")
        parser.add_argument(
            "--ward", action="append", help="a ward of hers; default: those with no head nurse"
        )

    def handle(self, *args: Any, name: str, ward: list[str] | None, **options: Any) -> None:
        prepare_database()
        wards = list(map(ward_named, ward) if ward else Ward.objects.filter(heads=None))
        known = accounts.named(name)
        with transaction.atomic():
            user = known or accounts.add_account(name)
            if not known:
                accounts.set_rights(user, administrator=False, adds_wards=True)
            for each in wards:
                heads.appoint(each, user)
        names = ", ".join(user.wards.values_list("name", flat=True)) or "–"
        self.stdout.write(_("The wards of %(name)s: %(wards)s") % {"name": user, "wards": names})
        if not known:
            self.stdout.write(link_advice(user))
