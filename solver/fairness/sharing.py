"""The fair shares that most wards want, fitted to one ward."""

from typing import NamedTuple

from solver.fairness.totals import Measure, totals
from solver.frame import Frame
from solver.problem import Problem
from solver.rules import FairShare
from solver.rules.workload import eligible, workload
from solver.selectors import EVERY_DAY, NIGHTS, WORK, DayKind, ShiftSet, When, Who

HOLIDAYS = When(kinds=(DayKind.HOLIDAY,))
_MODEST_BREAKS = 1.2
"""Leaves everyone free to have one break or two, where no roster shows what the ward affords."""


class Shares(NamedTuple):
    nights: FairShare
    holiday_work: FairShare
    breaks: FairShare


def regular_staff(problem: Problem, shifts: ShiftSet, when: When = EVERY_DAY) -> Who:
    """Everyone, but for the groups in which nobody may work `shifts` on those days."""
    frame = Frame(problem)
    able = (eligible(frame, frame.mask(shifts)) & frame.chosen(when)).any(axis=1)
    members = {g.id: frame.members(Who(groups=(g.id,))).any(axis=1) for g in problem.groups}
    barred = (group for group, its in members.items() if its.any() and not (able & its).any())
    return Who(without=tuple(barred))


def usual_shares(problem: Problem, worked: Problem | None = None) -> Shares:
    """Cover doesn't say how many breaks the ward affords, so a `worked` period does."""
    dues = [hers[Measure.BREAKS].share for hers in totals(worked).values()] if worked else []
    usual = max([round(due, 1) for due in dues] + [_MODEST_BREAKS])
    return Shares(
        FairShare(shifts=NIGHTS),
        FairShare(shifts=WORK, when=HOLIDAYS),
        FairShare(who=regular_staff(problem, WORK, HOLIDAYS), usual=usual),
    )


def missing_shares(problem: Problem, worked: Problem | None = None) -> list[FairShare]:
    """Those of the usual shares that the ward has work for, and no rule about."""
    frame, usual = Frame(problem), usual_shares(problem, worked)
    stated = [rule for rule in problem.rules if isinstance(rule, FairShare)]
    of_shifts = [(frame.mask(rule.shifts), rule.when) for rule in stated if rule.shifts]
    nights, work = frame.mask(NIGHTS), frame.mask(WORK)
    missing = []
    if workload(frame, nights, usual.nights.scope(frame)) and not any(
        mask & nights and when == EVERY_DAY for mask, when in of_shifts
    ):
        missing.append(usual.nights)
    if workload(frame, work, usual.holiday_work.scope(frame)):
        if not any(mask & work and when != EVERY_DAY for mask, when in of_shifts):
            missing.append(usual.holiday_work)
        if all(rule.shifts for rule in stated):
            missing.append(usual.breaks)
    return missing
