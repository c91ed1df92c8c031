"""The text format of Curtois and Qu's shift scheduling benchmarks."""

import datetime as dt
import re
from collections.abc import Callable, Collection
from dataclasses import replace

from solver.capacity import (
    LARGEST_NUMBER,
    MOST_ENTRIES,
    MOST_NURSES,
    MOST_SHIFTS,
    MOST_VALUES,
    check_count,
)
from solver.check import check_period, check_rule_count
from solver.errors import InputError, at
from solver.language import _
from solver.problem import PLAIN_DAY_OFF, Nurse, Problem, Shift
from solver.rules import Count, Cover, Forbidden, Hours, Request, Rule, Run, Tier, Weekends
from solver.selectors import DAY_OFF, WORK, ShiftSet, When, Who

FIRST_MONDAY = dt.date(2024, 1, 1)
"""The format has no dates, only a first day that is a Monday."""
_NEEDED = ("HORIZON", "SHIFTS", "STAFF")

_Line = tuple[int, list[str]]


def loads(text: str, name: str) -> Problem:
    check_count(_("the number of lines"), text.count("\n"), MOST_ENTRIES)
    check_count(_("the number of values"), sum(map(text.count, ",;\t|")), MOST_VALUES)
    sections = _sections(text)
    check_count(_("the number of shifts"), len(sections.get("SHIFTS", ())), MOST_SHIFTS)
    check_count(_("the number of nurses"), len(sections.get("STAFF", ())), MOST_NURSES)
    reader = _Reader({fields[0] for _line, fields in sections.get("SHIFTS", ())})
    handlers: dict[str, tuple[int | None, Callable[..., None]]] = {
        "HORIZON": (1, reader.horizon),
        "SHIFTS": (3, reader.shift),
        "STAFF": (8, reader.nurse),
        "DAYS_OFF": (None, reader.days_off),
        "SHIFT_ON_REQUESTS": (4, reader.wanted),
        "SHIFT_OFF_REQUESTS": (4, reader.unwanted),
        "COVER": (5, reader.cover),
    }
    for section in sections.keys() - handlers.keys():
        raise InputError(_("{name} is not supported", name=f"SECTION_{section}"))
    for section, (width, handle) in handlers.items():
        if section not in sections or (section in _NEEDED and not sections[section]):
            if section in (*_NEEDED, "COVER"):
                raise InputError(_("{name} is missing", name=f"SECTION_{section}"))
            continue
        for line, fields in sections[section]:
            try:
                handle(*_padded(fields, width, optional=section == "SHIFTS"))
            except InputError:
                with at(_("line {line}", line=line)):
                    raise
    return reader.problem(name)


def _sections(text: str) -> dict[str, list[_Line]]:
    sections: dict[str, list[_Line]] = {}
    lines = None
    for number, line in enumerate(text.split("\n"), 1):
        fields = [field.strip().strip('"') for field in re.split("[,;\t]", line.strip())]
        while fields and not fields[-1]:
            fields.pop()
        if not fields or fields[0].startswith("#"):
            continue
        if fields[0].upper().startswith("SECTION_"):
            lines = sections.setdefault(fields[0].upper().removeprefix("SECTION_"), [])
        elif lines is not None:
            lines.append((number, fields))
    return sections


def _padded(fields: list[str], width: int | None, *, optional: bool) -> list[str]:
    if width is None or len(fields) == width:
        return fields
    if optional and len(fields) == width - 1:
        return [*fields, ""]
    raise InputError(
        _("{count} values are given where {needed} are needed", count=len(fields), needed=width)
    )


def whole_number(text: str) -> int:
    number = int(text) if re.fullmatch(r"[+-]?\d{1,9}", text) else -1
    if not 0 <= number <= LARGEST_NUMBER:
        raise InputError(
            _("“{text}” is not a whole number from 0 to {most}", text=text, most=LARGEST_NUMBER)
        )
    return number


def _by_shift(text: str) -> list[str]:
    entries = [entry.strip() for entry in text.split("|") if entry.strip()]
    check_count(_("the number of shifts"), len(entries), MOST_SHIFTS)
    return entries


