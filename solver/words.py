"""The phrases that rules build their sentences from, in the current language.

Languages need different pieces, so a message may be given values that its English doesn't use.
"""

import datetime as dt
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import groupby

from babel.dates import format_date, get_day_names

from solver import language
from solver.language import _, ngettext
from solver.problem import Problem, ShiftKind
from solver.selectors import (
    ANY_NIGHT,
    ANY_WORK,
    ANYTHING,
    DAY_OFF,
    EVERY_DAY,
    FREE,
    NIGHTS,
    OFF,
    WORK,
    DayKind,
    ShiftSet,
    When,
    Who,
)

Unit = Callable[[float], str]
"""Puts a number with what it counts, such as `days`."""

_LONGEST_LIST = 5


def number(value: float) -> str:
    return f"{round(value, 2):g}"


def days(count: float) -> str:
    return ngettext("{count} day", "{count} days", count)


def hours(count: float) -> str:
    return ngettext("{count} hour", "{count} hours", count)


def people(count: float) -> str:
    return ngettext("{count} person", "{count} people", count)


def times(count: float) -> str:
    return ngettext("once", "{count} times", count)


def duration(in_hours: float) -> str:
    """Clock time, as hours and minutes."""
    whole, minutes = divmod(round(in_hours * 60), 60)
    if not minutes:
        return hours(whole)
    odd = ngettext("{count} minute", "{count} minutes", minutes)
    return _("{hours} {minutes}", hours=hours(whole), minutes=odd) if whole else odd


class _Range(float):
    """Stands where a number does, and reads "3 to 5". It is always plural."""

    text: str

    def __format__(self, spec: str) -> str:
        return self.text


def _range(low: float, high: float) -> float:
    both = _Range(2)
    both.text = _("{low} to {high}", low=number(low), high=number(high))
    return both


def between(low: float, high: float, unit: Unit) -> str:
    """What was counted, from the least to the most."""
    return unit(low if low == high else _range(low, high))


def bounds(low: float | None, high: float | None, unit: Unit) -> str:
    if high is None:
        return _("at least {amount}", amount=unit(low or 0))
    if low == high or high == 0:
        return _("exactly {amount}", amount=unit(high))
    return unit(_range(low, high)) if low else _("at most {amount}", amount=unit(high))


def capitalised(sentence: str) -> str:
    return sentence[:1].upper() + sentence[1:]


def _shortened(items: Iterable[str], the_rest: Unit) -> list[str]:
    listed, shown = list(items), _LONGEST_LIST - 1
    if len(listed) > _LONGEST_LIST:
        listed[shown:] = [the_rest(len(listed) - shown)]
    return listed


def _listed(items: Iterable[str], join_last: Callable[[str, str], str]) -> str:
    listed = _shortened(items, lambda count: _("{count} more", count=count))
    if len(listed) < 2:
        return "".join(listed)
    return join_last(_(", ").join(listed[:-1]), listed[-1])


def all_of(items: Iterable[str]) -> str:
    return _listed(items, lambda some, last: _("{some} and {last}", some=some, last=last))


def any_of(items: Iterable[str]) -> str:
    return _listed(items, lambda some, last: _("{some} or {last}", some=some, last=last))


def date(day: dt.date) -> str:
    return _formatted(day, _("EEE d MMM"), language.current())


@lru_cache(maxsize=4096)
def _formatted(day: dt.date, pattern: str, locale: str) -> str:
    return format_date(day, pattern, locale=locale)


def dates(first: dt.date, last: dt.date) -> str:
    if first == last:
        return date(first)
    return _("{first} – {last}", first=date(first), last=date(last))


def weekday(index: int) -> str:
    return str(get_day_names(locale=language.current())[index])


def _stretches(numbers: Iterable[int]) -> list[list[int]]:
    """The numbers in order, with successive ones together."""
    ranked = enumerate(sorted(set(numbers)))
    return [[n for _rank, n in run] for _key, run in groupby(ranked, lambda at: at[1] - at[0])]


def _bare_days(count: float) -> str:
    return _("{bare}", bare=f"{count:g}", days=days(count))


def lengths(listed: Iterable[int]) -> str:
    """Numbers of days to choose from."""
    counts: list[float] = []
    for run in _stretches(listed):
        counts += [_range(run[0], run[-1])] if len(run) > 2 else run
    return any_of([*map(_bare_days, counts[:-1]), days(counts[-1])])


def _weekdays(indices: Iterable[int]) -> list[str]:
    phrases = []
    for run in _stretches(indices):
        if len(run) > 2:
            phrases.append(_("{low} to {high}", low=weekday(run[0]), high=weekday(run[-1])))
        else:
            phrases += [_("{weekday}s", weekday=weekday(index)) for index in run]
    return phrases


def _dates(listed: Iterable[dt.date]) -> list[str]:
    runs = _stretches(day.toordinal() for day in listed)
    return [dates(dt.date.fromordinal(run[0]), dt.date.fromordinal(run[-1])) for run in runs]


