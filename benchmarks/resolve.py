"""What a head nurse feels: the first sound roster, and solving again after a few edits.

python -m benchmarks.resolve

Each month is solved, three cells are changed at random and six more are locked, and it is solved
again for 3 s. The baseline is a fresh 30-s solve under the same locks.
"""

import datetime as dt
import random
from collections.abc import Iterator
from dataclasses import replace

from roster.demo import demo_problem
from roster.ward_templates import build_template
from solver.problem import Problem, Roster
from solver.search import Result, Settings, solve
from solver.search.warm_up import warm_up

EDITS, LOCKS, DRAWS = 3, 6, 3
FRESH, AGAIN = Settings(time_limit=30, workers=2), Settings(time_limit=3, workers=2)


def months() -> Iterator[tuple[str, Problem]]:
    for month in (2, 5):
        yield f"demo, 2027-{month:02}", demo_problem(dt.date(2027, month, 1))
    for template in ("two-shifts", "long-days"):
        yield template, build_template(template, dt.date(2027, 3, 1), 31)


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


def main() -> None:
    warm_up()
    print("| Month | Nurses | First sound (s) | Ended (s) | Again | Fresh | Cells changed |")
    print("| --- | ---: | ---: | ---: | --- | --- | ---: |")
    for name, problem in months():
        reports: list[Result] = []
        first = solve(problem, FRESH, reports.append)
        sound = next(report.seconds for report in reports if not report.penalty.hard)
        for seed in range(DRAWS):
            changed = edited(problem, first.roster, random.Random(seed))
            again, fresh = solve(changed, AGAIN), solve(replace(changed, roster={}), FRESH)
            cells = (
                name,
                len(problem.nurses),
                f"{sound:.1f}",
                f"{first.seconds:.1f}",
                tuple(again.penalty),
                tuple(fresh.penalty),
                changes(changed.roster, again.roster),
            )
            print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main()
