from typing import Any

from django.core.management.base import BaseCommand
from django.utils.translation import gettext as _

from roster.services.database import prepare_database


class Command(BaseCommand):
    help = "Create the database, or back it up and migrate it. `serve` does this by itself."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_database()
        self.stdout.write(_("The database is up to date."))
