"""A nurse's published shifts as stretches of duty, with their clock times."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass, replace
from zoneinfo import ZoneInfo

from roster.published.privacy import working_parts
from roster.published.versions import shifts_of
from solver.problem import Problem, Shift

_DAY = dt.timedelta(days=1)


@dataclass(frozen=True)
class Duty:
    """One shift, or the two days of a night. Times are on the ward's clock, if it has any."""

    problem: Problem
    shift: Shift
    first: dt.date
    last: dt.date
    start: dt.datetime | None
    end: dt.datetime | None


def duties_of(nurse: str, rosters: Iterable[Problem], zone: ZoneInfo) -> list[Duty]:
    """`rosters` are in order. A night may begin in one and end in the next."""
    duties: list[Duty] = []
    published: set[dt.date] = set()
    for problem in rosters:
        published.update(problem.dates)
        for date, shift in zip(problem.dates, shifts_of(problem, nurse), strict=True):
            if shift is None or not working_parts(problem, shift):
                continue
            duty = _duty(problem, shift, date, zone)
            if duties and duties[-1].last == date - _DAY and continues(shift, duties[-1].shift):
                duty = _joined(duties.pop(), duty)
            duties.append(duty)
    return [duty if duty.last + _DAY in published else _completed(duty, zone) for duty in duties]


def continues(shift: Shift | None, earlier: Shift | None) -> bool:
    """Whether `shift` is the second day of a night that began with `earlier`."""
    if shift is None or earlier is None or shift.continues is None:
        return False
    return shift.continues in (earlier.id, earlier.duty_of)


def _duty(problem: Problem, shift: Shift, date: dt.date, zone: ZoneInfo) -> Duty:
    timed = problem.shift(shift.duty_of) if shift.duty_of and shift.start is None else shift
    if timed.start is None or timed.end is None:
        return Duty(problem, shift, date, date, None, None)
    # Adding to an aware time moves the wall clock, so a night ends at 9:00 however long it is.
    midnight = dt.datetime.combine(date, dt.time(), zone)
    start, end = (midnight + dt.timedelta(minutes=m) for m in (timed.start, timed.end))
    return Duty(problem, shift, date, date, start, end)


def _joined(duty: Duty, rest: Duty) -> Duty:
    return replace(duty, last=rest.last, end=duty.end and (rest.end or duty.end))


def _completed(duty: Duty, zone: ZoneInfo) -> Duty:
    """A night on the last published day does not end at midnight."""
    rest = next((shift for shift in duty.problem.shifts if continues(shift, duty.shift)), None)
    if rest is None or duty.last > duty.first:
        return duty
    return _joined(duty, _duty(duty.problem, rest, duty.last + _DAY, zone))
