from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from roster.services.backups.saving import back_up
from roster.services.database import as_it_is


class Command(BaseCommand):
    help = "Save the whole site to one file. The site may be in use meanwhile."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        with as_it_is():
            back_up(file)
        self.stdout.write(_("The site is saved in %s.") % file)