class _Reader:
    def __init__(self, shift_ids: Collection[str]) -> None:
        self._shift_ids = shift_ids
        self._days = 0
        self._shifts: list[Shift] = []
        self._nurses: dict[str, Nurse] = {}
        # Rules are grouped as they are read: a large file would give tens of thousands to merge.
        self._successions: dict[tuple[str, ...], list[str]] = {}
        self._personal: dict[Count | Hours | Run | Weekends, list[str]] = {}
        self._requests: list[Rule] = []
        self._cover: dict[tuple[str, bool, int, int], list[dt.date]] = {}
        self._covered: set[tuple[str, dt.date]] = set()

    def _shift(self, shift: str) -> str:
        if shift not in self._shift_ids:
            raise InputError(_("there is no shift “{id}”", id=shift))
        return shift

    def _date(self, day: str) -> dt.date:
        if whole_number(day) >= self._days:
            raise InputError(_("day {day} is outside the period", day=day))
        return FIRST_MONDAY + dt.timedelta(days=int(day))

    def _request(self, nurse: str, day: str, shifts: ShiftSet, tier: Tier, weight: int) -> None:
        if nurse not in self._nurses:
            raise InputError(_("there is no nurse “{id}”", id=nurse))
        date = self._date(day)
        if weight:
            check_rule_count(len(self._requests) + 1)
            self._requests.append(
                Request(nurse=nurse, date=date, shifts=shifts, tier=tier, weight=weight)
            )

    def horizon(self, days: str) -> None:
        self._days = whole_number(days)
        check_period(FIRST_MONDAY, self._days)

    def shift(self, shift: str, minutes: str, not_next: str) -> None:
        self._shifts.append(Shift(id=shift, paid_minutes=whole_number(minutes)))
        if barred := tuple(map(self._shift, _by_shift(not_next))):
            self._successions.setdefault(barred, []).append(shift)

    def nurse(self, nurse: str, most_of_each: str, *numbers: str) -> None:
        if nurse in self._nurses:
            raise InputError(_("the id “{id}” is used twice", id=nurse))
        self._nurses[nurse] = Nurse(id=nurse)
        most, least, longest, shortest, shortest_rest, weekends = map(whole_number, numbers)
        rules: list[Count | Hours | Run | Weekends] = [
            Hours(low=least / 60, high=most / 60),
            Run(shifts=WORK, shortest=shortest, longest=longest),
            Run(shifts=DAY_OFF, shortest=shortest_rest),
            Weekends(high=weekends),
        ]
        for entry in _by_shift(most_of_each):
            shift, _equals, count = map(str.strip, entry.partition("="))
            shifts = ShiftSet.of(self._shift(shift))
            if whole_number(count) < self._days:
                rules.append(Count(shifts=shifts, high=int(count)))
        for rule in rules:
            rule.check()
            self._personal.setdefault(rule, []).append(nurse)

    def days_off(self, nurse: str, *days: str) -> None:
        for day in days:
            self._request(nurse, day, DAY_OFF, Tier.HARD, 1)

    def wanted(self, nurse: str, day: str, shift: str, weight: str) -> None:
        self._request(nurse, day, ShiftSet.of(self._shift(shift)), Tier.SOFT, whole_number(weight))

    def unwanted(self, nurse: str, day: str, shift: str, weight: str) -> None:
        others = ShiftSet((self._shift(shift),), but=True)
        self._request(nurse, day, others, Tier.SOFT, whole_number(weight))

    def cover(self, day: str, shift: str, need: str, under: str, over: str) -> None:
        date, count = self._date(day), whole_number(need)
        if (self._shift(shift), date) in self._covered:
            raise InputError(_("“{key}” is given twice", key=f"{day},{shift}"))
        self._covered.add((shift, date))
        for is_low, weight in ((True, whole_number(under)), (False, whole_number(over))):
            if weight and (count or not is_low):
                self._cover.setdefault((shift, is_low, count, weight), []).append(date)

    def problem(self, name: str) -> Problem:
        rules: list[Rule] = [
            Cover(
                shifts=ShiftSet.of(shift),
                when=When(dates=tuple(dates)),
                low=count if is_low else None,
                high=None if is_low else count,
                weight=weight,
            )
            for (shift, is_low, count, weight), dates in sorted(self._cover.items())
        ]
        rules += [
            Forbidden(sequence=(ShiftSet(tuple(first)), ShiftSet(barred)), tier=Tier.HARD)
            for barred, first in self._successions.items()
        ]
        rules += [
            replace(rule, who=Who(nurses=tuple(nurses)), tier=Tier.HARD)
            for rule, nurses in self._personal.items()
        ]
        return Problem(
            name=name,
            start=FIRST_MONDAY,
            days=self._days,
            shifts=(PLAIN_DAY_OFF, *self._shifts),
            nurses=tuple(self._nurses.values()),
            rules=(*rules, *self._requests),
        )
