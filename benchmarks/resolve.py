"""What a head nurse feels: the first sound roster, and solving again after a few edits.

python -m benchmarks.resolve

Each month is solved by the whole command. Three cells are then changed at random and six more are
locked, and it is solved again for 3 s. The baseline is a fresh 30-s solve under the same locks.
"""

import datetime as dt
import random
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.search.measure import Case, measure
from benchmarks.wards import grown
from roster.demo import demo_problem
from roster.ward_templates import build_template
from solver.formats import ward_file
from solver.problem import Problem, Roster
from solver.search import Settings, solve
from solver.search.warm_up import warm_up

EDITS, LOCKS, DRAWS = 3, 6, 3
FRESH, AGAIN = Settings(time_limit=30, workers=2), Settings(time_limit=3, workers=2)


def months() -> Iterator[tuple[str, Problem]]:
    for month in (2, 5):
        yield f"demo, 2027-{month:02}", demo_problem(dt.date(2027, month, 1))
    yield "long-days", build_template("long-days", dt.date(2027, 3, 1), 31)
    for template, size in (("two-shifts", 30), ("three-shifts", 40)):
        yield template, grown(template, size)


def edited(problem: Problem, roster: Roster, draw: random.Random) -> Problem:
    rows = {nurse: list(row) for nurse, row in roster.items()}
    locks = {nurse: list(problem.locks.get(nurse, [None] * problem.days)) for nurse in rows}
    free = [
        (n, day)
        for n, row in rows.items()
        for day, shift in enumerate(row)
        if shift and not locks[n][day]
    ]
    ordinary = [shift.id for shift in problem.shifts if not shift.is_fixed_entry]
    for count, (nurse, day) in enumerate(draw.sample(free, EDITS + LOCKS)):
        if count < EDITS:
            rows[nurse][day] = draw.choice(
                [shift for shift in ordinary if shift != rows[nurse][day]]
            )
        locks[nurse][day] = rows[nurse][day]
    return replace(
        problem,
        roster={nurse: tuple(row) for nurse, row in rows.items()},
        locks={nurse: tuple(row) for nurse, row in locks.items()},
    )


def changes(before: Roster, after: Roster) -> int:
    return sum(old != new for n in before for old, new in zip(before[n], after[n], strict=True))


def from_the_command(name: str, problem: Problem) -> str:
    with TemporaryDirectory() as folder:
        file = Path(folder) / "ward.json"
        file.write_text(ward_file.dumps(problem), encoding="utf-8")
        run = measure(Case(name, "auto", FRESH.time_limit, workers=2, seed=0), file)
    sound, best, size = run.progress[0][0], run.progress[-1][0], len(problem.nurses)
    return (
        f"{name}, {size} nurses: sound after {sound} s, {run.penalty} after {best} s,"
        f" bound {run.bound} after {run.seconds} s, {run.megabytes} MB"
    )


def main() -> None:
    warm_up()
    for name, problem in months():
        print(from_the_command(name, problem), flush=True)
        roster = solve(problem, replace(FRESH, time_limit=5)).roster
        for seed in range(DRAWS):
            changed = edited(problem, roster, random.Random(seed))
            again, fresh = solve(changed, AGAIN), solve(replace(changed, roster={}), FRESH)
            print(
                f"  again {tuple(again.penalty)}, fresh {tuple(fresh.penalty)},",
                f"{changes(changed.roster, again.roster)} cells changed",
                flush=True,
            )


if __name__ == "__main__":
    main()
