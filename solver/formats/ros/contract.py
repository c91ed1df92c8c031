"""The rules in a `.ros` contract."""

import datetime as dt
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from solver.errors import InputError
from solver.formats.ros.node import Node
from solver.formats.ros.setting import Setting
from solver.formats.roster_csv import OTHER_DUTY
from solver.language import _
from solver.problem import SATURDAY
from solver.rules import (
    Count,
    Forbidden,
    Gap,
    Hours,
    Occurrences,
    Pattern,
    Run,
    RunLengths,
    WardRule,
    WeekendBreaks,
    Weekends,
    WholeWeekends,
    Window,
)
from solver.selectors import DAY_OFF, EVERY_DAY, OFF, WORK, ShiftSet, When

_WEEKENDS = (
    "SaturdaySunday",
    "FridaySaturdaySunday",
    "SaturdaySundayMonday",
    "FridaySaturdaySundayMonday",
)


def contract_rules(contract: Node, setting: Setting) -> list[WardRule]:
    """The contract's rules, each for everyone."""
    reader = _ContractReader(contract, setting)
    rules: dict[WardRule, None] = {}
    for node, rule in reader.rules():
        try:
            setting.count_rule()
            rule.check()
        except InputError as error:
            node.fail(str(error))
        if rule.weight:
            rules[rule] = None
    return list(rules)


