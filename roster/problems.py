"""A stored period as a `solver.Problem`, in the same few queries whatever the ward's size."""

import datetime as dt
import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, NamedTuple

from roster import models, problem_rows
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
from solver.selectors import ANY_NIGHT, ANY_WORK, EVERYONE, ShiftSet

HISTORY = dt.timedelta(weeks=6)
"""How far back into stored rosters the rules see."""
_DAY = dt.timedelta(days=1)
_MOST_RULES = 5000
_Row = list[str | None]


def problem_of(period: models.Period) -> Problem:
    return with_leads(plain_problem_of(period), period, _as_worked)


def plain_problem_of(period: models.Period) -> Problem:
    """The period with its cells and history, but without earlier periods' fairness totals."""
    problem = loads(period.kept) if period.kept else setting_of(period)
    rows, locks = _decided(period)
    nurses = _with_history(problem, period, rows)
    roster = {nurse: tuple(days) for nurse, row in rows.items() if any(days := row[HISTORY.days :])}
    return replace(problem, nurses=nurses, locks=locks, roster=roster)


def _as_worked(periods: list[models.Period]) -> Iterator[Problem]:
    """Periods of one ward, with what leads are reckoned from: no locks, history or other rules."""
    if not periods:
        return
    codes = _codes(periods[0].ward)
    for period in periods:
        rows: dict[int, _Row] = defaultdict(partial(_blank_row, period.days))
        days = {date: day for day, date in enumerate(period.dates)}
        for nurse, date, shift in problem_rows.cells_in(period.pk):
            rows[nurse][days[date]] = codes.shifts[shift]
        roster = {codes.nurses[nurse]: tuple(row) for nurse, row in rows.items()}
        setting = loads(period.kept, only=KINDS_READ) if period.kept else setting_of(period)
        yield replace(setting, roster=roster, locks={})


def setting_of(period: models.Period) -> Problem:
    """The ward as it is now, on the period's days and with its requests."""
    rules = _ward_rules(period.ward) + _requests(period)
    return _setting(period.ward, Span(period.start, period.days), rules)


def staffing_of(period: models.Period) -> Problem:
    """The ward as it is now, on the period's days, with no groups and only the cover of all."""
    rules = (rule for _, rule in _placed(problem_rows.cover(period.ward_id)))
    cover = tuple(rule for rule in rules if isinstance(rule, Cover) and rule.who == EVERYONE)
    return replace(_staffed(period.ward, Span(period.start, period.days), {}), rules=cover)


def shifts_alone(period: models.Period) -> Problem:
    """The ward's shifts as they are now, which is enough to tell the kinds of request apart."""
    return Problem(start=period.start, days=period.days, shifts=_shifts(period.ward), nurses=())


def ward_problem(ward: models.Ward) -> Problem:
    """The ward as it is now, on the days of its latest period or else of its first to come."""
    last = ward.periods.defer("kept").last()
    span = Span(last.start, last.days) if last else span_after(ward, None)
    return _setting(ward, span, _ward_rules(ward))


def _setting(ward: models.Ward, span: Span, rules: list[tuple[int, Rule]]) -> Problem:
    memberships = defaultdict(list)
    for nurse, group, since, until in problem_rows.memberships(ward.pk):
        memberships[nurse].append(Membership(group, since, until))
    return replace(
        _staffed(ward, span, memberships),
        groups=tuple(
            Group(id=code, name=name, team=t) for code, name, t in problem_rows.groups(ward.pk)
        ),
        rules=tuple(rule for _, rule in sorted(rules, key=lambda entry: entry[0])),
    )


def _staffed(ward: models.Ward, span: Span, memberships: dict[int, list[Membership]]) -> Problem:
    end = span.start + (span.days - 1) * _DAY
    return Problem(
        name=ward.name,
        start=span.start,
        days=span.days,
        shifts=_shifts(ward),
        nurses=_nurses(ward, memberships),
        holidays=tuple(sorted(holidays_of(ward, span.start - HISTORY, end + HISTORY))),
    )


def _shifts(ward: models.Ward) -> tuple[Shift, ...]:
    rows = problem_rows.shifts(ward.pk)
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


