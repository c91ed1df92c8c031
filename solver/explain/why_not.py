"""What it would cost to put another shift in a cell, or which rules forbid it."""

import datetime as dt

from solver.explain.clock import Clock
from solver.explain.conflict import diagnose
from solver.explain.descent import polished
from solver.explain.findings import Aim, Answer
from solver.explain.mending import AFTER_SOFT, Situation
from solver.explain.tables import unlocked_choices, with_choices
from solver.problem import Problem
from solver.score import penalty_of
from solver.selectors import ShiftSet
from solver.table import LimitTable
from solver.violation import Cell


def why_not(problem: Problem, cell: Cell, shifts: ShiftSet, since: dt.date, clock: Clock) -> Answer:
    """Ways to give `cell` one of `shifts` that leave the days before `since` alone."""
    place = problem.nurse_index[cell.nurse], problem.day(cell.date)
    wanted = _wanted(problem, place, shifts)
    situation = Situation(problem, {place: wanted}, max(problem.day(since), 0))
    table, choices = situation.table, situation.choices

    model = situation.model(table, choices)
    fewest = situation.mend(model, clock.share(0.7))
    if fewest.breaks[0]:
        diagnosis = diagnose(with_choices(table, situation.unlocked), clock)
        return Answer(conflict=diagnosis.conflict, settled=diagnosis.conflict is not None)

    proposals = [situation.proposal(Aim.FEWEST_CHANGES, fewest.grid, proved=fewest.proved)]
    if fewest.rank[AFTER_SOFT] > model.offset[AFTER_SOFT] or not fewest.proved:
        model = situation.model(table, choices, AFTER_SOFT)
        gentle = polished(model, fewest.grid, situation.current, clock)
        if penalty_of(situation.strict, gentle) < penalty_of(situation.strict, fewest.grid):
            proposals.append(situation.proposal(Aim.LEAST_HARM, gentle))
    return Answer(tuple(proposals), settled=fewest.proved)


def _wanted(problem: Problem, place: tuple[int, int], shifts: ShiftSet) -> int:
    """The shifts of the set that a search may place there, and any that it names outright."""
    table = LimitTable(problem)
    mask = table.frame.mask(shifts)
    named = [] if shifts.but else [i for i in set(shifts.ids) if i in problem.shift_index]
    usual = mask & int(unlocked_choices(table)[place])
    wanted = usual | sum(1 << problem.shift_index[shift] for shift in named) or mask
    if not wanted:
        raise ValueError("The wish names no shift")
    return wanted
