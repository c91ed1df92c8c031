"""The phrases that rules build their sentences from, in the current language."""

import datetime as dt
from collections.abc import Iterable, Sequence

from babel.dates import format_skeleton, get_day_names
from babel.lists import format_list

from solver import language
from solver.language import _, ngettext
from solver.problem import Problem
from solver.selectors import (
    ANY_NIGHT,
    ANY_WORK,
    ANYTHING,
    FREE,
    OFF,
    DayKind,
    ShiftSet,
    When,
    Who,
)

_LONGEST_LIST = 4


def number(value: float) -> str:
    return f"{round(value, 2):g}"


def all_of(items: Iterable[str]) -> str:
    listed = list(items)
    if len(listed) > _LONGEST_LIST:
        shown = all_of(listed[: _LONGEST_LIST - 1]), len(listed) - _LONGEST_LIST + 1
        return _("{some}, and {count} more", some=shown[0], count=shown[1])
    return format_list(listed, locale=language.current())


def any_of(items: Iterable[str]) -> str:
    return format_list(list(items), "or", locale=language.current())


def days(count: float) -> str:
    return ngettext("{count} day", "{count} days", count)


def hours(count: float) -> str:
    return ngettext("{count} hour", "{count} hours", round(count, 2))


def bounds(low: float | None, high: float | None) -> str:
    if low is not None and low == high:
        return _("exactly {count}", count=number(low))
    if low and high is not None:
        return _("{low} to {high}", low=number(low), high=number(high))
    if high is not None:
        return _("at most {high}", high=number(high))
    return _("at least {low}", low=number(low or 0))


def date(day: dt.date) -> str:
    return format_skeleton("MMMEd", dt.datetime.combine(day, dt.time()), locale=language.current())


def dates(first: dt.date, last: dt.date) -> str:
    return (
        date(first) if first == last else _("{first} – {last}", first=date(first), last=date(last))
    )


def weekday(index: int) -> str:
    return str(get_day_names(locale=language.current())[index])


def when(chosen: When) -> str:
    """The days as a phrase; empty for every day."""
    kinds = {
        DayKind.WORKDAY: _("weekdays"),
        DayKind.HOLIDAY: _("weekends and holidays"),
        DayKind.PUBLIC_HOLIDAY: _("public holidays"),
        DayKind.EVE: _("the weekday before a weekend or holiday"),
    }
    recurring = [*map(kinds.__getitem__, chosen.kinds), *map(weekday, chosen.weekdays)]
    halves = {None: "", 1: _("first half of the period"), 2: _("second half of the period")}
    parts = [
        format_list(recurring, locale=language.current()),
        all_of(map(date, chosen.dates)),
        halves[chosen.half],
        _("from {date}", date=date(chosen.since)) if chosen.since else "",
        _("until {date}", date=date(chosen.until)) if chosen.until else "",
        _("except {dates}", dates=all_of(map(date, chosen.skip))) if chosen.skip else "",
    ]
    return _("; ").join(filter(None, parts))


class Names:
    """What one problem's nurses, groups and shifts are called."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._groups = {group.id: group.name or group.id for group in problem.groups}

    def nurse(self, nurse_id: str | None) -> str:
        return self._problem.nurse(nurse_id).name or nurse_id if nurse_id else _("the ward")

    def shift(self, shift_id: str) -> str:
        if shift_id in (ANY_WORK, ANY_NIGHT):
            return _("work") if shift_id == ANY_WORK else _("nights")
        shift = self._problem.shift(shift_id)
        return shift.name or (_("day off") if shift_id == OFF else shift.symbol or shift_id)

    def shifts(self, shifts: ShiftSet) -> str:
        if shifts in (ANYTHING, FREE):
            return _("anything") if shifts == ANYTHING else _("time off")
        listed = any_of(map(self.shift, shifts.ids))
        return _("anything but {shifts}", shifts=listed) if shifts.but else listed

    def sequence(self, steps: Sequence[ShiftSet]) -> str:
        return " → ".join(map(self.shifts, steps))

    def who(self, who: Who) -> str:
        group = self._groups.__getitem__
        phrase = all_of([*map(group, who.groups), *map(self.nurse, who.nurses)]) or _("All staff")
        if who.within:
            phrase = _("{who} in {groups}", who=phrase, groups=all_of(map(group, who.within)))
        if who.without:
            phrase = _("{who} except {groups}", who=phrase, groups=all_of(map(group, who.without)))
        return phrase
