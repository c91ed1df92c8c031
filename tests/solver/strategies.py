"""Hypothesis strategies for small problems that use everything a ward can say."""

import datetime as dt
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple, get_args

from hypothesis import strategies as st

from solver import rules
from solver.problem import (
    PLAIN_DAY_OFF,
    CarriedRun,
    Group,
    Membership,
    Nurse,
    Problem,
    Shift,
    ShiftKind,
)
from solver.selectors import (
    ANY_NIGHT,
    ANY_WORK,
    ANYTHING,
    EVERY_DAY,
    EVERYONE,
    OFF,
    WORK,
    DayKind,
    ShiftSet,
    When,
    Who,
)

KINDS = get_args(rules.AnyRule)


class Size(NamedTuple):
    """The most of each. `shifts` includes the day off."""

    nurses: int
    days: int
    shifts: int


TINY = Size(nurses=2, days=4, shifts=3)
"""At most 6,561 rosters: few enough to try them all."""
SMALL = Size(nurses=4, days=16, shifts=7)

_GROUPS = ("a", "b")
_SHIFTS = (
    Shift(id="day", start=510, end=1035, paid_minutes=465),
    Shift(id="eve", start=990, end=1500, paid_minutes=480, night=True),
    Shift(id="early-hours", start=30, end=540, paid_minutes=450, night=True),
    Shift(id="next-morning", start=1470, end=1980, paid_minutes=450, night=True),
    Shift(id="in", start=990, end=1440, paid_minutes=420, night=True),
    Shift(id="out", start=0, end=540, paid_minutes=510, continues="in"),
    Shift(id="chemo", start=510, end=1035, paid_minutes=465, duty_of="day"),
    Shift(id="in-charge", start=990, end=1440, paid_minutes=420, duty_of="in"),
    Shift(id="untimed", paid_minutes=240),
    Shift(id="seminar", kind=ShiftKind.SEMINAR, start=540, end=1020, paid_minutes=420),
    Shift(id="leave", kind=ShiftKind.LEAVE, paid_minutes=465),
    Shift(id="half-leave", start=510, end=750, paid_minutes=465, halves=("day", "leave")),
    Shift(id="half-off", start=780, end=1035, paid_minutes=240, halves=(OFF, "day")),
)
_LENGTH = st.sampled_from([2, 3, 1, 4, 7])


@cache
def _sometimes(strategy, otherwise=None, one_in=3):
    """Mostly `otherwise`, so that few rules are narrowed down to nothing."""
    usual = st.just(otherwise)
    return st.sampled_from(range(one_in)).flatmap(
        lambda roll: strategy if roll == one_in - 1 else usual
    )


@cache
def _some(items, least=1, most=2):
    return st.lists(items, min_size=least, max_size=most, unique=True).map(tuple)