def _nurses(ward: models.Ward, memberships: dict[int, list[Membership]]) -> tuple[Nurse, ...]:
    return tuple(
        Nurse(
            id=code,
            name=name,
            groups=tuple(memberships.get(pk, ())),
            contract=contract,
            joins=joins,
            leaves=leaves,
        )
        for pk, code, name, contract, joins, leaves in problem_rows.nurses(ward.pk)
    )


def _with_history(
    problem: Problem, period: models.Period, rows: dict[str, _Row]
) -> tuple[Nurse, ...]:
    """Each day before the period is what a stored roster says, or else what a file said.

    A day on a shift that has since been removed is not known.
    """
    since = period.start - HISTORY
    known: dict[str, dict[int, str | None]] = defaultdict(dict)  # By days before the period.
    runs: dict[str, tuple[CarriedRun, ...]] = {}
    shifts: dict[str | None, str] = {shift.id: shift.id for shift in problem.shifts}
    sets = {*shifts, ANY_WORK, ANY_NIGHT}
    for nurse, start, history, stated in problem_rows.carryovers(
        period.ward_id, since, period.start
    ):
        known[nurse].update(enumerate(reversed(history), (period.start - start).days + 1))
        if stated is not None and start == period.start:
            carried = (
                CarriedRun(ShiftSet(tuple(run["ids"]), run["but"]), run["days"]) for run in stated
            )
            runs[nurse] = tuple(run for run in carried if sets.issuperset(run.shifts.ids))
    for nurse, row in rows.items():
        before = enumerate(reversed(row[: HISTORY.days]), 1)
        known[nurse].update({ago: shift for ago, shift in before if shift})
        if row[HISTORY.days - 1]:
            runs.pop(nurse, None)

    def history_of(days: dict[int, str | None]) -> tuple[str | None, ...]:
        return tuple(map(shifts.get, map(days.get, range(max(days, default=0), 0, -1))))

    return tuple(
        replace(nurse, history=history_of(known[nurse.id]), runs=runs.get(nurse.id))
        for nurse in problem.nurses
    )


class _Codes(NamedTuple):
    """By primary key, in the ward's order. Joining them to every cell would be slower."""

    nurses: dict[int, str]
    shifts: dict[int | None, str]


def _codes(ward: models.Ward) -> _Codes:
    return _Codes(dict(problem_rows.nurse_codes(ward.pk)), dict(problem_rows.shift_codes(ward.pk)))


def _decided(period: models.Period) -> tuple[dict[str, _Row], Roster]:
    """Rows that begin `HISTORY` before the period, and the period's locks.

    A nurse with no cell in one has no row in it.
    """
    codes, since = _codes(period.ward), period.start - HISTORY
    days = {since + day * _DAY: day for day in range(HISTORY.days + period.days)}
    rows: dict[int, _Row] = defaultdict(partial(_blank_row, len(days)))
    locks: dict[int, _Row] = defaultdict(partial(_blank_row, period.days))
    for nurse, date, shift, locked in problem_rows.cells_between(period.ward_id, since, period.end):
        rows[nurse][days[date]] = code = codes.shifts[shift]
        if locked and date >= period.start:
            locks[nurse][days[date] - HISTORY.days] = code
    return (
        {code: rows[pk] for pk, code in codes.nurses.items() if pk in rows},
        {code: tuple(locks[pk]) for pk, code in codes.nurses.items() if pk in locks},
    )


def _blank_row(days: int) -> _Row:
    return [None] * days


def _ward_rules(ward: models.Ward) -> list[tuple[int, Rule]]:
    return _placed(problem_rows.rules(ward.pk))


def _placed(rows: list[Any]) -> list[tuple[int, Rule]]:
    return [(position, _rule(*terms)) for position, *terms in rows]


@lru_cache(_MOST_RULES)
def _rule(kind: str, tier: str, weight: int, terms: str) -> Rule:
    return models.Rule(kind=kind, tier=tier, weight=weight, terms=json.loads(terms)).stated()


def _requests(period: models.Period) -> list[tuple[int, Rule]]:
    rows = problem_rows.requests(period.ward_id, period.pk)
    return [(position, _request(*terms)) for position, *terms in rows]


@lru_cache(_MOST_RULES)
def _request(tier: str, weight: int, nurse: str, date: dt.date, ids: str, but: bool) -> Request:
    shifts = ShiftSet(tuple(json.loads(ids)), but)
    return Request(tier=Tier(tier), weight=weight, nurse=nurse, date=date, shifts=shifts)
