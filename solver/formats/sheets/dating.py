"""From a row of days to dates: which month it is, checked against weekdays and month ends."""

import calendar
import datetime as dt
import re
from collections import Counter
from collections.abc import Iterable
from itertools import accumulate, pairwise

from solver.formats.sheets.headers import SHORTEST_MONTH
from solver.formats.sheets.marks import YEARS, Mark
from solver.formats.sheets.reading import Question
from solver.formats.sheets.titles import Mentions, Month
from solver.language import _

Dates = tuple[dt.date | None, ...]
"""One for each column. None is a day that the month doesn't have, left in a form."""
_MOST_SUGGESTED = 6
_MOST_SPARE = 3


def parse_month(text: str) -> Month:
    given = re.fullmatch(r"([0-9]{4})[-/]([0-9]{1,2})", text.strip())
    if not (given and int(given[1]) in YEARS and 1 <= int(given[2]) <= 12):
        raise Question("month", _("“{text}” is not a month; write it like 2027-04", text=text[:40]))
    return int(given[1]), int(given[2])


def _later(month: Month, count: int) -> Month:
    year, index = divmod(month[0] * 12 + month[1] - 1 + count, 12)
    return year, index + 1


class Dating:
    def __init__(self, marks: list[Mark], used: list[bool], said: list[Mentions]) -> None:
        """`used` says which days hold a shift. `said` is by the title, the sheet and the file."""
        self._marks, self._used, self._said = marks, used, said
        self._turns = [0, *accumulate(b.day < a.day for a, b in pairwise(marks))]
        sizes = Counter(self._turns)
        whole = [turn for turn, size in sizes.items() if size >= SHORTEST_MONTH]
        self._main = whole[0] if whole else sizes.most_common(1)[0][0]
        # A period from the 21st to the 20th is named after either of its months.
        self._namesakes = [self._main, *(() if whole else sorted(set(sizes) - {self._main}))]

    def dates(self, given: Month | None) -> Dates:
        found = self._found()
        if given is None:
            if len(found) != 1:
                raise self._question(self._doubt(found), found)
            return found[0]
        if len(found) == 1 and any(mark.year for mark in self._marks):
            # Whole dates that nothing contradicts stand.
            if given in {(date.year, date.month) for date in found[0] if date}:
                return found[0]
        elif placed := self._placings([given]):
            return placed[0]
        month = "{}-{:02}".format(*given)
        if any(mark.month for mark in self._marks):
            text = _("the sheet's dates are not those of {month}", month=month)
        elif any(mark.weekdays for mark in self._marks):
            text = _("the sheet's days and weekdays are not those of {month}", month=month)
        else:
            text = _("{month} doesn't have the days that the sheet has", month=month)
        raise self._question(text, found)

    def is_of(self, month: Month) -> bool | None:
        """Whether the sheet is about `month`. None if it doesn't say, but may be."""
        if len(found := self._found()) == 1:
            return self._name(found[0]) == month
        lone = self._said[0].lone_months or self._said[1].lone_months
        if not self._placings([month]) or (lone and month[1] not in lone):
            return False
        return True if lone else None

    def _placed(self, first: Month) -> Dates | None:
        """The dates if the first column lies in `first`, unless the sheet contradicts that."""
        dates: list[dt.date | None] = []
        for mark, turn, used in zip(self._marks, self._turns, self._used, strict=True):
            year, month = _later(first, turn)
            exists = mark.day <= calendar.monthrange(year, month)[1]
            if mark.month not in (None, month) or (used and not exists):
                return None
            dates.append(dt.date(year, month, mark.day) if exists else None)
        real = [(date, mark) for date, mark in zip(dates, self._marks, strict=True) if date]
        told = [date.weekday() in mark.weekdays for date, mark in real if mark.weekdays]
        # One or two weekdays may be mistyped. A wrong month misses far more.
        if not real or told.count(False) > len(told) // 14:
            return None
        gaps = [(b.day, (b - a).days) for (a, _a), (b, _b) in pairwise(real) if (b - a).days > 1]
        ends_early = gaps and not told and all(day == 1 for day, _days in gaps)
        return None if ends_early and not real[0][1].month else tuple(dates)

    def _placings(self, months: Iterable[Month]) -> list[Dates]:
        firsts = [_later(month, -turn) for month in sorted(months) for turn in self._namesakes]
        return list(filter(None, map(self._placed, dict.fromkeys(firsts))))

    def _found(self) -> list[Dates]:
        """Every dating that the file itself supports."""
        title, sheet, file = self._said
        for mark, turn in zip(self._marks, self._turns, strict=True):
            if mark.year and mark.month:
                dates = self._placed(_later((mark.year, mark.month), -turn))
                # Typed as "1/4" in December, a date lands in the wrong year.
                shown = {(date.year, date.month) for date in dates or () if date}
                rivals = [] if title.months & shown else self._placings(title.months)
                return [dates, *rivals] if dates else []
        if spans := self._starting(title.days):
            return spans
        stated = self._months(title) | self._months(sheet)
        if not stated and not title.lone_months | sheet.lone_months:
            if spans := self._starting(sheet.days | file.days):
                return spans
            stated = self._months(file)
        if not stated:
            stated = {(y, m.month) for m in self._marks if m.month for y in self._years(m.month)}
        found = self._placings(stated)
        # Of several months named, such as a period's two, one dating must do for all.
        agreed = [d for d in found if stated <= {(date.year, date.month) for date in d if date}]
        found = agreed if len(agreed) == 1 else found
        if len(found) > 1 and len(stated) == 1 and title.closes and self._marks[0].day > 20:
            return [dates for dates in found if self._name(dates) in stated]
        if len(found) > 1 and self._used.count(False) <= _MOST_SPARE:
            # In a full roster, the empty columns are the days that the month lacks.
            return [d for d in found if list(map(bool, d)) == self._used] or found
        return found

    def _starting(self, days: set[tuple[int, int, int]]) -> list[Dates]:
        """Datings from a title that gives the period's first or last day."""
        main = self._turns.index(self._main)
        firsts = {
            _later((year, month), -self._turns[end])
            for year, month, day in days
            for end in (0, main, -1)
            if day == self._marks[end].day and 1 <= month <= 12
        }
        found = list(filter(None, map(self._placed, sorted(firsts))))
        named = self._said[0].months
        return [d for d in found if not named or named & {(x.year, x.month) for x in d if x}]

    def _months(self, said: Mentions) -> set[Month]:
        if said.months:
            return said.months
        return {(year, month) for month in said.lone_months for year in self._years(month)}

    def _years(self, month: int) -> set[int]:
        return next(filter(None, (said.years_of(month) for said in self._said)), set())

    def _name(self, dates: Dates) -> Month:
        turns = zip(dates, self._turns, strict=True)
        real = [(turn != self._main, date) for date, turn in turns if date]
        return min(real)[1].year, min(real)[1].month

    def _doubt(self, found: list[Dates]) -> str:
        if found:
            return _("the sheet could be of more than one month; which is it?")
        if any(mark.year for mark in self._marks) or any(map(self._months, self._said[:2])):
            return _("the month that the sheet names doesn't fit its days; which month is it?")
        return _("the year and month were not found in the sheet; which month is it?")

    def _question(self, text: str, found: list[Dates]) -> Question:
        """Suggests the nearest months that fit, if the sheet has anything to fit."""
        today = dt.date.today()
        lone = set().union(*(said.lone_months for said in self._said))
        found = sorted(found, key=self._name)
        if not found and (lone or any(mark.weekdays or mark.month for mark in self._marks)):
            near = [_later((today.year, today.month), n) for n in sorted(range(-72, 25), key=abs)]
            found = list(filter(None, (self._placed(_later(month, -self._main)) for month in near)))
            found.sort(key=lambda dates: self._name(dates)[1] not in lone)
        choices = []
        for dates in found[:_MOST_SUGGESTED]:
            real = [date for date in dates if date]
            choices.append(("{}-{:02}".format(*self._name(dates)), f"{real[0]} – {real[-1]}"))
        return Question("month", text, choices)
