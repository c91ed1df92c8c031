"""Storing a `solver.Problem` as a ward, and adding periods to it."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import Model
from django.utils.translation import gettext as _

from roster import models
from roster.calendars import Span, cycle_of
from roster.models.requests import next_position
from roster.models.shifts import LINKS
from roster.services import cells, standing
from roster.services.holding import hold_ward
from solver import rules
from solver.check import check_period, check_problem
from solver.errors import InputError
from solver.problem import Nurse, Problem, Shift

_Row = TypeVar("_Row", bound=Model)


@transaction.atomic
def import_ward(
    problem: Problem, *, name: str = "", heads: Iterable[models.User] = (), country: str = ""
) -> models.Period:
    """Store a new ward with one period, or raise InputError and store nothing."""
    problem = replace(problem, name=(name or problem.name).strip())
    check_problem(problem)
    if not problem.name:
        raise InputError(_("The ward needs a name."))
    cycle = cycle_of(Span(problem.start, problem.days))
    ward = _checked(models.Ward(name=problem.name, country=country, cycle=cycle))
    try:
        ward.save()
    except IntegrityError:
        raise InputError(_("There is already a ward named “%s”.") % ward.name) from None
    ward.heads.set(heads)
    _store_shifts(ward, problem.shifts)
    nurses = _store_staff(ward, problem)
    _store(models.Holiday(ward=ward, date=date) for date in sorted(set(problem.holidays)))
    period = add_period(ward, problem.start, problem.days)
    _store(
        _carryover(period, nurses[nurse.id], nurse)
        for nurse in problem.nurses
        if nurse.history or nurse.runs is not None
    )
    add_rules(period, problem.rules)
    cells.load_roster(period, problem.roster, problem.locks)
    return period


def ward_named(name: str) -> models.Ward:
    if ward := models.Ward.objects.filter(name=name.strip()).first():
        return ward
    names = ", ".join(models.Ward.objects.values_list("name", flat=True)) or "–"
    raise InputError(
        _("There is no ward named “%(name)s”. Stored wards: %(names)s")
        % {"name": name, "names": names}
    )


@transaction.atomic
def add_period(ward: models.Ward, start: dt.date, days: int) -> models.Period:
    """Open an empty period. Its history follows the rosters stored before it."""
    check_period(start, days)
    hold_ward(ward.pk)
    period = models.Period(ward=ward, start=start, days=days, opened=ward.today())
    for other in ward.periods.filter(start__lte=period.end):
        if other.end >= start:
            raise InputError(_("These days overlap the period %s.") % other)
    period.save()
    if start > ward.today():
        standing.lay_out(period)
    return period


@transaction.atomic
def add_rules(period: models.Period, added: Sequence[rules.Rule]) -> None:
    """Append requests to the period, and other rules to its ward."""
    ward = period.ward
    nurses = dict(ward.nurses.values_list("code", "pk"))
    ward_rules, requests = [], []
    for position, rule in enumerate(added, next_position(period)):
        if isinstance(rule, rules.Request):
            requests.append(
                models.Request(
                    period=period,
                    nurse_id=nurses[rule.nurse],
                    date=rule.date,
                    shifts=list(rule.shifts.ids),
                    but=rule.shifts.but,
                    position=position,
                    tier=rule.tier.value,
                    weight=rule.weight,
                )
            )
        else:
            ward_rules.append(models.Rule(ward=ward, position=position))
            ward_rules[-1].restate(rule)
    _store(ward_rules)
    _store(requests)


def _store_shifts(ward: models.Ward, shifts: Sequence[Shift]) -> None:
    rows = _store(
        models.ShiftType.like(shift, ward=ward, position=position, code=shift.id)
        for position, shift in enumerate(shifts)
    )
    by_code: dict[str | None, models.ShiftType] = {row.code: row for row in rows}
    for shift, row in zip(shifts, rows, strict=True):
        row.tie(shift, by_code)
    models.ShiftType.objects.bulk_update(rows, LINKS)


def _store_staff(ward: models.Ward, problem: Problem) -> dict[str, models.Nurse]:
    group_rows = _store(
        models.Group(ward=ward, position=position, code=group.id, name=group.name, team=group.team)
        for position, group in enumerate(problem.groups)
    )
    nurse_rows = _store(
        models.Nurse(
            ward=ward,
            position=position,
            code=nurse.id,
            name=nurse.name,
            contract=nurse.contract,
            joins=nurse.joins,
            leaves=nurse.leaves,
        )
        for position, nurse in enumerate(problem.nurses)
    )
    for nurse in problem.nurses:
        if any(held.since and held.until and held.until < held.since for held in nurse.groups):
            raise InputError(_("%s leaves a group before she joins it.") % (nurse.name or nurse.id))
    groups = {row.code: row for row in group_rows}
    nurses = {row.code: row for row in nurse_rows}
    _store(
        models.Membership(
            nurse=nurses[nurse.id], group=groups[held.group], since=held.since, until=held.until
        )
        for nurse in problem.nurses
        for held in nurse.groups
    )
    return nurses


def _carryover(period: models.Period, row: models.Nurse, nurse: Nurse) -> models.Carryover:
    runs = None
    if nurse.runs is not None:
        runs = [
            {"ids": list(run.shifts.ids), "but": run.shifts.but, "days": run.days}
            for run in nurse.runs
        ]
    return models.Carryover(period=period, nurse=row, history=list(nurse.history), runs=runs)


def _store(rows: Iterable[_Row]) -> list[_Row]:
    checked = [_checked(row) for row in rows]
    return type(checked[0])._default_manager.bulk_create(checked) if checked else []


def _checked(row: _Row) -> _Row:
    """Refuse in words, and on either database, what PostgreSQL would refuse with an error."""
    for field in row._meta.fields:
        if field.is_relation:
            continue
        value = getattr(row, field.attname)
        try:
            field.run_validators(value)
            if isinstance(value, str) and any(
                c == "\0" or "\ud800" <= c <= "\udfff" for c in value
            ):
                raise ValidationError(_("It holds a character that can't be stored."))
        except ValidationError as error:
            raise InputError(f"{field.verbose_name} {value!r:.40}: {error.messages[0]}") from None
    return row
