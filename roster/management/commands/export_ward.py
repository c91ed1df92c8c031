import datetime as dt
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from roster.problems import problem_of
from roster.services.database import prepare_database
from roster.services.wards import ward_named
from solver.errors import InputError
from solver.formats import ward_file


def date(text: str) -> dt.date:
    return dt.date.fromisoformat(text)


class Command(BaseCommand):
    help = "Print one period of a ward as a ward file."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name", metavar="NAME")
        parser.add_argument(
            "--period",
            type=date,
            metavar="START",
            help="its first day, as YYYY-MM-DD; default: the latest period",
        )

    def handle(self, *args: Any, name: str, period: dt.date | None, **options: Any) -> None:
        prepare_database()
        periods = ward_named(name).periods.all()
        chosen = (periods.filter(start=period) if period else periods).last()
        if chosen is None:
            starts = ", ".join(str(other.start) for other in periods) or "–"
            raise InputError(
                _("“%(ward)s” has no such period. Its periods start on: %(starts)s")
                % {"ward": name, "starts": starts}
            )
        self.stdout.write(ward_file.dumps(problem_of(chosen)))
