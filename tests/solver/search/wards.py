"""Fictional wards for the tests of the search."""

import datetime as dt
from random import Random

from solver.problem import PLAIN_DAY_OFF, Nurse, Problem, Shift
from solver.rules import Count, Cover, Forbidden, Request, Run, Tier
from solver.selectors import DAY_OFF, WORK, ShiftSet, When

START = dt.date(2027, 2, 1)


def crowded_ward():
    """Three nurses for four days, with every tier in play. Not every wish can be met."""
    return Problem(
        start=START,
        days=4,
        shifts=(PLAIN_DAY_OFF, Shift(id="D")),
        nurses=tuple(Nurse(id=name) for name in "abc"),
        rules=(
            Cover(tier=Tier.HARD, shifts=WORK, low=2, high=2),
            Run(tier=Tier.SP, shifts=WORK, longest=2),
            Count(shifts=WORK, high=2, weight=3),
            *(
                Request(nurse=name, date=START, shifts=DAY_OFF, weight=weight)
                for name, weight in zip("abc", (5, 2, 4), strict=True)
            ),
        ),
    )


def endless_ward():
    """Sound rosters come at once, but it is far too large and tangled to prove one best."""
    random, ids = Random(1), ("E", "D", "L", "N")
    dates = [START + dt.timedelta(days=day) for day in range(56)]
    nurses = tuple(Nurse(id=f"n{index}") for index in range(30))
    cover = [
        Cover(
            shifts=ShiftSet.of(shift),
            when=When(dates=(date,)),
            low=need,
            high=need,
            weight=random.randint(50, 150),
        )
        for date in dates
        for shift in ids
        for need in [random.randint(2, 8)]
    ]
    requests = [
        Request(
            nurse=nurse.id,
            date=date,
            shifts=ShiftSet.of(random.choice(ids)),
            weight=random.randint(1, 40),
        )
        for nurse in nurses
        for date in random.sample(dates, 15)
    ]
    return Problem(
        name="Endless",
        start=START,
        days=len(dates),
        shifts=(PLAIN_DAY_OFF, *(Shift(id=shift) for shift in ids)),
        nurses=nurses,
        rules=(
            Run(tier=Tier.HARD, shifts=WORK, shortest=3, longest=5),
            Run(tier=Tier.HARD, shifts=DAY_OFF, shortest=2),
            *(
                Forbidden(tier=Tier.HARD, sequence=(ShiftSet.of(ids[n]), ShiftSet(ids[:n])))
                for n in (1, 2, 3)
            ),
            *(Count(shifts=ShiftSet.of(shift), low=8, high=10, weight=30) for shift in ids),
            *cover,
            *requests,
        ),
    )