@st.composite
def _shifts(draw, most):
    """The day off, a plain working shift, and others with whatever they refer to."""
    by_id = {shift.id: shift for shift in _SHIFTS}
    chosen = {draw(st.sampled_from(_SHIFTS[:5])).id}
    for shift in draw(st.lists(st.sampled_from(_SHIFTS), min_size=most // 3, max_size=most)):
        wanted = {shift.id, shift.duty_of, shift.continues, *(shift.halves or ())} - {None, OFF}
        if len(chosen | wanted) < most:
            chosen |= wanted
    return (PLAIN_DAY_OFF, *(by_id[shift] for shift in by_id if shift in chosen))


@cache
def _rows(shift_ids, days):
    """Stretches rather than single cells, since most rules are about runs."""
    pieces = [(shift,) * length for length in (1, 1, 2, 3) for shift in (OFF, *shift_ids)]
    return st.binary(min_size=days, max_size=days).map(
        lambda picks: tuple(cell for pick in picks for cell in pieces[pick % len(pieces)])[:days]
    )


# Making and checking a strategy costs more than drawing from it, so problems share what they can.


@cache
class _Dates:
    def __init__(self, start, days):
        nearby = [start + dt.timedelta(days=day) for day in (*range(days), -1, -2, days)]
        self.inside = st.sampled_from(nearby[:days])
        self.any = st.sampled_from(nearby)
        self.rare = _sometimes(self.any, one_in=6)
        self.some = st.builds(
            When,
            kinds=_sometimes(_some(st.sampled_from(DayKind)), ()),
            weekdays=_sometimes(_some(st.sampled_from(range(7)), most=5), ()),
            dates=_sometimes(_some(self.any, most=3), ()),
            since=_sometimes(self.any, one_in=5),
            until=_sometimes(self.any, one_in=5),
            half=_sometimes(st.sampled_from([1, 2]), one_in=5),
            skip=_sometimes(_some(self.any), (), 5),
        )
        self.when = _sometimes(self.some, EVERY_DAY)


@cache
class _Staff:
    def __init__(self, count):
        self.ids = tuple(f"n{number}" for number in range(count))
        self.one = st.sampled_from(self.ids)
        groups = _sometimes(_some(st.sampled_from(_GROUPS)), ())
        self.some = st.builds(
            Who,
            groups=groups,
            nurses=_sometimes(_some(self.one), ()),
            within=_sometimes(groups, (), 2),
            without=_sometimes(groups, (), 2),
        )
        self.who = _sometimes(self.some, EVERYONE, 2)
        lead = st.builds(rules.Lead, self.one, st.sampled_from([1, -1, 0.5, -2.25]))
        self.leads = st.lists(lead, max_size=2, unique_by=lambda one: one.nurse).map(tuple)


@cache
class _Work:
    def __init__(self, shift_ids):
        self.ids = shift_ids
        named = _some(st.sampled_from([ANY_WORK, *shift_ids, ANY_NIGHT]))
        self.shifts = st.builds(ShiftSet, named, st.sampled_from([False, False, True]))
        self.step = _sometimes(st.just(ANYTHING), one_in=6).flatmap(
            lambda step: st.just(step) if step else self.shifts
        )

    def sequence(self, least):
        return st.lists(self.step, min_size=least, max_size=3).map(tuple)


@cache
def _bounds(values, low="low", high="high"):
    pairs = [(a, b) for a in values for b in values if a <= b]
    both = st.sampled_from(pairs).map(lambda pair: {low: pair[0], high: pair[1]})
    one = st.sampled_from([{side: value} for value in values for side in (high, low)])
    return one | both


@lru_cache
def _fields(kind, days, dates, staff, work):
    """A strategy for the kind's own fields, as a dictionary."""
    flag, shifts, length, nothing = st.booleans(), work.shifts, _LENGTH, st.just({})
    counts = _bounds((1, 0, 2, 1.5, 3, max(days // 2, 4)))
    few = _bounds((1, 0, 2))
    run = _bounds((2, 1, 3, 0, 4), "shortest", "longest")
    bounds, fields = {
        rules.Apart: lambda: (nothing, {"shifts": shifts}),
        rules.Balance: lambda: (
            nothing,
            {
                "shifts": shifts,
                "when": dates.some,
                "against": dates.some | st.just(When(half=2)),
                "slack": st.sampled_from([0, 1, 2]),
            },
        ),
        rules.WeekendBreaks: lambda: (
            few,
            {"holidays": flag, "not_after": st.none() | shifts, "not_before": st.none() | shifts},
        ),
        rules.Count: lambda: (
            counts | _bounds((0, -1, 1, -3)).map(lambda bounds: bounds | {"by_calendar": True}),
            {"shifts": shifts},
        ),
        rules.Occurrences: lambda: (
            few,
            {"patterns": _some(st.builds(rules.Pattern, work.sequence(1), dates.when))},
        ),
        rules.Cover: lambda: (few, {"shifts": shifts}),
        rules.Eligibility: lambda: (nothing, {"shifts": shifts, "only": flag}),
        rules.FairHours: lambda: (
            nothing,
            {"usual": st.sampled_from([None, 8, 20.5]), "leads": staff.leads},
        ),
        rules.FairRefusals: lambda: (nothing, {"leads": staff.leads}),
        rules.FairShare: lambda: (
            nothing,
            {
                "shifts": st.none() | shifts,
                "usual": st.sampled_from([None, None, 1, 2.5]),
                "leads": staff.leads,
            },
        ),
        rules.Fallback: lambda: (
            nothing,
            {
                "shifts": shifts,
                "who": staff.some,
                "stand_ins": staff.who,
                "need": st.sampled_from([1, 2]),
                "each": st.sampled_from([2, 1, 3]),
            },
        ),
        rules.Forbidden: lambda: (nothing, {"sequence": work.sequence(1)}),
        rules.Gap: lambda: (run, {"shifts": shifts}),
        rules.Hours: lambda: (
            _bounds((16, 7.75, 0, 24.5, 40)),
            {"shifts": st.just(ANYTHING) | shifts, "length": st.none() | length},
        ),
        rules.NightHours: lambda: (
            nothing,
            {
                "high": st.sampled_from([0, 2.5, 8, 20]),
                "band_start": st.sampled_from([990, 780, 1020, 1320]),
            },
        ),
        rules.Request: lambda: (
            nothing,
            {"nurse": staff.one, "date": dates.inside, "shifts": shifts},
        ),
        rules.Required: lambda: (nothing, {"sequence": work.sequence(2), "both_ways": flag}),
        rules.Rest: lambda: (
            nothing,
            {
                "hours": st.sampled_from([24, 11, 7.5, 16, 48]),
                "after": _sometimes(_some(work.step), (WORK,)),
                "before": _sometimes(shifts, WORK),
                "step_minutes": st.sampled_from([60, 1, 45]),
            },
        ),
        rules.Run: lambda: (run, {"shifts": shifts, "closing": _sometimes(shifts)}),
        rules.RunLengths: lambda: (nothing, {"shifts": shifts, "lengths": _some(length, least=0)}),
        rules.Together: lambda: (nothing, {"shifts": shifts, "partners": staff.who}),
        rules.Weekends: lambda: (
            few,
            {"length": st.sampled_from([None, 1, 2, 3]), "overhang": flag},
        ),
        rules.WholeWeekends: lambda: (nothing, {"friday": flag, "monday": flag}),
        rules.Window: lambda: (counts, {"shifts": shifts, "length": length, "blocks": flag}),
    }[kind]()
    common = {"tier": st.sampled_from(rules.Tier), "weight": st.sampled_from([1, 2, 5])}
    if issubclass(kind, rules.WardRule):
        common |= {"who": staff.who, "when": dates.when}
    return st.builds(dict.__or__, st.fixed_dictionaries(common | fields), bounds)


@st.composite
def _nurse(draw, nurse_id, dates, work, run_sets):
    rarely = dates.rare
    joins, leaves = draw(rarely), draw(rarely)
    if joins and leaves:
        joins, leaves = sorted((joins, leaves))
    groups = draw(st.sampled_from([("a",), ("b",), _GROUPS, ()]))
    history = draw(_rows((*work.ids, None), draw(st.sampled_from([0, 1, 3, 9]))))
    runs = None
    if run_sets and draw(st.sampled_from([False, False, False, True])):
        stated = draw(_some(st.sampled_from(run_sets), least=0))
        runs = tuple(CarriedRun(shifts, draw(st.sampled_from(range(6)))) for shifts in stated)
    return Nurse(
        id=nurse_id,
        groups=tuple(Membership(group, draw(rarely), draw(rarely)) for group in groups),
        contract=draw(st.sampled_from([100, 100, 60])),
        joins=joins,
        leaves=leaves,
        history=history,
        runs=runs,
    )


def _run_sets(rule):
    """The sets of shifts whose carried runs the rule reads."""
    if isinstance(rule, rules.Run | rules.RunLengths):
        return [rule.shifts]
    return [rule.shifts.opposite()] if isinstance(rule, rules.Gap) else []


@st.composite
def problems(draw, size=SMALL, kind=None, most_rules=3):
    """A valid problem of at most `size`. With `kind`, a rule class, the first rule is of it."""
    # Near a weekend more often than not, so that even four days hold one.
    start = dt.date(2025, 3, 7) + dt.timedelta(days=draw(st.sampled_from([0, 1, -1, 2, 0, 3, 5])))
    days = draw(_sometimes(st.sampled_from(range(1, size.days + 1)), size.days))
    count = draw(_sometimes(st.sampled_from(range(1, size.nurses + 1)), size.nurses))
    shifts = draw(_shifts(size.shifts))
    dates, staff, work = _Dates(start, days), _Staff(count), _Work(tuple(s.id for s in shifts))

    kinds = draw(st.lists(st.sampled_from(KINDS), min_size=1, max_size=most_rules))
    kinds[0] = kind or kinds[0]
    if rules.FairShare in kinds:
        # Shares are worked out from these.
        kinds += draw(st.lists(st.sampled_from([rules.Cover, rules.Eligibility]), max_size=3))
    if rules.FairHours in kinds:
        kinds += draw(st.lists(st.sampled_from([rules.Cover, rules.Count]), max_size=4))
    if rules.FairRefusals in kinds:
        kinds += [rules.Request] * 6
    drawn = tuple(each(**draw(_fields(each, days, dates, staff, work))) for each in kinds)
    run_sets = [shifts for rule in drawn for shifts in _run_sets(rule)]

    problem = Problem(
        start=start,
        days=days,
        shifts=shifts,
        groups=tuple(Group(id=group) for group in _GROUPS),
        nurses=tuple(draw(_nurse(nurse, dates, work, run_sets)) for nurse in staff.ids),
        holidays=draw(_some(dates.any, least=0, most=3)),
        rules=drawn,
    )
    cell = st.tuples(staff.one, dates.inside)
    locked = draw(st.dictionaries(cell, st.sampled_from(work.ids), max_size=2))
    locks = {
        nurse: tuple(
            locked.get((nurse, date)) if _is_on_ward(problem.nurse(nurse), date) else None
            for date in problem.dates
        )
        for nurse, _date in locked
    }
    return replace(problem, locks=locks)


def _is_on_ward(nurse, date):
    return (nurse.joins or date) <= date <= (nurse.leaves or date)


@st.composite
def rosters(draw, problem):
    """A full roster that holds the locks. Any shift may go anywhere else, fixed entries too."""
    rows = _rows(tuple(shift.id for shift in problem.shifts), problem.days)
    free = (None,) * problem.days
    return {
        nurse.id: tuple(
            (lock or shift) if _is_on_ward(nurse, date) else None
            for shift, lock, date in zip(
                draw(rows), problem.locks.get(nurse.id, free), problem.dates, strict=True
            )
        )
        for nurse in problem.nurses
    }
