"""A stored period as a `solver.Problem`, in the same few queries whatever the ward's size."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from django.db.models import IntegerField
from django.db.models.functions import Cast

from roster import models
from roster.calendars import Span, holidays_of, span_after
from roster.leads import KINDS_READ, with_leads
from solver.formats.ward_file import loads
from solver.problem import (
    CarriedRun,
    Group,
    Membership,
    Nurse,
    Problem,
    Roster,
    Shift,
    ShiftKind,
)
from solver.rules import Cover, Request, Rule, Tier
from solver.selectors import ANY_NIGHT, ANY_WORK, ShiftSet

HISTORY = dt.timedelta(weeks=6)
"""How far back into stored rosters the rules see."""
_DAY = dt.timedelta(days=1)
_Decided = tuple[str, int, str, int]
"""A cell's nurse, day (negative before the period), shift, and whether it is locked."""


def problem_of(period: models.Period) -> Problem:
    return with_leads(plain_problem_of(period), period, _as_worked)


def plain_problem_of(period: models.Period) -> Problem:
    """The period with its cells and history, but without earlier periods' fairness totals."""
    problem = loads(period.kept) if period.kept else setting_of(period)
    decided = _decided(period)
    roster, locks = _cells(period, decided)
    nurses = _with_history(problem, period, decided)
    return replace(problem, nurses=nurses, locks=locks, roster=roster)


def _as_worked(periods: list[models.Period]) -> Iterator[Problem]:
    """Periods of one ward, with what leads are reckoned from: no locks, history or other rules."""
    if not periods:
        return
    codes = _codes(periods[0].ward)
    for period in periods:
        rows: dict[int, list[str | None]] = defaultdict(partial(_blank_row, period))
        days = {period.start + day * _DAY: day for day in range(period.days)}
        cells = period.assignments.filter(shift__isnull=False)
        for nurse, date, shift in cells.values_list("nurse", "date", "shift"):
            rows[nurse][days[date]] = codes.shifts[shift]
        roster = {codes.nurses[nurse]: tuple(row) for nurse, row in rows.items()}
        setting = loads(period.kept, only=KINDS_READ) if period.kept else setting_of(period)
        yield replace(setting, roster=roster, locks={})


def setting_of(period: models.Period) -> Problem:
    """The ward as it is now, on the period's days and with its requests."""
    rules = _ward_rules(period.ward) + _requests(period)
    return _setting(period.ward, Span(period.start, period.days), rules)


def staffing_of(period: models.Period) -> Problem:
    """The ward as it is now, on the period's days, with no rules but those of cover."""
    cover = period.ward.rules.filter(enabled=True, kind=Cover.kind)
    return _setting(period.ward, Span(period.start, period.days), _placed(cover))


def shifts_alone(period: models.Period) -> Problem:
    """The ward's shifts as they are now, which is enough to tell the kinds of request apart."""
    return Problem(start=period.start, days=period.days, shifts=_shifts(period.ward), nurses=())


def ward_problem(ward: models.Ward) -> Problem:
    """The ward as it is now, on the days of its latest period or else of its first to come."""
    last = ward.periods.defer("kept").last()
    span = Span(last.start, last.days) if last else span_after(ward, None)
    return _setting(ward, span, _ward_rules(ward))


def _setting(ward: models.Ward, span: Span, rules: list[tuple[int, Rule]]) -> Problem:
    end = span.start + (span.days - 1) * _DAY
    placed = sorted(rules, key=lambda entry: entry[0])
    return Problem(
        name=ward.name,
        start=span.start,
        days=span.days,
        shifts=_shifts(ward),
        groups=tuple(Group(id=g.code, name=g.name, team=g.team) for g in ward.groups.all()),
        nurses=tuple(_nurses(ward)),
        holidays=tuple(sorted(holidays_of(ward, span.start - HISTORY, end + HISTORY))),
        rules=tuple(rule for _, rule in placed),
    )


def _shifts(ward: models.Ward) -> tuple[Shift, ...]:
    rows = list(ward.shifts.all())
    codes: dict[int | None, str] = {row.pk: row.code for row in rows}
    return tuple(
        Shift(
            id=row.code,
            symbol=row.symbol,
            name=row.name,
            colour=row.colour,
            kind=ShiftKind(row.kind),
            start=row.start,
            end=row.end,
            paid_minutes=row.paid_minutes,
            night=row.night,
            duty_of=codes.get(row.duty_of_id),
            continues=codes.get(row.continues_id),
            halves=(codes[row.first_half_id], codes[row.second_half_id])
            if row.first_half_id
            else None,
        )
        for row in rows
    )


def _nurses(ward: models.Ward) -> list[Nurse]:
    groups = defaultdict(list)
    memberships = models.Membership.objects.filter(nurse__ward=ward)
    for nurse, group, since, until in memberships.values_list(
        "nurse_id", "group__code", "since", "until"
    ):
        groups[nurse].append(Membership(group, since, until))
    return [
        Nurse(
            id=row.code,
            name=row.name,
            groups=tuple(groups[row.pk]),
            contract=row.contract,
            joins=row.joins,
            leaves=row.leaves,
        )
        for row in ward.nurses.all()
    ]


