"""A period's requests as the pages show them: gathered into entries, and counted by day."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from django.utils.translation import pgettext

from roster.grid.calendar import Day, days
from roster.grid.palette import looks
from roster.grid.tally import cover_needs
from roster.models import Request
from roster.models.requests import Decision
from roster.wishes import AWAY, Kind, kind_of, label_of
from solver import words
from solver.frame import Frame
from solver.problem import Problem
from solver.rules import Cover
from solver.selectors import ANY_NIGHT, EVERYONE, ShiftSet


class Terms(NamedTuple):
    nurse: str
    wanted: ShiftSet
    important: bool = False
    note: str = ""
    standing: bool = False
    decision: Decision | None = None
    """None for leave or a seminar that is written straight into the roster."""


@dataclass(frozen=True)
class Entry:
    """What one nurse asks for alike, on one day or several."""

    terms: Terms
    name: str
    label: str
    is_away: bool
    dates: list[dt.date]
    requests: list[Request]

    @property
    def ids(self) -> list[int]:
        return [request.pk for request in self.requests]

    @property
    def days(self) -> list[str]:
        return [date.isoformat() for date in self.dates]

    @property
    def when(self) -> list[tuple[str, str]]:
        return [(date.isoformat(), words.date(date)) for date in self.dates]

    def on(self, date: dt.date) -> "Entry":
        return replace(self, dates=[date], requests=[r for r in self.requests if r.date == date])


def entries(requests: Iterable[Request], problem: Problem) -> list[Entry]:
    """With the locked leave and seminars of `problem`, if it has cells. Nurse by nurse."""
    found: dict[Terms, list[tuple[dt.date, Request | None]]] = defaultdict(list)
    asked = set()
    for row in requests:
        nurse = row.nurse.code
        terms = Terms(nurse, row.wanted, row.important, row.note, row.standing, row.decision)
        found[terms].append((row.date, row))
        asked.add((nurse, row.date, None if row.declined else row.wanted))
    for nurse, locks in problem.locks.items():
        for date, shift in zip(problem.dates, locks, strict=True):
            wanted = ShiftSet.of(shift or "")
            if shift and problem.shift(shift).is_fixed_entry and (nurse, date, wanted) not in asked:
                found[Terms(nurse, wanted)].append((date, None))
    listed = (
        Entry(
            terms=terms,
            name=problem.nurse(terms.nurse).name or terms.nurse,
            label=label_of(terms.wanted, problem),
            is_away=kind_of(terms.wanted, problem) in AWAY,
            dates=sorted({date for date, _ in rows}),
            requests=[row for _, row in rows if row],
        )
        for terms, rows in found.items()
        if terms.nurse in problem.nurse_index
    )
    return sorted(
        listed, key=lambda e: (problem.nurse_index[e.terms.nurse], e.terms.standing, e.dates)
    )


def entry_on(dates: list[dt.date], hers: Iterable[Entry]) -> Entry | None:
    """The one of a nurse's entries that has these days, cut down to them if they are one day."""
    for entry in hers:
        if entry.dates == dates:
            return entry
        if len(dates) == 1 and dates[0] in entry.dates:
            return entry.on(dates[0])
    return None


class CalendarDay(NamedTuple):
    day: Day
    away: int
    """How many want to be away."""
    room: int
    """How many can be."""

    @property
    def is_crowded(self) -> bool:
        return self.away > self.room

    @property
    def is_full(self) -> bool:
        return self.away >= self.room


def calendar(problem: Problem, listed: Iterable[Entry], most: int | None) -> list[CalendarDay]:
    """A day has room for those whom its cover leaves over, or for `most` if that is fewer."""
    away = defaultdict(set)
    for entry in listed:
        if entry.is_away and entry.terms.decision is not Decision.DECLINED:
            for date in entry.dates:
                away[date].add(entry.terms.nurse)
    return [
        CalendarDay(day, len(away[day.date]), spare if most is None else min(spare, most))
        for day, spare in zip(days(problem, range(problem.days)), _spare(problem), strict=True)
    ]


def symbols(listed: Iterable[Entry], problem: Problem) -> dict[dt.date, tuple[str, Entry]]:
    """For one nurse's entries: what to write in each day of her calendar."""
    written = {code: look.symbol for code, look in looks(problem).items()}
    written[ANY_NIGHT] = pgettext("symbol of any night shift", "☾")
    found: dict[dt.date, tuple[str, Entry]] = {}
    for entry in listed:
        wanted = entry.terms.wanted
        symbol = "×" * wanted.but + "".join(written.get(code, "") for code in wanted.ids)
        if kind_of(wanted, problem) is Kind.DAY_OFF:
            symbol = pgettext("in a day of her calendar", "Off")
        found |= dict.fromkeys(entry.dates, (symbol, entry))
    return found


def _spare(problem: Problem) -> list[int]:
    """Cover of shifts that overlap is counted once, so the need is never overstated."""
    for_all = tuple(r for r in problem.rules if isinstance(r, Cover) and r.who == EVERYONE)
    frame, counted = Frame(replace(problem, rules=for_all)), 0
    spare = frame.present.sum(axis=0).tolist()
    for shifts, by_who in cover_needs(frame).items():
        lows = [need.low for need in by_who[EVERYONE]]
        if any(lows) and not frame.mask(shifts) & (counted | 1):
            counted |= frame.mask(shifts)
            spare = [left - low for left, low in zip(spare, lows, strict=True)]
    return [max(0, left) for left in spare]
