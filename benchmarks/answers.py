"""Times each answer on a 30-nurse month, beside the solve that made its roster.

Run as `python -m benchmarks.answers [--template KEY] [--keep FILE] [QUESTION...]`.
"""

import argparse
import datetime as dt
import random
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks.wards import grown
from roster.ward_templates.nursing import SENIORS
from solver.explain.absence import cover_absence
from solver.explain.alternatives import alternatives
from solver.explain.answer import warm_up
from solver.explain.clock import MEND_SECONDS, USUAL_SECONDS, Clock
from solver.explain.conflict import find_conflict
from solver.explain.findings import Answer
from solver.explain.supply import shortages
from solver.explain.why_not import why_not
from solver.formats import ward_file
from solver.problem import Problem, ShiftKind
from solver.rules import Count, Cover, Request, Rule, Tier
from solver.score import score
from solver.search import Result, Settings, solve
from solver.selectors import DAY_OFF, NIGHTS, OFF
from solver.violation import Cell

Case = tuple[str, Callable[[Clock], str]]


def told(problem: Problem, answer: Answer) -> str:
    said = [
        f"{p.aim} {len(p.changes)} {tuple(score(problem, p.roster(problem)).penalty)}"
        for p in answer.proposals
    ]
    if answer.conflict:
        said.append(f"conflict of {len(answer.conflict.parts)}, minimal {answer.conflict.minimal}")
    return "; ".join([*said, *([] if answer.settled else ["UNSETTLED"])])


def conflict(problem: Problem, added: list[Rule], clock: Clock) -> str:
    found = find_conflict(replace(problem, rules=(*problem.rules, *added)), clock)
    if found.witness:
        return "no conflict"
    return told(problem, Answer(conflict=found.conflict, settled=found.conflict is not None))


def mend(problem: Problem, cell: Cell, _clock: Clock) -> str:
    """After a night is changed to a day off by hand. It ends as the site's Mend does."""
    lock = tuple(OFF if date == cell.date else None for date in problem.dates)
    row = tuple(new or old for new, old in zip(lock, problem.roster[cell.nurse], strict=True))
    edited = replace(problem, roster={**problem.roster, cell.nurse: row}, locks={cell.nurse: lock})
    found: list[Result] = []
    enough = Clock(MEND_SECONDS)
    result = solve(
        edited,
        Settings(keep=True),
        found.append,
        lambda: bool(found) and found[-1].penalty[:2] == (0, 0) and not enough.left,
    )
    pairs = (zip(hers, result.roster[nurse], strict=True) for nurse, hers in edited.roster.items())
    return f"{sum(old != new for row in pairs for old, new in row)} {tuple(result.penalty)}"


def cases(problem: Problem) -> Iterator[Case]:
    chance = random.Random(1)
    hard = Tier.HARD
    senior_nights = Cover(tier=hard, who=SENIORS, shifts=NIGHTS, low=2)
    day = problem.dates[12]
    away: list[Rule] = [
        Request(tier=hard, nurse=n.id, date=day, shifts=DAY_OFF) for n in problem.nurses[:23]
    ]
    yield "supply", lambda _: f"{len(shortages(problem))} shortages"
    additions: dict[str, list[Rule]] = {
        "none": [],
        "one day": away,
        "seniors' month": [senior_nights, Count(tier=hard, who=SENIORS, shifts=NIGHTS, high=5)],
        "ward's month": [Count(tier=hard, shifts=NIGHTS, high=6)],
    }
    for name, added in additions.items():
        yield f"conflict: {name}", partial(conflict, problem, added)

    def wish(cell: Cell, clock: Clock) -> str:
        return told(problem, why_not(problem, cell, DAY_OFF, problem.start, clock))

    def sick(cell: Cell, days: int, clock: Clock) -> str:
        leave = next(shift.id for shift in problem.shifts if shift.kind is ShiftKind.LEAVE)
        dates = [cell.date + dt.timedelta(days=n) for n in range(days)]
        return told(problem, cover_absence(problem, cell.nurse, dates, leave, cell.date, clock))

    nights = [
        Cell(nurse, problem.dates[day])
        for nurse, row in problem.roster.items()
        for day, shift in enumerate(row[:-3])
        if shift and problem.shift(shift).night
    ]
    for cell in chance.sample(nights, 3):
        yield "why not", partial(wish, cell)
    for cell, days in zip(chance.sample(nights, 3), (1, 1, 3), strict=True):
        yield f"sick: {days} days", partial(sick, cell, days)
    yield "alternatives", lambda clock: told(problem, alternatives(problem, problem.start, clock))
    for cell in chance.sample(nights, 3):
        yield "mend", partial(mend, problem, cell)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("questions", nargs="*", help="only those whose name starts so")
    parser.add_argument("--template", default="three-shifts")
    parser.add_argument("--keep", type=Path, help="a ward file that holds the solved month")
    options = parser.parse_args()
    if options.keep and options.keep.exists():
        problem = ward_file.loads(options.keep.read_text("utf-8"))
    else:
        problem = grown(options.template, 30)
        result = solve(problem, Settings(time_limit=15))
        print(f"{'solve':26}{result.seconds:5.2f} s  {tuple(result.penalty)}")
        problem = replace(problem, roster=result.roster)
        if options.keep:
            options.keep.write_text(ward_file.dumps(problem), "utf-8")
    warm_up()
    for name, ask in cases(problem):
        if name.startswith(tuple(options.questions) or ""):
            began = time.monotonic()
            said = ask(Clock(USUAL_SECONDS))
            print(f"{name:26}{time.monotonic() - began:5.2f} s  {said}", flush=True)


if __name__ == "__main__":
    main()
