from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.db import transaction

from roster.management.password_links import link_advice
from roster.services import accounts
from roster.services.database import prepare_database


class Command(BaseCommand):
    help = "Print a one-time link at which an account's owner chooses a new password."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name", metavar="NAME", help="what she signs in with")
        parser.add_argument(
            "--administrator",
            action="store_true",
            help="also make her an administrator, and reopen the account if it is closed",
        )

    def handle(self, *args: Any, name: str, administrator: bool, **options: Any) -> None:
        prepare_database()
        with transaction.atomic():
            user = accounts.account(name)
            if administrator:
                accounts.reopen_account(user)
                accounts.set_rights(user, administrator=True, adds_wards=user.adds_wards)
            advice = link_advice(user)
        self.stdout.write(advice)
