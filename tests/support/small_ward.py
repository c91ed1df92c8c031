"""A ward of four that is small enough to check by eye. 6 March 2027 is a Saturday."""

import datetime as dt
from dataclasses import replace

from solver.problem import PLAIN_DAY_OFF, Group, Membership, Nurse, Problem, Shift, ShiftKind
from solver.rules import Count, Cover, Forbidden, Request, Tier
from solver.selectors import DAY_OFF, ShiftSet, Who

DAY, NIGHT = ShiftSet.of("D"), ShiftSet.of("N")


def march(day):
    return dt.date(2027, 3, day)


def rows(**letters):
    """A roster with a letter for each day, and "." for an empty cell."""
    return {nurse: tuple(None if x == "." else x for x in row) for nurse, row in letters.items()}


SOUND = rows(ann="NN-DDD-", bea="DDNN-DD", cho="DDD-NN-", dee="--DDD-N")


def small_ward(**changes):
    east, west = (Membership("east"),), (Membership("west"),)
    ward = Problem(
        name="3 North",
        start=march(1),
        days=7,
        shifts=(
            PLAIN_DAY_OFF,
            Shift(id="D", symbol="日", name="Day", start=510, end=1035),
            Shift(id="N", symbol="夜", name="Night", colour="#203060", night=True),
            Shift(id="L", symbol="有", name="Leave", kind=ShiftKind.LEAVE),
            Shift(id="H", symbol="半", name="Half day", halves=("D", "L")),
        ),
        groups=(Group(id="east", name="East", team=True), Group(id="west", name="West", team=True)),
        nurses=(
            Nurse(id="ann", name="Ann", groups=east, history=("D", "-")),
            Nurse(id="bea", name="Bea", groups=west),
            Nurse(id="cho", name="Cho", groups=east),
            Nurse(id="dee", name="Dee", groups=west),
        ),
        holidays=(march(3),),
        rules=(
            Cover(tier=Tier.HARD, shifts=NIGHT, low=1, high=1),
            Cover(tier=Tier.SP, shifts=DAY, low=1, high=3),
            Cover(shifts=DAY, who=Who(groups=("west",)), low=1),
            Forbidden(tier=Tier.HARD, sequence=(NIGHT, DAY)),
            Count(tier=Tier.SP, shifts=NIGHT, high=2),
            Request(nurse="ann", date=march(3), shifts=DAY_OFF),
        ),
        roster=SOUND,
    )
    return replace(ward, **changes)
