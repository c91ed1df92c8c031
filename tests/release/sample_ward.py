"""The fictional wards that a release is frozen with."""

import datetime as dt

from solver import (
    PLAIN_DAY_OFF,
    CarriedRun,
    DayKind,
    Group,
    Membership,
    Nurse,
    Problem,
    Shift,
    ShiftKind,
    ShiftSet,
    When,
    Who,
    rules,
)
from solver.rules import Tier
from solver.selectors import DAY_OFF, NIGHTS, WORK
from tests.support.small_ward import rows

START = dt.date(2026, 12, 14)
DAY, EVENING, NIGHT, MORNING = map(ShiftSet.of, "DENM")
SENIORS = Who(groups=("senior",))


def on(day):
    return START + dt.timedelta(days=day)


def ward_with_every_field():
    """Its roster breaks each rule but the hard one, so that a score shows how each is read."""
    east, west, senior = Membership("east"), Membership("west"), Membership("senior")
    return Problem(
        name="架空 4東 (fictional)",
        start=START,
        days=14,
        holidays=(on(9),),
        shifts=(
            PLAIN_DAY_OFF,
            Shift(id="D", symbol="日", name="Day", colour="#ffeeaa", **_clock(510, 1035)),
            Shift(id="E", symbol="準", name="Evening", **_clock(780, 1320)),
            Shift(id="N", symbol="入", name="Night", night=True, **_clock(990, 1440)),
            Shift(id="M", symbol="明", name="Morning after", continues="N", **_clock(0, 540)),
            Shift(id="C", symbol="L", name="Leader", duty_of="D", **_clock(510, 1035)),
            Shift(id="S", symbol="研", name="Seminar", kind=ShiftKind.SEMINAR, paid_minutes=465),
            Shift(id="L", symbol="有", name="Paid leave", kind=ShiftKind.LEAVE, paid_minutes=465),
            Shift(id="H", symbol="半", name="Half day", halves=("D", "L"), **_clock(510, 750)),
        ),
        groups=(
            Group(id="east", name="East", team=True),
            Group(id="west", name="West", team=True),
            Group(id="senior", name="Seniors"),
        ),
        nurses=(
            Nurse(id="ann", name="佐藤 杏", groups=(east, senior), history=(None, "D", "D")),
            Nurse(id="bea", name="Béa", groups=(west, senior), runs=(CarriedRun(WORK, 4),)),
            Nurse(id="cho", name="Cho", groups=(east, Membership("senior", on(3), on(10)))),
            Nurse(id="dee", name="Dee", groups=(west,), contract=60, joins=on(2)),
            Nurse(id="eve", name="Eve", groups=(west,), leaves=on(11)),
        ),
        rules=(*_staffing(), *_totals(), *_sequences()),
        locks=rows(ann="........L.....", cho="....S.......H."),
        roster=rows(
            ann="DDNM-CDDLNMNM-",
            bea="DEDD-NMED--DD-",
            cho="NM-DSD-NMDE-HD",
            dee="..DNM--D-ED--E",
            eve="-DDEDD-DDDNM..",
        ),
    )


def _clock(start, end):
    return {"start": start, "end": end, "paid_minutes": end - start - 60}


def _staffing():
    some_days = When(
        kinds=(DayKind.PUBLIC_HOLIDAY, DayKind.EVE),
        weekdays=(0, 3),
        dates=(on(12),),
        since=on(1),
        until=on(12),
        half=2,
        skip=(on(10),),
    )
    some_nurses = Who(groups=("west",), nurses=("cho",), within=("senior",), without=("east",))
    return (
        rules.Cover(tier=Tier.HARD, shifts=NIGHT, high=2),
        rules.Cover(tier=Tier.SP, weight=3, shifts=DAY, low=3, high=4, when=some_days),
        rules.Fallback(shifts=DAY, who=SENIORS, need=2, stand_ins=Who(nurses=("eve",)), each=2),
        rules.Together(shifts=EVENING, who=Who(nurses=("dee",)), partners=SENIORS),
        rules.Apart(shifts=DAY, who=SENIORS),
        rules.Eligibility(shifts=EVENING, who=some_nurses, only=True),
        rules.Request(weight=10, nurse="bea", date=on(5), shifts=NIGHTS.opposite()),
    )


def _totals():
    workdays, holidays = When(kinds=(DayKind.WORKDAY,)), When(kinds=(DayKind.HOLIDAY,))
    leads = (rules.Lead("ann", 1.5), rules.Lead("bea", -0.25))
    return (
        rules.Count(shifts=DAY_OFF, low=-1, high=0.5, by_calendar=True),
        rules.Window(shifts=WORK, length=7, low=3, high=5.5, blocks=True),
        rules.Hours(shifts=WORK, low=20, high=40.5, length=7),
        rules.Balance(shifts=DAY, when=workdays, against=holidays, slack=2),
        rules.WeekendBreaks(low=1, high=2, holidays=False, not_after=MORNING, not_before=NIGHTS),
        rules.Weekends(low=0, high=1, length=2, overhang=True),
        rules.FairShare(shifts=NIGHTS, usual=2, leads=leads),
        rules.FairHours(usual=70, leads=leads),
        rules.FairRefusals(leads=(rules.Lead("bea", 2),)),
        rules.NightHours(high=20, band_start=1020),
    )


def _sequences():
    patterns = (rules.Pattern((DAY, DAY_OFF), When(weekdays=(3, 5))), rules.Pattern((NIGHT,)))
    return (
        rules.Run(tier=Tier.SP, shifts=WORK, shortest=2, longest=5, closing=MORNING),
        rules.Gap(shifts=NIGHTS, shortest=3, longest=6),
        rules.RunLengths(shifts=DAY, lengths=(2, 3)),
        rules.Forbidden(weight=7, sequence=(EVENING, DAY)),
        rules.Required(sequence=(NIGHT, MORNING, DAY_OFF), both_ways=True),
        rules.Occurrences(patterns=patterns, low=1, high=2),
        rules.Rest(hours=24.5, after=(NIGHT, MORNING), before=DAY, step_minutes=30),
        rules.WholeWeekends(friday=True, monday=True),
    )


def impossible_ward():
    """Somebody must work each day, and on the first both nurses are locked off."""
    return Problem(
        name="Clinic (fictional)",
        start=on(14),
        days=3,
        shifts=(PLAIN_DAY_OFF, Shift(id="D")),
        nurses=(Nurse(id="fay", name="Fay"), Nurse(id="gia", name="Gia")),
        rules=(rules.Cover(tier=Tier.HARD, shifts=DAY, low=1, high=1),),
        locks=rows(fay="-..", gia="-.."),
    )
