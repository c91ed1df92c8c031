"""The fair shares that most wards want, fitted to one ward."""

from typing import NamedTuple

from solver.fairness.totals import PUBLIC_HOLIDAYS, WEEKEND, Measure, totals
from solver.frame import Frame
from solver.problem import Problem
from solver.rules import Count, FairHours, FairRefusals, FairShare, Share, Tier
from solver.rules.workload import eligible, workload
from solver.selectors import DAY_OFF, EVERY_DAY, NIGHTS, WORK, DayKind, ShiftSet, When, Who

HOLIDAYS = When(kinds=(DayKind.HOLIDAY,))
_MODEST_BREAKS = 1.2
"""Leaves everyone free to have one break or two, where no roster shows what the ward affords."""


class Shares(NamedTuple):
    nights: FairShare
    weekend_work: FairShare
    holiday_work: FairShare
    breaks: FairShare
    hours: FairHours
    refusals: FairRefusals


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
        FairShare(shifts=WORK, when=WEEKEND),
        FairShare(shifts=WORK, when=PUBLIC_HOLIDAYS),
        FairShare(who=regular_staff(problem, WORK, HOLIDAYS), usual=usual),
        FairHours(),
        FairRefusals(),
    )


def missing_shares(problem: Problem, worked: Problem | None = None) -> list[Share]:
    """Those of the usual shares that the ward has work for, and no rule about."""
    frame, usual = Frame(problem), usual_shares(problem, worked)
    stated = [rule for rule in problem.rules if isinstance(rule, FairShare)]
    of_shifts = [(frame.mask(rule.shifts), rule.when) for rule in stated if rule.shifts]
    nights, work = frame.mask(NIGHTS), frame.mask(WORK)
    missing: list[Share] = []
    if workload(frame, nights, usual.nights.scope(frame)) and not any(
        mask & nights and when == EVERY_DAY for mask, when in of_shifts
    ):
        missing.append(usual.nights)
    if workload(frame, work, FairShare(shifts=WORK, when=HOLIDAYS).scope(frame)):
        shared = {when for mask, when in of_shifts if mask & work}
        days = (usual.weekend_work, usual.holiday_work)
        missing += [rule for rule in days if not shared & {rule.when, HOLIDAYS}]
        if all(rule.shifts for rule in stated):
            missing.append(usual.breaks)
    kinds = {rule.kind for rule in problem.rules}
    if FairHours.kind not in kinds and hours_vary(problem):
        missing.append(usual.hours)
    if FairRefusals.kind not in kinds:
        missing.append(usual.refusals)
    return missing


def hours_vary(problem: Problem) -> bool:
    """Where days off are fixed and shifts are of one length, everyone has her hours already."""
    two_days = {each for s in problem.shifts if s.continues for each in (s.id, s.continues)}
    placed = (s for s in problem.shifts if s.is_work and not s.is_fixed_entry)
    lengths = {s.paid_minutes for s in placed if s.id not in two_days}
    firm = (r for r in problem.rules if isinstance(r, Count) and r.tier is not Tier.SOFT)
    fixed = any(rule.shifts == DAY_OFF and rule.low == rule.high for rule in firm)
    return any(lengths) and (len(lengths) > 1 or not fixed)
