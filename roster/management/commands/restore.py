from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from roster.services.backups.restoring import checked, restore


class Command(BaseCommand):
    help = "Check a backup, then make it the site's data."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.allow_abbrev = False
        parser.add_argument("file", type=Path, metavar="FILE")
        way = parser.add_mutually_exclusive_group()
        way.add_argument("--check", action="store_true", help="only check the file")
        way.add_argument(
            "--replace", action="store_true", help="replace the site's data, after saving it"
        )

    def handle(self, *args: Any, file: Path, check: bool, replace: bool, **options: Any) -> None:
        if check:
            with checked(file) as backup:
                done = _("The backup of %(made)s UTC is sound. Wards: %(wards)d.")
        else:
            backup, saved = restore(file, replace=replace)
            done = _("The backup of %(made)s UTC is restored. Wards: %(wards)d.")
            if saved:
                self.stdout.write(_("The data that was here is saved in %s.") % saved)
        self.stdout.write(done % backup._asdict())
