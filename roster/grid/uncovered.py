"""The shifts that a solve may leave empty, since no rule asks for anyone on them."""

from dataclasses import replace

from solver.frame import Frame
from solver.problem import Problem, Shift, ShiftKind
from solver.rules import Cover, Eligibility
from solver.selectors import EVERY_DAY, EVERYONE, ShiftSet


def without_minimum(problem: Problem) -> list[Shift]:
    """Of the ordinary working shifts. Duties and mornings after go with the shift they are of."""
    frame = Frame(problem)
    ordinary = [
        shift
        for shift in problem.shifts
        if shift.kind is ShiftKind.WORK
        and not (shift.is_fixed_entry or shift.duty_of or shift.continues)
    ]
    parts = {shift: frame.mask(_with_morning(problem, shift)) for shift in ordinary}
    settled: set[Shift] = set()
    for rule in problem.rules:
        if isinstance(rule, Cover | Eligibility):
            named = [shift for shift in ordinary if parts[shift] & frame.mask(rule.shifts)]
            if _keeps_everyone_off(rule):
                settled.update(named)
            elif _is_usual_minimum(rule, frame):
                # A minimum that days and nights share can be met with nobody at night.
                settled.update([shift for shift in named if not shift.night] or named)
    return [shift for shift in ordinary if shift not in settled]


def _with_morning(problem: Problem, shift: Shift) -> ShiftSet:
    return ShiftSet.of(shift.id, *(s.id for s in problem.shifts if s.continues == shift.id))


def _keeps_everyone_off(rule: Cover | Eligibility) -> bool:
    bars = rule.high == 0 if isinstance(rule, Cover) else not rule.only
    return bars and rule.who == EVERYONE and replace(rule.when, skip=()) == EVERY_DAY


def _is_usual_minimum(rule: Cover | Eligibility, frame: Frame) -> bool:
    """One date's exception says nothing of the other days."""
    is_exception = len(rule.when.dates) == 1 and not (rule.when.kinds or rule.when.weekdays)
    asks = isinstance(rule, Cover) and bool(rule.low) and not is_exception
    return asks and bool(frame.chosen(rule.when).any())
