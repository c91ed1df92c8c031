"""Roll a template ward through a year of stored rosters, and print how evenly it comes out.

    python benchmarks/year.py [--template three-shifts] [--months 12] [--time-limit 60]

Nurses are compared with those of the same contract and groups. `--forget` is the baseline:
the same rules, with each month solved as if nobody were ahead. Exits with 1 if nights or weekend
breaks end more than 1 apart, or a hard rule is broken.
"""

import argparse
import datetime as dt
import os
import random
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import django
from django.core.management import call_command

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from solver.fairness.sharing import missing_shares
from solver.fairness.totals import Measure, Totals, added, totals
from solver.problem import SATURDAY, Problem
from solver.rules import Request
from solver.score import score
from solver.search import Settings, solve
from solver.selectors import DAY_OFF

START = dt.date(2027, 4, 1)
REQUESTS = 2
"""Days off that each nurse asks for in a month, mostly on weekends and holidays."""


def spreads(problem: Problem, sums: Totals) -> dict[Measure, float]:
    """The widest gap between two nurses who are alike."""
    alike = defaultdict(list)
    for nurse in problem.nurses:
        alike[nurse.contract, frozenset(nurse.groups)].append(sums[nurse.id])
    return {
        measure: max(
            max(hers[measure].amount for hers in peers)
            - min(hers[measure].amount for hers in peers)
            for peers in alike.values()
        )
        for measure in Measure
    }


def requests(problem: Problem, chance: random.Random) -> list[Request]:
    """Half of the ward also asks for one Saturday, which not all of them can have."""
    popularity = [3 if problem.is_holiday(date) else 1 for date in problem.dates]
    crowded = [date for date in problem.dates if date.weekday() == SATURDAY][1]
    return [
        Request(nurse=nurse.id, date=date, shifts=DAY_OFF, weight=10)
        for nurse in problem.nurses
        for date in sorted(
            {*chance.choices(problem.dates, popularity, k=REQUESTS)}
            | ({crowded} if chance.random() < 0.5 else set())
        )
    ]


def roll(template: str, months: int, settings: Settings, *, forget: bool, asking: bool) -> bool:
    from roster.problems import plain_problem_of, problem_of, ward_problem
    from roster.services.cells import apply_solved
    from roster.services.rules import add_missing
    from roster.services.wards import add_period, add_rules, import_ward
    from roster.ward_templates import build_template

    period = import_ward(build_template(template, START, 30, language="en"), country="JP")
    ward = period.ward
    add_missing(ward, missing_shares(ward_problem(ward)))
    print("month    status    seconds  hard   sp  soft  spread so far:", *Measure)
    sums: Totals = {}
    broken, gaps = 0, {}
    for month in range(months):
        if month:
            start = period.end + dt.timedelta(days=1)
            after = (start + dt.timedelta(days=31)).replace(day=1)
            period = add_period(ward, start, (after - start).days)
        if asking:
            add_rules(period, requests(plain_problem_of(period), random.Random(month)))
        read = plain_problem_of if forget else problem_of
        result = solve(read(period), settings)
        apply_solved(period, result.roster, since=period.revision)
        stored = read(period)
        hard, sp, soft = score(stored, stored.roster).penalty
        broken += hard
        sums = added([sums, totals(stored)])
        gaps = spreads(stored, sums)
        print(
            f"{period.start:%Y-%m}  {result.status:<9} {result.seconds:7.1f}",
            f"{hard:5} {sp:4} {soft:5}",
            " " * 15,
            *(f"{gap:{len(measure)}.4g}" for measure, gap in gaps.items()),
            flush=True,
        )
    return not broken and max(gaps[Measure.NIGHTS], gaps[Measure.BREAKS]) <= 1


def main() -> int:
    from roster.ward_templates import TEMPLATES

    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--template", choices=TEMPLATES, default="three-shifts")
    parser.add_argument("--months", type=int, choices=range(1, 37), default=12, metavar="N")
    parser.add_argument("--time-limit", type=float, default=60, help="seconds for each month")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--forget", action="store_true", help="carry no leads")
    parser.add_argument("--requests", action="store_true", help="nurses ask for days off")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            WARDROSTER_DATA_DIR=folder, DATABASE_URL="", DJANGO_SETTINGS_MODULE="roster.settings"
        )
        django.setup()
        call_command("migrate", verbosity=0)
        settings = Settings(time_limit=options.time_limit, seed=options.seed)
        return int(
            not roll(
                options.template,
                options.months,
                settings,
                forget=options.forget,
                asking=options.requests,
            )
        )


if __name__ == "__main__":
    sys.exit(main())
