"""The Japanese Nursing Association's night-shift guideline, as secondary accounts give it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum

from solver.problem import MINUTES_PER_DAY, Problem, Shift, ShiftKind
from solver.rules import (
    Count,
    Eligibility,
    Forbidden,
    Rest,
    Run,
    Tier,
    WardRule,
    WeekendBreaks,
    Window,
)
from solver.score import score
from solver.selectors import NIGHTS, WORK, ShiftSet
from solver.violation import Violation
from solver.ward_nights import WardNights

_LONGEST_OF_THREE_SHIFTS = 10 * 60


class Point(IntEnum):
    REST = 1
    DUTY_LENGTH = 2
    NIGHTS_A_MONTH = 3
    NIGHTS_IN_A_ROW = 4
    DAYS_IN_A_ROW = 5
    BREAK = 6
    NAP = 7
    REST_AFTER_NIGHTS = 8
    WEEKEND = 9
    ROTATION = 10
    EARLY_START = 11


UNSEEN = (Point.BREAK, Point.NAP)
"""No roster shows these."""
OF_SHIFT_TYPES = (Point.DUTY_LENGTH, Point.EARLY_START)
"""Only other shift times would mend these, so they are checked but never added as rules."""
NEED_TIMES = (Point.REST, Point.REST_AFTER_NIGHTS, Point.ROTATION, *OF_SHIFT_TYPES)


@dataclass(frozen=True)
class Verdict:
    point: Point
    applies: bool
    misses: tuple[Violation, ...]


def guideline_rules(problem: Problem) -> list[WardRule]:
    """The rules that keep this ward to the guideline."""
    return [
        rule
        for point, rules in _points(problem).items()
        if point not in OF_SHIFT_TYPES
        for rule in rules
    ]


def checklist(problem: Problem) -> list[Verdict]:
    """Where `problem.roster` misses each point, whatever rules the ward has."""
    points = _points(problem)
    placed = [(point, rule) for point, rules in points.items() for rule in rules]
    judged = score(replace(problem, rules=tuple(rule for _, rule in placed)), problem.roster)
    return [
        Verdict(
            point,
            point in points,
            tuple(miss for miss in judged.violations if placed[miss.rule_index][0] is point),
        )
        for point in Point
    ]


def nights_in_a_row(nights: WardNights, most: int) -> Run | Window:
    """Two-day nights are never on successive days, so a run can't count them."""
    if nights.over_two_days:
        return Window(shifts=NIGHTS, length=2 * most + 1, high=most)
    return Run(shifts=NIGHTS, longest=most)


def _points(problem: Problem) -> dict[Point, list[WardRule]]:
    """The points that apply to the ward. The firm numbers are priorities, the rest preferences."""
    nights = WardNights(problem)
    timed = [
        shift
        for shift in problem.shifts
        if shift.kind is ShiftKind.WORK
        and shift.start is not None
        and not (shift.duty_of or shift.halves or shift.continues)
    ]
    points: dict[Point, list[WardRule]] = {
        Point.DAYS_IN_A_ROW: [Run(tier=Tier.SP, shifts=WORK, longest=5)],
        Point.WEEKEND: [WeekendBreaks(weight=2, low=1, holidays=False)],
    }
    if nights.all:
        points[Point.NIGHTS_IN_A_ROW] = [replace(nights_in_a_row(nights, 2), tier=Tier.SP)]
        points[Point.WEEKEND] = [
            WeekendBreaks(
                weight=2, low=1, holidays=False, not_after=nights.last_days, not_before=NIGHTS
            )
        ]
        longest = max(map(nights.minutes_on_duty, nights.all))
        if not nights.over_two_days and longest <= _LONGEST_OF_THREE_SHIFTS:
            points[Point.NIGHTS_A_MONTH] = [Count(tier=Tier.SP, shifts=NIGHTS, high=8)]
        if longest:
            points[Point.REST_AFTER_NIGHTS] = list(_rest_after_nights(nights))
    if timed:
        points[Point.REST] = [Rest(tier=Tier.SP, hours=11)]
        points[Point.ROTATION] = list(_backward_steps(timed, nights))
        points[Point.DUTY_LENGTH] = [
            _never(shift) for shift in timed if nights.minutes_on_duty(shift) > 13 * 60
        ]
        points[Point.EARLY_START] = [
            _never(shift)
            for shift in timed
            if not shift.night and (shift.start or 0) % MINUTES_PER_DAY < 7 * 60
        ]
    return dict(sorted(points.items()))


def _never(shift: Shift) -> WardRule:
    return Eligibility(shifts=ShiftSet.of(shift.id))


def _rest_after_nights(nights: WardNights) -> Iterator[WardRule]:
    def rest(hours: int, after: tuple[ShiftSet, ...], before: ShiftSet = WORK) -> WardRule:
        # A miss costs once, not by the hour, or it would outweigh every request.
        return Rest(hours=hours, after=after, before=before, step_minutes=hours * 60)

    if nights.over_two_days:
        night = (nights.evenings, nights.mornings)
        yield rest(24, night)
        yield rest(48, night * 2)
    if nights.single.ids:
        single = nights.single if nights.over_two_days else NIGHTS
        yield rest(24, (single,), NIGHTS.opposite())
        yield rest(48, (single, single))


def _backward_steps(timed: list[Shift], nights: WardNights) -> Iterator[WardRule]:
    """Rotation is backward where a shift starts less than 24 hours after the last one did."""
    for shift in timed:
        earlier = tuple(other.id for other in timed if (other.start or 0) < (shift.start or 0))
        if earlier and shift.id not in nights.evenings.ids:
            yield Forbidden(weight=2, sequence=(ShiftSet.of(shift.id), ShiftSet(earlier)))