def _with_history(
    problem: Problem, period: models.Period, decided: list[_Decided]
) -> tuple[Nurse, ...]:
    """Each day before the period is what a stored roster says, or else what a file said.

    A day on a shift that has since been removed is not known.
    """
    since = period.start - HISTORY
    known: dict[str, dict[int, str | None]] = defaultdict(dict)  # By days before the period.
    runs: dict[str, tuple[CarriedRun, ...]] = {}
    shifts: dict[str | None, str] = {shift.id: shift.id for shift in problem.shifts}
    sets = {*shifts, ANY_WORK, ANY_NIGHT}
    carryovers = models.Carryover.objects.filter(
        period__ward=period.ward, period__start__range=(since, period.start)
    ).order_by("period__start")
    for nurse, start, history, stated in carryovers.values_list(
        "nurse__code", "period__start", "history", "runs"
    ):
        known[nurse].update(enumerate(reversed(history), (period.start - start).days + 1))
        if stated is not None and start == period.start:
            carried = (
                CarriedRun(ShiftSet(tuple(run["ids"]), run["but"]), run["days"]) for run in stated
            )
            runs[nurse] = tuple(run for run in carried if sets.issuperset(run.shifts.ids))
    for nurse, day, shift, _ in decided:
        if day < 0:
            known[nurse][-day] = shift
        if day == -1:
            runs.pop(nurse, None)
    return tuple(
        replace(
            nurse,
            history=tuple(
                shifts.get(known[nurse.id].get(ago))
                for ago in range(max(known[nurse.id], default=0), 0, -1)
            ),
            runs=runs.get(nurse.id),
        )
        for nurse in problem.nurses
    )


class _Codes(NamedTuple):
    """By primary key, in the ward's order. Joining them to every cell would be slower."""

    nurses: dict[int, str]
    shifts: dict[int | None, str]


def _codes(ward: models.Ward) -> _Codes:
    return _Codes(
        dict(models.Nurse.with_removed.filter(ward=ward).values_list("pk", "code")),
        dict(models.ShiftType.with_removed.filter(ward=ward).values_list("pk", "code")),
    )


def _decided(period: models.Period) -> list[_Decided]:
    """The cells of the period and of the weeks before it, nurse by nurse."""
    codes = _codes(period.ward)
    cells = models.Assignment.objects.filter(
        nurse__ward=period.ward,
        date__range=(period.start - HISTORY, period.end),
        shift__isnull=False,
    )
    # Django is slow to convert thousands of booleans.
    rows = cells.values_list("nurse", "date", "shift", Cast("locked", IntegerField()))
    days = {period.start + day * _DAY: day for day in range(-HISTORY.days, period.days)}
    by_nurse: dict[int, list[_Decided]] = {pk: [] for pk in codes.nurses}
    for nurse, date, shift, locked in rows:
        by_nurse[nurse].append((codes.nurses[nurse], days[date], codes.shifts[shift], locked))
    return [cell for row in by_nurse.values() for cell in row]


def _blank_row(period: models.Period) -> list[str | None]:
    return [None] * period.days


def _cells(period: models.Period, decided: list[_Decided]) -> tuple[Roster, Roster]:
    """The roster and its locks. A nurse with no cell in one has no row in it."""
    roster: dict[str, list[str | None]] = defaultdict(partial(_blank_row, period))
    locks: dict[str, list[str | None]] = defaultdict(partial(_blank_row, period))
    for nurse, day, shift, locked in decided:
        if day >= 0:
            roster[nurse][day] = shift
            if locked:
                locks[nurse][day] = shift
    return (
        {nurse: tuple(row) for nurse, row in roster.items()},
        {nurse: tuple(row) for nurse, row in locks.items()},
    )


def _ward_rules(ward: models.Ward) -> list[tuple[int, Rule]]:
    return _placed(ward.rules.filter(enabled=True))


def _placed(rows: Iterable[models.Rule]) -> list[tuple[int, Rule]]:
    return [(row.position, row.stated()) for row in rows]


def _requests(period: models.Period) -> list[tuple[int, Rule]]:
    # Naming the ward keeps the database from reading every ward's nurses for the join.
    rows = period.requests.filter(declined=False, nurse__ward=period.ward_id).values_list(
        "position", "tier", "weight", "nurse__code", "date", "shifts", "but"
    )
    placed: list[tuple[int, Rule]] = []
    for position, tier, weight, nurse, date, ids, but in rows:
        shifts = ShiftSet(tuple(ids), but)
        request = Request(tier=Tier(tier), weight=weight, nurse=nurse, date=date, shifts=shifts)
        placed.append((position, request))
    return placed
