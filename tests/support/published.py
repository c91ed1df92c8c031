"""A published week of a ward with two-day nights and two kinds of leave, whatever today's date."""

import datetime as dt
from dataclasses import replace

from roster.models import User
from roster.problems import problem_of
from roster.services import cells, publishing, swaps
from roster.services.wards import add_period, import_ward
from solver.problem import PLAIN_DAY_OFF, Nurse, Problem, Shift, ShiftKind
from solver.rules import Count, Cover, Required, Tier
from solver.selectors import DAY_OFF, ShiftSet
from solver.violation import Cell
from tests.support.requesting import MONDAY, phone_of
from tests.support.small_ward import NIGHT, rows

WEEK = rows(
    ann="NM-DNM-", bea="DNM-DNM", cho="-DNM-DN", dee="D-DNM-D", eve="DDDD--D", fay="DSSHDD-"
)
_MORNING = {"start": 510, "end": 750}


def night_ward(**changes):
    ward = Problem(
        name="3 North",
        start=MONDAY,
        days=7,
        shifts=(
            PLAIN_DAY_OFF,
            Shift(id="D", name="Day", start=510, end=1035),
            Shift(id="S", symbol="病", name="Sickness", kind=ShiftKind.LEAVE, colour="#aa7711"),
            Shift(id="P", symbol="産", name="Maternity", kind=ShiftKind.LEAVE),
            Shift(id="H", symbol="半病", name="Sickness after noon", halves=("D", "S"), **_MORNING),
            Shift(id="G", symbol="半産", name="Maternity till noon", halves=("P", "D")),
            Shift(id="N", name="Night", start=990, end=1440, night=True),
            Shift(id="M", name="Morning after", start=0, end=540, continues="N"),
        ),
        nurses=tuple(Nurse(id=code, name=code.title()) for code in WEEK),
        rules=(
            Cover(tier=Tier.HARD, shifts=NIGHT, low=1, high=1),
            Required(tier=Tier.HARD, sequence=(NIGHT, ShiftSet.of("M"), DAY_OFF), both_ways=True),
            Count(tier=Tier.SP, shifts=NIGHT, high=2),
        ),
        roster=WEEK,
    )
    return replace(ward, **changes)


def drafted(head=None, **changes):
    return import_ward(night_ward(**changes), heads=[head or User.objects.create_user("head")])


def published(head=None, **changes):
    """Ann and Eve have accounts."""
    period = drafted(head, **changes)
    for code in ("ann", "eve"):
        phone_of(period, code)
    publishing.publish(period)
    return period


def week_after(period, roster):
    later = add_period(period.ward, period.end + dt.timedelta(days=1), 7)
    cells.load_roster(later, roster, {})
    return later


def nurse(period, code):
    return period.ward.nurses.get(code=code)


def edit(period, **letters):
    """Change the draft where a row has a letter and not a dot."""
    changes = {
        Cell(code, period.start + dt.timedelta(days=day)): shift
        for code, row in rows(**letters).items()
        for day, shift in enumerate(row)
        if shift
    }
    cells.set_cells(period, changes)


def shown(period):
    return dict(period.publications.last().problem.roster)


def draft(period):
    return dict(problem_of(period).roster)


def propose(period, proposer="ann", colleague="eve", days=(4, 6)):
    """Unless told otherwise: Eve takes Ann's second night, and the rest after it."""
    return swaps.propose(period, nurse(period, proposer), nurse(period, colleague), days)


def agreed(period, *arguments):
    swap = propose(period, *arguments)
    swaps.answer(swap, agrees=True)
    return swap
