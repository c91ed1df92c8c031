"""One way in for every question."""

import datetime as dt
from functools import cache

import numpy as np

from solver.explain.absence import cover_absence
from solver.explain.alternatives import alternatives
from solver.explain.asked import Asked, OffSick, WhatElse, WhyImpossible, WhyNot
from solver.explain.clock import Clock
from solver.explain.conflict import find_conflict
from solver.explain.findings import Answer
from solver.explain.wandering import wander
from solver.explain.why_not import why_not
from solver.problem import PLAIN_DAY_OFF, Nurse, Problem, Shift
from solver.search.task import Task
from solver.violation import Cell


def answer(problem: Problem, asked: Asked, clock: Clock) -> Answer:
    match asked:
        case WhyImpossible():
            conflict, witness = find_conflict(problem, clock)
            return Answer(conflict=conflict, settled=conflict is not None or witness is not None)
        case WhyNot():
            return why_not(problem, Cell(asked.nurse, asked.date), asked.shifts, asked.since, clock)
        case OffSick():
            return cover_absence(problem, asked.nurse, asked.dates, asked.shift, asked.since, clock)
        case WhatElse():
            return alternatives(problem, asked.since, clock)


@cache
def warm_up() -> None:
    """Compile or load the inner loops, so that no question spends its seconds on that."""
    shifts, nurses = (PLAIN_DAY_OFF, Shift(id="D")), (Nurse(id="a"), Nurse(id="b"))
    model = Task(Problem(start=dt.date(2027, 1, 1), days=2, shifts=shifts, nurses=nurses)).model
    wander(model, [model.first_choices()], 0, 0, np.random.default_rng(0), Clock(1))
