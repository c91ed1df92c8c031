"""How fast the grid answers, through the real views, on a ward and on one ten times as large.

    python -m benchmarks.pages [--rounds N] [--profile]

The ward is the fictional demo's with 40 nurses, requests and cover to match, and a roster from a
short solve. The large one is ten copies of it. Random edits pile up, so it gets worse as it goes.
Times are the server's, from request to last byte, on SQLite. The sign-in page is the baseline.
"First edit" is one with nothing remembered, as just after a rule has changed.
"""

import argparse
import cProfile
import datetime as dt
import importlib
import json
import os
import pstats
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import count, cycle, islice
from typing import TYPE_CHECKING, Any

from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from roster.demo import demo_problem
from roster.grid.judge import forget_judges
from solver.problem import Problem
from solver.rules import Cover, Request, Rule
from solver.score import score
from solver.search import Settings, solve

if TYPE_CHECKING:
    from roster.models import Period

MONTH = dt.date(2027, 3, 1)
SIZES = (40, 400)
TARGETS_MS = {"cell edit": 100, "grid page": 300}
"""For the smaller ward, at the 95th percentile."""
MOST_GROWTH = 11


def scaled(ward: Problem, size: int) -> Problem:
    """`ward` with copies of its nurses, who bring their rows, locks and requests along."""
    originals = islice(cycle(ward.nurses), size)
    copied = {
        nurse.id if index < len(ward.nurses) else f"{nurse.id}-{index}": nurse
        for index, nurse in enumerate(originals)
    }
    factor = size / len(ward.nurses)
    rules: list[Rule] = []
    for rule in ward.rules:
        if isinstance(rule, Request):
            rules += [replace(rule, nurse=id_) for id_, n in copied.items() if n.id == rule.nurse]
        elif isinstance(rule, Cover):
            low, high = (bound and round(bound * factor) for bound in (rule.low, rule.high))
            rules.append(replace(rule, low=low, high=high))
        else:
            rules.append(rule)
    return replace(
        ward,
        name=f"{size} nurses (fictional)",
        nurses=tuple(replace(n, id=id_, name=f"Nurse {id_}") for id_, n in copied.items()),
        rules=tuple(rules),
        roster={id_: ward.roster[n.id] for id_, n in copied.items() if n.id in ward.roster},
        locks={id_: ward.locks[n.id] for id_, n in copied.items() if n.id in ward.locks},
    )


def stored(ward: Problem, client: Client) -> "Period":
    """The ward, with the same roster a month earlier, so that history is read as in real use."""
    from roster.models import User
    from roster.services import cells, wards

    head = User.objects.create_user(ward.name)
    client.force_login(head)
    period = wards.import_ward(ward, heads=[head], country="JP")
    before = wards.add_period(period.ward, ward.start - dt.timedelta(days=28), 28)
    cells.load_roster(before, {nurse: row[:28] for nurse, row in ward.roster.items()}, {})
    return period


def visits(ward: Problem) -> dict[str, Callable[[], Any]]:
    client = Client(headers={"host": "localhost", "accept-language": "ja"})
    period, chance = stored(ward, client), random.Random(0)

    revisions = count(period.revision)

    def url(route: str) -> str:
        return reverse(route, args=[period.pk])

    def some_cell() -> dict[str, str]:
        return {"nurse": chance.choice(ward.nurses).id, "date": str(chance.choice(ward.dates))}

    def edit() -> Any:
        cells = [some_cell() | {"shift": chance.choice(ward.shifts[:4]).id}]
        return client.post(url("edit-cells"), {"cells": json.dumps(cells), "seen": next(revisions)})

    def first_edit() -> Any:
        forget_judges()
        return edit()

    return {
        "sign-in page": lambda: client.get(reverse("sign-in"), follow=True),
        "cell edit": edit,
        "grid page": lambda: client.get(url("period")),
        "first edit": first_edit,
        "cell menu": lambda: client.get(url("choices"), some_cell()),
    }


def measure(visit: Callable[[], Any], rounds: int) -> tuple[float, float, int]:
    """The median and 95th percentile in milliseconds, and the number of queries."""
    visit()
    with CaptureQueriesContext(connection) as queries:
        visit()
    made, times = len(queries), []
    for _ in range(rounds):
        started = time.perf_counter()
        response = visit()
        times.append(1000 * (time.perf_counter() - started))
        if response.status_code != 200:
            sys.exit(f"The server answered {response.status_code}")
    return (
        statistics.median(times),
        statistics.quantiles(times, n=20, method="inclusive")[-1],
        made,
    )


def report(ward: Problem, rounds: int) -> bool:
    """Print the table, and say whether every target is met."""
    small, large = (
        {name: measure(visit, times) for name, visit in visits(scaled(ward, size)).items()}
        for size, times in zip(SIZES, (rounds, max(rounds // 12, 3)), strict=True)
    )
    print(f"The smaller ward starts with {len(score(ward, ward.roster).violations)} violations.")
    print(f"{'':14}{f'{SIZES[0]} nurses':^24}{f'{SIZES[1]} nurses':^24}")
    print(f"{'ms':14}{'  median     p95 queries' * 2}  growth  target")
    met = True
    for name in small:
        figures = "".join("{:8.0f}{:8.0f}{:8}".format(*each[name]) for each in (small, large))
        growth, verdict = large[name][0] / small[name][0], ""
        if target := TARGETS_MS.get(name):
            within = small[name][1] <= target and large[name][2] <= small[name][2]
            within = within and growth <= MOST_GROWTH
            verdict, met = f"{target}: {'met' if within else 'MISSED'}", met and within
        print(f"{name:14}{figures}{growth:7.1f}×  {verdict}")
    return met


def profile(ward: Problem, rounds: int) -> None:
    edit = visits(scaled(ward, SIZES[0]))["cell edit"]
    edit()
    with cProfile.Profile() as profiler:
        for _ in range(rounds):
            edit()
    pstats.Stats(profiler).sort_stats("cumulative").print_stats(110)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rounds", type=int, default=60)
    parser.add_argument("--profile", action="store_true", help="show where an edit's time goes")
    options = parser.parse_args()
    ward = scaled(demo_problem(MONTH), SIZES[0])
    ward = replace(ward, roster=solve(ward, Settings(time_limit=10)).roster)
    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(WARDROSTER_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="roster.settings")
        importlib.import_module("roster.wsgi")  # Sets Django up as a server does.
        call_command("migrate", verbosity=0)
        if options.profile:
            profile(ward, options.rounds)
            return 0
        return 0 if report(ward, options.rounds) else 1


if __name__ == "__main__":
    sys.exit(main())
