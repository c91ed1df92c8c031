"""`wardroster score`: judge a roster against a file."""

import json
import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from solver.formats import read_problem
from solver.formats.report import score_as_json, score_as_text
from solver.formats.roster_csv import read_roster
from solver.score import score

BROKEN = 1


class Command(BaseCommand):
    help = "Print a roster's penalties and violations. Exits with 1 if it breaks a hard rule."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="a ward file, a .ros file or a benchmark text")
        parser.add_argument("roster", help="a roster CSV")
        parser.add_argument("--json", action="store_true", help="print one JSON object")

    def handle(self, *args: Any, **options: Any) -> None:
        problem = read_problem(options["file"])
        judged = score(problem, read_roster(options["roster"], problem))
        if options["json"]:
            self.stdout.write(json.dumps(score_as_json(problem, judged), ensure_ascii=False))
        else:
            self.stdout.write(score_as_text(problem, judged))
        if judged.penalty.hard:
            sys.exit(BROKEN)
