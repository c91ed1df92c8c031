"""A stored period as a `solver.Problem`, in the same few queries whatever the ward's size."""

import datetime as dt
from collections import defaultdict
from dataclasses import replace

from django.db.models import QuerySet
from django.utils.translation import get_language

from roster import models
from solver.formats.ward_file import rule_from_json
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
from solver.rules import Request, Rule, Tier
from solver.selectors import ShiftSet

HISTORY = dt.timedelta(weeks=6)
"""How far back into stored rosters the rules see."""
_DAY = dt.timedelta(days=1)


def problem_of(period: models.Period) -> Problem:
    ward = period.ward
    roster, locks = _cells(period)
    return Problem(
        name=ward.name,
        start=period.start,
        days=period.days,
        shifts=_shifts(ward),
        groups=tuple(Group(id=g.code, name=g.name, team=g.team) for g in ward.groups.all()),
        nurses=_with_history(_nurses(ward), period, period.start - HISTORY),
        holidays=tuple(sorted(holidays_of(ward, period.start - HISTORY, period.end + HISTORY))),
        rules=_rules(period),
        locks=locks,
        roster=roster,
    )


def holidays_of(ward: models.Ward, first: dt.date, last: dt.date) -> dict[dt.date, str]:
    """Names by date: the country's holidays from `first` to `last`, and all the ward's own."""
    named: dict[dt.date, str] = {}
    if ward.country:
        import holidays  # Slow to import, and most commands never need it.

        public = holidays.country_holidays(
            ward.country,
            years=range(first.year, last.year + 1),
            language="ja" if get_language() == "ja" else "en_US",
        )
        named = {date: name for date, name in public.items() if first <= date <= last}
    for date, name in ward.holidays.values_list("date", "name"):
        named[date] = name or named.get(date, "")
    return named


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


def _with_history(nurses: list[Nurse], period: models.Period, since: dt.date) -> tuple[Nurse, ...]:
    """Each day before the period is what a stored roster says, or else what a file said."""
    known: dict[str, dict[int, str | None]] = defaultdict(dict)  # By days before the period.
    runs: dict[str, tuple[CarriedRun, ...]] = {}
    carryovers = models.Carryover.objects.filter(
        period__ward=period.ward, period__start__range=(since, period.start)
    ).order_by("period__start")
    for nurse, start, history, stated in carryovers.values_list(
        "nurse__code", "period__start", "history", "runs"
    ):
        known[nurse].update(enumerate(reversed(history), (period.start - start).days + 1))
        if stated is not None and start == period.start:
            runs[nurse] = tuple(
                CarriedRun(ShiftSet(tuple(run["ids"]), run["but"]), run["days"]) for run in stated
            )
    worked = models.Assignment.objects.filter(
        nurse__ward=period.ward, date__gte=since, date__lt=period.start
    )
    for nurse, date, shift, _ in _decided(worked):
        known[nurse][(period.start - date).days] = shift
        if date + _DAY == period.start:
            runs.pop(nurse, None)
    return tuple(
        replace(
            nurse,
            history=tuple(map(known[nurse.id].get, range(max(known[nurse.id], default=0), 0, -1))),
            runs=runs.get(nurse.id),
        )
        for nurse in nurses
    )


def _decided(cells: QuerySet[models.Assignment]) -> list[tuple[str, dt.date, str, bool]]:
    decided = cells.filter(shift__isnull=False).order_by("nurse__position", "nurse_id")
    return list(decided.values_list("nurse__code", "date", "shift__code", "locked"))


def _cells(period: models.Period) -> tuple[Roster, Roster]:
    """The roster and its locks. A nurse with no cell in one has no row in it."""
    roster: dict[str, list[str | None]] = defaultdict(lambda: [None] * period.days)
    locks: dict[str, list[str | None]] = defaultdict(lambda: [None] * period.days)
    for nurse, date, shift, locked in _decided(period.assignments.all()):
        day = (date - period.start).days
        roster[nurse][day] = shift
        if locked:
            locks[nurse][day] = shift
    return (
        {nurse: tuple(row) for nurse, row in roster.items()},
        {nurse: tuple(row) for nurse, row in locks.items()},
    )


def _rules(period: models.Period) -> tuple[Rule, ...]:
    placed: list[tuple[int, Rule]] = [
        (
            row.position,
            rule_from_json({**row.terms, "kind": row.kind, "tier": row.tier, "weight": row.weight}),
        )
        for row in period.ward.rules.filter(enabled=True)
    ]
    requests = period.requests.values_list(
        "position", "tier", "weight", "nurse__code", "date", "shifts", "but"
    )
    for position, tier, weight, nurse, date, ids, but in requests:
        shifts = ShiftSet(tuple(ids), but)
        request = Request(tier=Tier(tier), weight=weight, nurse=nurse, date=date, shifts=shifts)
        placed.append((position, request))
    return tuple(rule for _, rule in sorted(placed, key=lambda entry: entry[0]))
