"""Small fictional wards for the tests of storage and solving."""

import datetime as dt
from dataclasses import replace
from random import Random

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
from solver.rules import Count, Cover, FairShare, Lead, Request, Run, Tier
from solver.selectors import DAY_OFF, NIGHTS, WORK, DayKind, ShiftSet, When, Who
from solver.violation import Cell

START = dt.date(2027, 2, 1)


def on(day):
    return START + dt.timedelta(days=day)


def cell(nurse, day):
    return Cell(nurse, on(day))


def easy_ward(nurses=3, days=4):
    """Exactly one nurse works each day. A roster that breaks nothing is found at once."""
    return Problem(
        name="Easy",
        start=START,
        days=days,
        shifts=(PLAIN_DAY_OFF, Shift(id="D")),
        groups=(Group(id="all"),),
        nurses=tuple(Nurse(id=f"n{n}", groups=(Membership("all"),)) for n in range(nurses)),
        rules=(Cover(tier=Tier.HARD, shifts=ShiftSet.of("D"), low=1, high=1),),
    )


def ward_with_everything():
    """Every field is used somewhere, and no list is in alphabetical order."""
    return Problem(
        name="4階東 =1+1 <b>",
        start=START,
        days=3,
        shifts=(
            PLAIN_DAY_OFF,
            Shift(id="half", halves=("日", "leave")),
            Shift(id="明", continues="入", start=0, end=540),
            Shift(id="入", night=True, start=990, end=1440, paid_minutes=450),
            Shift(id="日", symbol="D", name="Day", colour="#ffeeaa", start=510, end=1035),
            Shift(id="chemo", duty_of="日"),
            Shift(id="leave", kind=ShiftKind.LEAVE),
        ),
        groups=(Group(id="z", name="Team Z", team=True), Group(id="a")),
        nurses=(
            Nurse(
                id="x",
                name="佐藤\n恵子",
                groups=(Membership("a", since=on(1)), Membership("z", until=on(1))),
                history=(None, "入", None, "-"),
            ),
            Nurse(id="X", contract=60, joins=on(1), runs=()),
            Nurse(id="b", leaves=on(1), runs=(CarriedRun(DAY_OFF.opposite(), 4),)),
        ),
        holidays=(on(-400), on(1), on(10)),
        rules=(
            Run(tier=Tier.SP, weight=7, shifts=WORK, longest=5, who=Who(groups=("z",))),
            Request(nurse="X", date=on(2), shifts=NIGHTS.opposite(), weight=3),
            Count(shifts=DAY_OFF, low=1.5, high=2, when=When(kinds=(DayKind.HOLIDAY,))),
            Request(nurse="x", date=on(0), shifts=DAY_OFF, tier=Tier.HARD),
            FairShare(shifts=NIGHTS, usual=2, leads=(Lead("x", -0.1), Lead("b", 1e-7))),
        ),
        locks={"x": (None, "-", None), "b": ("half", None, None)},
        roster={"x": ("chemo", "-", None), "X": (None, "入", "明"), "b": ("half", "日", None)},
    )


def unprovable_ward():
    """A solve of it runs until it is stopped, though it is quick to store and to roster.

    Half of each of many overlapping teams should work. Only trying every split of the nurses
    would show how near to that a day can come.
    """
    chance, ward = Random(1), easy_ward(nurses=40, days=4)
    teams = [Who(nurses=tuple(chance.sample(list(ward.nurse_index), 16))) for _ in range(36)]
    halves = [Cover(shifts=WORK, who=team, low=8, high=8) for team in teams]
    someone = Cover(tier=Tier.HARD, shifts=WORK, low=1)
    rest = Run(tier=Tier.HARD, shifts=WORK, longest=2)
    return replace(ward, name="Unprovable", rules=(someone, rest, *halves))
