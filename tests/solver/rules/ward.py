"""A small ward, with rosters written as a letter a day."""

import datetime as dt
from dataclasses import replace

from solver.check import check_problem
from solver.problem import PLAIN_DAY_OFF, Group, Membership, Nurse, Problem, Shift, ShiftKind
from solver.selectors import ShiftSet, Who

MONDAY = dt.date(2025, 3, 3)
SHIFTS = (
    PLAIN_DAY_OFF,
    Shift(id="D", name="Day", start=510, end=1035, paid_minutes=480),
    Shift(id="E", name="Evening", start=990, end=1500, paid_minutes=480, night=True),
    Shift(id="N", name="Night", start=30, end=540, paid_minutes=480, night=True),
    Shift(id="I", name="Long night", start=990, end=1440, paid_minutes=420, night=True),
    Shift(id="M", name="Morning after", start=0, end=540, paid_minutes=540, continues="I"),
    Shift(id="C", name="Chemotherapy", start=510, end=1035, paid_minutes=480, duty_of="D"),
    Shift(id="K", name="In charge", start=30, end=540, paid_minutes=480, duty_of="N"),
    Shift(id="R", name="Morning round", start=0, end=540, paid_minutes=540, duty_of="M"),
    Shift(id="L", name="Leave", kind=ShiftKind.LEAVE, paid_minutes=480),
    Shift(id="H", name="Half day", start=510, end=750, paid_minutes=480, halves=("D", "L")),
    Shift(id="S", name="Seminar", kind=ShiftKind.SEMINAR, start=540, end=1020, paid_minutes=420),
)
DAY, EVENING, NIGHT, LONG_NIGHT, MORNING_AFTER, CHEMOTHERAPY = map(ShiftSet.of, "DENIMC")
SENIORS, JUNIORS = Who(groups=("Seniors",)), Who(groups=("Juniors",))
_STAFF = (("Aoki", "Seniors"), ("Baba", "Juniors"), ("Chiba", "Juniors"))


def march(day):
    return dt.date(2025, 3, day)


def ward(rules, rows, holidays=(), **first_nurse):
    """A problem from Monday 3 March, and its roster.

    `rows` has a word per nurse: "-" is off, "?" is undecided, and history comes before a "|".
    """
    nurses, roster = [], {}
    for (name, group), row in zip(_STAFF, rows.split(), strict=False):
        history, _bar, period = row.rpartition("|")
        nurses.append(Nurse(id=name, groups=(Membership(group),), history=tuple(history)))
        roster[name] = tuple(None if letter == "?" else letter for letter in period)
    nurses[0] = replace(nurses[0], **first_nurse)
    problem = Problem(
        start=MONDAY,
        days=len(roster["Aoki"]),
        shifts=SHIFTS,
        groups=(Group(id="Seniors"), Group(id="Juniors")),
        nurses=tuple(nurses),
        holidays=holidays,
        rules=tuple(rules),
    )
    check_problem(problem)
    return problem, roster


def cells(violation):
    """As "A3 B3": the nurse's initial and the day of the month."""
    return " ".join(sorted(f"{cell.nurse[0]}{cell.date.day}" for cell in violation.cells))
