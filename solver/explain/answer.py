"""One way in for every question."""

from solver.explain.absence import cover_absence
from solver.explain.alternatives import alternatives
from solver.explain.asked import Asked, OffSick, WhatElse, WhyImpossible, WhyNot
from solver.explain.clock import Clock
from solver.explain.conflict import find_conflict
from solver.explain.findings import Answer
from solver.explain.why_not import why_not
from solver.problem import Problem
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
