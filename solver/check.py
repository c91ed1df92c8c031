"""Whether a problem makes sense, before anything is built from it."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import fields, is_dataclass

from solver.capacity import (
    LARGEST_NUMBER,
    LONGEST_NAME,
    MOST_DAYS,
    MOST_GROUPS,
    MOST_NURSES,
    MOST_RULES,
    MOST_SHIFTS,
    check_count,
)
from solver.errors import InputError, at
from solver.expansion import check_expansion
from solver.language import _
from solver.problem import MINUTES_PER_DAY, Nurse, Problem, Roster, Shift, ShiftKind
from solver.rules import Lead, Request
from solver.rules.base import require
from solver.selectors import ANY_NIGHT, ANY_WORK, OFF, ShiftSet, When, Who

FIRST_DATE, LAST_DATE = dt.date(1900, 1, 1), dt.date(2999, 12, 31)


def check_problem(problem: Problem) -> None:
    """Raise an InputError that names the first thing wrong, and where."""
    check_period(problem.start, problem.days)
    _within(_("the number of nurses"), len(problem.nurses), 1, MOST_NURSES)
    _within(_("the number of shifts"), len(problem.shifts), 1, MOST_SHIFTS)
    check_count(_("the number of groups"), len(problem.groups), MOST_GROUPS)
    check_count(_("the number of holidays"), len(problem.holidays), 2 * MOST_DAYS)
    check_rule_count(len(problem.rules))
    first = problem.shifts[0]
    require(
        first.id == OFF and first.kind is ShiftKind.OFF,
        _("the first shift must be the day off, with the id “-” and the kind “off”"),
    )
    for place, ids in (
        (_("shifts"), [shift.id for shift in problem.shifts]),
        (_("groups"), [group.id for group in problem.groups]),
        (_("nurses"), [nurse.id for nurse in problem.nurses]),
    ):
        with at(place):
            _check_ids(ids)
    for thing in (problem, *problem.shifts, *problem.groups, *problem.nurses):
        for text in (getattr(thing, field, "") for field in ("id", "name", "symbol")):
            if "\0" in text:
                raise InputError(_("{text} has a NUL character in it", text=repr(text)))
            if len(text) > LONGEST_NAME and thing is not problem:
                raise InputError(
                    _(
                        "“{text}…” is longer than {most} characters",
                        text=text[:20],
                        most=LONGEST_NAME,
                    )
                )
    references = _References(problem)
    for shift in problem.shifts:
        with at(_("shift “{id}”", id=shift.id)):
            _check_shift(shift, problem)
    for nurse in problem.nurses:
        with at(_("nurse “{id}”", id=nurse.id)):
            _check_nurse(nurse, references)
    for position, rule in enumerate(problem.rules, 1):
        try:
            _within(_("the weight"), rule.weight, 1, LARGEST_NUMBER)
            references.check(rule)
            rule.check()
        except InputError:
            with at(_("rule {number} ({kind})", number=position, kind=rule.kind)):
                raise
    for place, roster in ((_("locks"), problem.locks), (_("roster"), problem.roster)):
        with at(place):
            check_roster(problem, roster)
    check_expansion(problem)


def check_rule_count(count: int) -> None:
    if count > MOST_RULES:
        check_count(_("the number of rules and requests"), count, MOST_RULES)


def check_period(start: dt.date, days: int) -> None:
    if not FIRST_DATE <= start <= LAST_DATE:
        raise InputError(_("the period can't start on {date}", date=start))
    _within(_("the number of days"), days, 1, MOST_DAYS)


def check_roster(problem: Problem, roster: Roster) -> None:
    _known_nurses(roster, problem)
    for nurse, row in roster.items():
        with at(_("nurse “{id}”", id=nurse)):
            if len(row) != problem.days:
                raise InputError(
                    _(
                        "{count} days are given for a period of {days}",
                        count=len(row),
                        days=problem.days,
                    )
                )
            _known_shifts(row, problem.shift_index)


def _within(what: str, value: float, least: int, most: int) -> None:
    if not least <= value <= most:
        raise InputError(
            _(
                "{what} is {value}, but must be from {least} to {most}",
                what=what,
                value=value,
                least=least,
                most=most,
            )
        )


def _check_ids(ids: list[str]) -> None:
    for name, count in Counter(ids).items():
        require(name.strip(), _("an id is empty"))
        if count > 1:
            raise InputError(_("the id “{id}” is used twice", id=name))


def _known_shifts(ids: Iterable[str | None], known: Collection[str]) -> None:
    for shift in ids:
        if shift is not None and shift not in known:
            raise InputError(_("there is no shift “{id}”", id=shift))


def _known_nurses(ids: Iterable[str], problem: Problem) -> None:
    for nurse in ids:
        if nurse not in problem.nurse_index:
            raise InputError(_("there is no nurse “{id}”", id=nurse))


def _check_shift(shift: Shift, problem: Problem) -> None:
    require(not shift.id.startswith("@"), _("a shift's id can't start with @"))
    require(
        shift.id == OFF or shift.kind is not ShiftKind.OFF, _("there is only one regular day off")
    )
    require(re.fullmatch("(#[0-9a-fA-F]{6})?", shift.colour), _("a colour is written as #rrggbb"))
    _within(_("the paid time in minutes"), shift.paid_minutes, 0, 2 * MINUTES_PER_DAY)
    require(
        (shift.start is None) == (shift.end is None),
        _("it needs both a start and an end, or neither"),
    )
    if shift.start is not None and shift.end is not None:
        _within(_("the start in minutes"), shift.start, 0, 2 * MINUTES_PER_DAY)
        _within(_("the end in minutes"), shift.end, shift.start, 3 * MINUTES_PER_DAY)
    parts = [part for part in (shift.duty_of, *(shift.halves or ())) if part is not None]
    _known_shifts([*parts, shift.continues], problem.shift_index)
    for part in map(problem.shift, parts):
        if part.halves or (part.duty_of and part.id == shift.duty_of):
            raise InputError(_("“{id}” is itself a duty or a split day", id=part.id))


def _check_nurse(nurse: Nurse, references: "_References") -> None:
    _within(_("the contract in percent"), nurse.contract, 1, 200)
    _within(_("the number of days of history"), len(nurse.history), 0, MOST_DAYS)
    if nurse.joins and nurse.leaves:
        require(nurse.joins <= nurse.leaves, _("she leaves before she joins"))
    _known_shifts(nurse.history, references.problem.shift_index)
    references.known_groups(membership.group for membership in nurse.groups)
    for run in nurse.runs or ():
        _within(_("a carried run"), run.days, 0, LARGEST_NUMBER)
        references.check(run.shifts)


class _References:
    """Walks a rule of any kind, to find names that don't exist and numbers out of range."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._shifts = {*problem.shift_index, ANY_WORK, ANY_NIGHT}
        self._groups = {group.id for group in problem.groups}

    def known_groups(self, ids: Iterable[str]) -> None:
        for group in ids:
            if group not in self._groups:
                raise InputError(_("there is no group “{id}”", id=group))

    def check(self, value: object) -> None:
        match value:
            case ShiftSet():
                _known_shifts(value.ids, self._shifts)
                if not value.ids and not value.but:
                    raise InputError(_("no shift is chosen"))
            case Who():
                _known_nurses(value.nurses, self.problem)
                self.known_groups(value.groups + value.within + value.without)
            case When():
                for weekday in value.weekdays:
                    _within(_("a weekday"), weekday, 0, 6)
            case Request():
                _known_nurses([value.nurse], self.problem)
                self.check(value.shifts)
                if not 0 <= self.problem.day(value.date) < self.problem.days:
                    raise InputError(_("{date} is outside the period", date=value.date))
            case Lead():
                _known_nurses([value.nurse], self.problem)
                self.check(value.amount)
            case int() | float():
                _within(_("a number"), value, -LARGEST_NUMBER, LARGEST_NUMBER)
            case tuple():
                for item in value:
                    self.check(item)
            case _ if is_dataclass(value):
                for field in fields(value):
                    self.check(getattr(value, field.name))
