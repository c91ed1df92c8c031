"""A roster read the way a person would: by nurse and date."""

import datetime as dt
import math
from fractions import Fraction

from solver.problem import ShiftKind
from solver.selectors import WORK, DayKind

DAY = dt.timedelta(days=1)


def stretch(first, length):
    return [first + offset * DAY for offset in range(length)]


def beyond(value, low, high, unit=1):
    """How many units, rounded up, `value` lies outside its bounds."""
    under = 0 if low is None else Fraction(low) - value
    over = 0 if high is None else value - Fraction(high)
    return math.ceil(Fraction(max(under, over, 0)) / unit)


class Sheet:
    def __init__(self, problem, roster):
        self.problem, self.roster = problem, roster
        self.nurses = problem.nurses
        self.dates = stretch(problem.start, problem.days)
        self.first, self.last = self.dates[0], self.dates[-1]
        self.shifts = {shift.id: shift for shift in problem.shifts}

    def on_ward(self, nurse, date):
        return (nurse.joins or date) <= date <= (nurse.leaves or date)

    def at(self, nurse, date):
        """Her shift, or None where it is not known."""
        offset = (date - self.first).days
        if date < self.first:
            shift = nurse.history[offset] if -offset <= len(nurse.history) else None
        elif date <= self.last and self.on_ward(nurse, date):
            shift = self.roster[nurse.id][offset]
        else:
            shift = None
        return self.shifts.get(shift)

    def _names(self, shift):
        names = {shift.id}
        if shift.kind in (ShiftKind.WORK, ShiftKind.SEMINAR):
            names.add("@work")
        if shift.night:
            names.add("@night")
        if shift.duty_of:
            names |= self._names(self.shifts[shift.duty_of]) - {"@work"}
        return names

    def _parts(self, shift, shifts):
        if shift.halves and shift.id not in shifts.ids:
            return [self.shifts[half] for half in shift.halves]
        return [shift]

    def _holds(self, part, shifts):
        return bool(self._names(part) & set(shifts.ids)) != shifts.but

    def is_in(self, shift, shifts):
        """A split day goes with its working half."""
        if shift is None:
            return False
        parts = self._parts(shift, shifts)
        working = [part for part in parts if "@work" in self._names(part)]
        return self._holds((working or parts)[0], shifts)

    def has(self, nurse, date, shifts):
        return self.is_in(self.at(nurse, date), shifts)

    def works(self, nurse, date):
        return self.has(nurse, date, WORK)

    def is_free(self, nurse, date):
        return self.at(nurse, date) is not None and not self.works(nurse, date)

    def amount(self, nurse, date, shifts):
        """How much of the day is spent on `shifts`: 0, a half or 1."""
        shift = self.at(nurse, date)
        if shift is None:
            return 0
        parts = self._parts(shift, shifts)
        return Fraction(sum(self._holds(part, shifts) for part in parts), len(parts))

    def among(self, nurse, date, who):
        groups = {
            member.group
            for member in nurse.groups
            if (member.since or date) <= date <= (member.until or date)
        }
        named = nurse.id in who.nurses or groups & set(who.groups)
        return bool(
            self.on_ward(nurse, date)
            and (named or not (who.groups or who.nurses))
            and groups >= set(who.within)
            and not groups & set(who.without)
        )

    def is_holiday(self, date):
        return date.isoweekday() in (6, 7) or date in self.problem.holidays

    def chosen(self, date, when):
        kinds = {DayKind.HOLIDAY if self.is_holiday(date) else DayKind.WORKDAY}
        if date in self.problem.holidays:
            kinds.add(DayKind.PUBLIC_HOLIDAY)
        if self.is_holiday(date + DAY) and not self.is_holiday(date):
            kinds.add(DayKind.EVE)
        named = kinds & set(when.kinds) or date.weekday() in when.weekdays or date in when.dates
        middle = len(self.dates) // 2
        halves = {1: self.dates[:middle], 2: self.dates[middle:], None: [date]}
        return bool(
            (named or not (when.kinds or when.weekdays or when.dates))
            and (when.since or date) <= date <= (when.until or date)
            and date in halves[when.half]
            and date not in when.skip
        )

    def days_of(self, rule):
        return [date for date in self.dates if self.chosen(date, rule.when)]

    def her_days(self, nurse, rule):
        return [date for date in self.days_of(rule) if self.among(nurse, date, rule.who)]

    def staff(self, date, who):
        return [nurse for nurse in self.nurses if self.among(nurse, date, who)]

    def always_among(self, nurse, who):
        return all(self.among(nurse, date, who) for date in self.dates)

    def time_unit(self, rule):
        """In minutes."""
        longest = max(shift.paid_minutes for shift in self.shifts.values())
        return max(longest, 60) if rule.tier == "hard" else 60