def when(chosen: When) -> str:
    """The days as a phrase; empty for every day."""
    if chosen == EVERY_DAY:
        return ""
    kinds = {
        DayKind.WORKDAY: _("weekdays"),
        DayKind.HOLIDAY: _("weekends and holidays"),
        DayKind.PUBLIC_HOLIDAY: _("public holidays"),
        DayKind.EVE: _("the day before a weekend or holiday"),
    }
    halves = {1: _("the first half of the period"), 2: _("the second half of the period")}
    listed = [*map(kinds.__getitem__, chosen.kinds), *_weekdays(chosen.weekdays)]
    parts = [all_of([*listed, *_dates(chosen.dates)]), halves.get(chosen.half or 0, "")]
    if chosen.since and chosen.until:
        parts.append(dates(chosen.since, chosen.until))
    elif chosen.since:
        parts.append(_("from {date}", date=date(chosen.since)))
    elif chosen.until:
        parts.append(_("until {date}", date=date(chosen.until)))
    if chosen.skip:
        parts.append(_("except {dates}", dates=all_of(_dates(chosen.skip))))
    return _("; ").join(filter(None, parts))


def _quoted(steps: Sequence[str]) -> str:
    """Quotation marks show where a sequence ends and the sentence goes on."""
    joined = _(" → ").join(steps)
    return _("“{sequence}”", sequence=joined) if len(steps) > 1 else joined


class Names:
    """What one problem's nurses, groups and shifts are called."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._groups = {group.id: group.name or group.id for group in problem.groups}
        self._worked = {shift.id for shift in problem.shifts if shift.kind is ShiftKind.WORK}

    def nurse(self, nurse_id: str | None) -> str:
        if not nurse_id:
            return _("the ward")
        name = self._problem.nurse(nurse_id).name or nurse_id
        return _("Nurse {number}", number=name) if name.isdigit() else name

    def shift(self, shift_id: str) -> str:
        if shift_id in (ANY_WORK, ANY_NIGHT):
            return _("work") if shift_id == ANY_WORK else _("night duty")
        shift = self._problem.shift(shift_id)
        return shift.name or (_("Day off") if shift_id == OFF else shift.symbol or shift_id)

    def shifts(self, shifts: ShiftSet) -> str:
        if shifts in (ANYTHING, FREE):
            return _("anything") if shifts == ANYTHING else _("time off")
        if self._is_any_shift(shifts):
            return _("any shift")
        listed = list(map(self.shift, shifts.ids))
        values = {"either": any_of(listed), "all": all_of(listed)}
        if shifts.but:
            return _("anything but {either}", **values)
        return _("{either}", **values) if listed else _("nothing")

    def _is_any_shift(self, shifts: ShiftSet) -> bool:
        return not shifts.but and len(shifts.ids) > 2 and set(shifts.ids) == self._worked

    def sequence(self, steps: Sequence[ShiftSet]) -> str:
        """The steps between arrows. One that comes three times or more is said once."""
        phrases = []
        for step, same in groupby(steps):
            count = len(list(same))
            if step == ANYTHING:
                phrases.append(ngettext("any day", "any {count} days", count))
            elif count > 2:
                values = {"shifts": self.shifts(step), "days": days(count)}
                phrases.append(_("{shifts} for {days} in a row", **values))
            else:
                phrases += [self.shifts(step)] * count
        return _quoted(phrases)

    def row(self, shift_ids: Iterable[str | None]) -> str:
        """Cells of a roster, as a sequence."""
        return _quoted(["?" if shift is None else self.shift(shift) for shift in shift_ids])

    def tally(self, shifts: ShiftSet) -> Unit:
        """Days of `shifts` as a ward counts them: "9 days off", "8 nights"."""

        def counted(count: float) -> str:
            if shifts == DAY_OFF:
                return ngettext("{count} day off", "{count} days off", count)
            if shifts == FREE:
                return ngettext("{count} free day", "{count} free days", count)
            if shifts == WORK:
                return ngettext("{count} working day", "{count} working days", count)
            if shifts == NIGHTS:
                return ngettext("{count} night", "{count} nights", count)
            if self._is_any_shift(shifts):
                return ngettext("{count} shift", "{count} shifts", count)
            name = self.shifts(shifts)
            return ngettext("{count} day of {name}", "{count} days of {name}", count, name=name)

        return counted

    def counter(self, shifts: ShiftSet) -> Unit:
        """The bare unit of `tally`, for languages that put one after every number."""
        return days if shifts in (DAY_OFF, FREE, WORK) else times

    def who(self, who: Who) -> str:
        """All of these nurses, to open a sentence."""
        return self._narrowed(all_of(self._named(who)) or _("Everyone"), who)

    def among(self, who: Who) -> str:
        """Any of these nurses, inside a sentence."""
        return self._narrowed(any_of(self._named(who)) or _("staff"), who)

    def _named(self, who: Who) -> list[str]:
        named = [*map(self._groups.__getitem__, who.groups), *map(self.nurse, who.nurses)]
        return _shortened(named, lambda count: _("{count} others", count=count))

    def _narrowed(self, phrase: str, who: Who) -> str:
        group = self._groups.__getitem__
        if who.within:
            phrase = _("{who} in {groups}", who=phrase, groups=all_of(map(group, who.within)))
        if who.without:
            phrase = _("{who} except {groups}", who=phrase, groups=all_of(map(group, who.without)))
        return phrase