class _ContractReader:
    def __init__(self, contract: Node, setting: Setting) -> None:
        self._contract, self._setting = contract, setting
        definition = contract.first("WeekendDefinition")
        weekend = definition.choice(_WEEKENDS) if definition else _WEEKENDS[0]
        self._friday, self._monday = "Friday" in weekend, "Monday" in weekend

    def rules(self) -> Iterator[tuple[Node, WardRule]]:
        contract, setting = self._contract, self._setting
        # Bank holidays themselves are refused, so the rule about them can't cost anything.
        contract.skip("Label", "Description", "StandardPerformance", "MaxWorkingBankHolidays")
        for node in contract.each("MaxShiftsPerDay"):
            node.attribute("weight")
            if node.number() != 1:
                node.fail(_("only one shift a day is supported"))
        readers = self._readers()
        for node in contract.each(*readers):
            weight = setting.weight(node)
            for rule in readers[node.tag](node):
                yield node, replace(rule, weight=weight)
        for node in contract.inside("BadPatterns", "Pattern"):
            pattern = self._pattern(node)
            weight = setting.weight(node, "BadPatterns")
            yield node, Forbidden(sequence=pattern.sequence, when=pattern.starts, weight=weight)
        for node in contract.inside("GoodPatterns", "PatternGroup"):
            weight = setting.weight(node, "GoodPatterns")
            yield node, Occurrences(patterns=self._alternatives(node), low=1, weight=weight)

    def _readers(self) -> dict[str, Callable[[Node], list[WardRule]]]:
        assignments, nights = self._setting.assignments, self._setting.nights
        # Without other duty in the file this is no closing shift at all; see `loads`.
        duty = ShiftSet.of(OTHER_DUTY)
        numbers: dict[str, Callable[[int], WardRule]] = {
            "MinNumAssignments": lambda n: Count(shifts=assignments, low=n),
            "MaxNumAssignments": lambda n: Count(shifts=assignments, high=n),
            "MinDaysOff": lambda n: Count(shifts=DAY_OFF, low=n),
            "MaxDaysOff": lambda n: Count(shifts=DAY_OFF, high=n),
            "MinConsecutiveWorkingDays": lambda n: Run(shifts=WORK, shortest=n),
            "MaxConsecutiveWorkingDays": lambda n: Run(shifts=WORK, longest=n),
            "MinConsecutiveFreeDays": lambda n: Run(shifts=DAY_OFF, shortest=n),
            "MaxConsecutiveFreeDays": lambda n: Run(shifts=DAY_OFF, longest=n, closing=duty),
            "MaxWorkingDaysPerWeek": lambda n: Window(shifts=WORK, length=7, blocks=True, high=n),
            "MaxWeekendsOff": lambda n: WeekendBreaks(
                high=n, holidays=False, not_after=nights if nights.ids else None
            ),
            "MaxWorkingWeekends": lambda n: Weekends(high=n),
            "MaxConsecutiveWorkingWeekends": lambda n: Weekends(high=n, length=n + 1),
            "MaxWorkingWeekendsInFourWeeks": lambda n: Weekends(high=n, length=4, overhang=True),
        }
        by_shift: dict[str, Callable[[ShiftSet, int], WardRule]] = {
            "MinShiftTypes": lambda shift, n: Count(shifts=shift, low=n),
            "MaxShiftTypes": lambda shift, n: Count(shifts=shift, high=n),
            "MinConsecutiveShiftTypes": lambda shift, n: Run(shifts=shift, shortest=n),
            "MaxConsecutiveShiftTypes": lambda shift, n: Run(shifts=shift, longest=n),
            "MinDaysBetweenShiftSeries": lambda shift, n: Gap(shifts=shift, shortest=n),
            "MaxDaysBetweenShiftSeries": lambda shift, n: Gap(shifts=shift, longest=n),
        }
        return {
            **{tag: partial(self._from_number, make) for tag, make in numbers.items()},
            **{tag: partial(self._by_shift, make) for tag, make in by_shift.items()},
            "MaxHoursWorked": self._hours,
            "MaxShiftTypesPerWeek": self._shifts_per_week,
            "MaxAssignmentsForDayOfWeek": self._weekday_counts,
            "ValidNumConsecutiveShiftTypes": self._run_lengths,
            "ValidShiftTypeSuccessions": self._successions,
            "CompleteWeekends": lambda _node: [
                WholeWeekends(friday=self._friday, monday=self._monday)
            ],
            "NoNightShiftBeforeFreeWeekend": self._night_before_weekend,
        }

    def _from_number(self, make: Callable[[int], WardRule], node: Node) -> list[WardRule]:
        return [make(node.number())]

    def _by_shift(self, make: Callable[[ShiftSet, int], WardRule], node: Node) -> list[WardRule]:
        entries = node.each(node.tag.replace("ShiftSeries", "Shifts").replace("Types", "Type"))
        return [
            make(self._setting.shift(e.one("ShiftType")), e.one("Value").number()) for e in entries
        ]

    def _hours(self, node: Node) -> list[WardRule]:
        node.attribute("threshold")
        return [Hours(high=node.decimal())]

    def _shifts_per_week(self, node: Node) -> list[WardRule]:
        rules: list[WardRule] = []
        for entry in node.each("MaxShiftTypePerWeek"):
            shifts, high = self._setting.shift(entry.one("ShiftType")), entry.one("Value").number()
            first_day = 7 * (entry.one("Week").number() - 1)
            if 0 <= first_day < self._setting.days and high < 7:
                since = self._setting.start + dt.timedelta(days=first_day)
                week = When(since=since, until=since + dt.timedelta(days=6))
                rules.append(Count(shifts=shifts, high=high, when=week))
        return rules

    def _weekday_counts(self, node: Node) -> list[WardRule]:
        return [
            Count(
                shifts=self._setting.assignments,
                when=When(weekdays=(entry.one("Day").weekday(),)),
                high=entry.one("Value").number(),
            )
            for entry in node.each("MaxAssignments")
        ]

    def _run_lengths(self, node: Node) -> list[WardRule]:
        lengths: dict[str, set[int]] = {shift: set() for shift in self._setting.shifts}
        for entry in node.each("NumConsecutiveShiftType"):
            lengths[entry.one("ShiftType").choice(lengths)].add(entry.one("Value").number())
        return [
            RunLengths(shifts=ShiftSet.of(s), lengths=tuple(sorted(n))) for s, n in lengths.items()
        ]

    def _successions(self, node: Node) -> list[WardRule]:
        shifts = (OFF, *self._setting.shifts)
        listed = set()
        for entry in node.each("Succession"):
            days = entry.one("ShiftTypeID1"), entry.one("ShiftTypeID2")
            listed.add(tuple(day.choice(shifts, day.text or OFF) for day in days))
        barred = {first: tuple(s for s in shifts if (first, s) not in listed) for first in shifts}
        return [
            Forbidden(
                sequence=(ShiftSet.of(first), ShiftSet(following)),
                when=When(since=self._setting.start),
            )
            for first, following in barred.items()
            if following
        ]

    def _night_before_weekend(self, node: Node) -> list[WardRule]:
        if not self._setting.nights.ids:
            return []
        weekend = [DAY_OFF] * (2 + self._friday + self._monday)
        eve = When(weekdays=(SATURDAY - 1 - self._friday,))
        return [Forbidden(sequence=(self._setting.nights, *weekend), when=eve)]

    def _pattern(self, node: Node) -> Pattern:
        starts = EVERY_DAY
        if date := node.first("StartDate"):
            starts = When(dates=(date.date(),))
        elif weekday := node.first("StartDay"):
            starts = When(weekdays=(weekday.weekday(),))
        return Pattern(tuple(map(self._setting.step, node.each("Shift", "ShiftGroup"))), starts)

    def _alternatives(self, group: Node) -> tuple[Pattern, ...]:
        """The group's patterns, with those that differ only in date joined."""
        patterns: list[Pattern] = []
        dated: dict[tuple[ShiftSet, ...], set[dt.date]] = {}
        for node in group.each("Pattern"):
            if node.number(node.attribute("weight") or "0"):
                node.fail(_("{name} is not supported", name="weight"))
            pattern = self._pattern(node)
            if pattern.starts.dates:
                dated.setdefault(pattern.sequence, set()).update(pattern.starts.dates)
            else:
                patterns.append(pattern)
        joined = (
            Pattern(steps, When(dates=tuple(sorted(dates)))) for steps, dates in dated.items()
        )
        return (*joined, *patterns)
