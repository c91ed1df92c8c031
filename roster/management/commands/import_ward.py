from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from roster.services import accounts
from roster.services.database import prepare_database
from roster.services.wards import import_ward
from solver.errors import InputError, at
from solver.formats import read_problem
from solver.tidy import harden, merge_rules


class Command(BaseCommand):
    help = "Store a .ros file, a benchmark text file or a ward file as a new ward."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--name", default="", help="default: the name in the file")
        parser.add_argument(
            "--hard-from",
            type=int,
            metavar="WEIGHT",
            help="make rules of at least this weight hard",
        )
        parser.add_argument(
            "--head",
            action="append",
            metavar="ACCOUNT",
            help="its head nurse; default: the site's only account, if it has just one",
        )

    def handle(
        self,
        *args: Any,
        file: Path,
        name: str,
        hard_from: int | None,
        head: list[str] | None,
        **options: Any,
    ) -> None:
        if hard_from is not None and hard_from < 1:
            raise InputError(_("--hard-from must be at least 1."))
        problem = read_problem(file)
        if hard_from is not None:
            problem = harden(problem, hard_from)
        problem = merge_rules(problem)
        prepare_database()
        heads = list(map(accounts.account, head)) if head else accounts.default_heads()
        with at(file):
            period = import_ward(problem, name=name or problem.name or file.stem, heads=heads)
        self.stdout.write(
            _("Stored “%(ward)s”, %(period)s.") % {"ward": period.ward, "period": period}
        )
        if heads:
            self.stdout.write(_("Head nurse: %s") % ", ".join(map(str, heads)))
        else:
            self.stdout.write(_("Give it a head nurse with: wardroster add-head NAME"))
