"""The whole grid, laid out from a problem, a roster and its score."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from roster.grid import calendar
from roster.grid.acceptance import Accepted
from roster.grid.findings import Finder, Finding, cell_spot
from roster.grid.judge import Judge, judge_of
from roster.grid.palette import Look, looks
from roster.grid.tally import CountColumn, CoverLine, count_columns, cover_lines
from solver.frame import Frame
from solver.problem import Problem, Roster
from solver.rules import Request, Tier
from solver.score import Score
from solver.selectors import ANY_NIGHT, Who
from solver.violation import Cell

HISTORY_SHOWN = 3
_MOST_ROWS = 1000


class Wish(NamedTuple):
    symbol: str
    sentence: str


class Entry(NamedTuple):
    """One nurse's day."""

    spot: str
    look: Look | None
    present: bool
    locked: bool
    changed: bool
    wish: Wish | None


@dataclass(frozen=True)
class Row:
    index: int
    """The nurse's position in the problem."""
    nurse: str
    name: str
    groups: list[str]
    history: list[Look | None]
    entries: tuple[Entry, ...]


@dataclass(frozen=True)
class Team:
    name: str
    """Empty in a ward that has no teams."""
    rows: list[Row]


@dataclass(frozen=True)
class Layout:
    ward: str
    title: str
    looks: dict[str, Look]
    past_days: list[calendar.Day]
    days: list[calendar.Day]
    teams: list[Team]
    counts: list[CountColumn]
    cover: list[CoverLine]
    events: list[str]
    """For each day, or empty if the period has none."""
    findings: list[Finding]
    """Those that call for attention."""
    accepted: list[Finding]
    marks: dict[str, Tier]
    """The strictest tier that is violated at each marked spot."""
    undecided: int
    unsolved: bool
    """Nothing is filled in beyond what is locked."""

    @cached_property
    def broken(self) -> int:
        """How many violations of hard rules call for attention."""
        return sum(finding.tier is Tier.HARD for finding in self.findings)

    @property
    def count_looks(self) -> list[Look]:
        return [self.looks[column.shift] for column in self.counts]

    @property
    def shift_lines(self) -> int:
        """How many lines of cover are about all staff."""
        return sum(not line.group_name for line in self.cover)


def lay_out(
    problem: Problem,
    roster: Roster,
    score: Score,
    changed: Collection[Cell] = (),
    *,
    accepted: Iterable[Accepted] = (),
    events: Mapping[dt.date, str] | None = None,
) -> Layout:
    judge = judge_of(problem)
    frame = judge.frame
    grid = frame.grid(roster)
    shift_looks = looks(problem)
    counts, cover = count_columns(frame, grid), cover_lines(frame, grid, judge.cover_needs)
    found = list(map(Finder(judge, counts, cover, accepted).finding, score.violations))
    findings = [finding for finding in found if not finding.accepted]
    past = min(HISTORY_SHOWN, max((len(nurse.history) for nurse in problem.nurses), default=0))
    rows = _rows(judge, roster, problem.locks, shift_looks, past, changed)
    free = [entry for row in rows for entry in row.entries if entry.present and not entry.locked]
    undecided = sum(entry.look is None for entry in free)
    return Layout(
        ward=problem.name,
        title=calendar.period_title(problem.start, problem.days),
        looks=shift_looks,
        past_days=calendar.days(problem, range(-past, 0)),
        days=calendar.days(problem, range(problem.days)),
        teams=[Team(name, [rows[i] for i in members]) for name, members in team_members(frame)],
        counts=counts,
        cover=cover,
        events=[events.get(date, "") for date in problem.dates] if events else [],
        findings=findings,
        accepted=[finding for finding in found if finding.accepted],
        marks={spot: finding.tier for finding in reversed(findings) for spot in finding.marks},
        undecided=undecided,
        unsolved=0 < undecided == len(free),
    )


def _rows(
    judge: Judge,
    roster: Roster,
    locked: Roster,
    shift_looks: dict[str, Look],
    past: int,
    changed: Iterable[Cell],
) -> list[Row]:
    frame, problem = judge.frame, judge.frame.problem
    wishes = _wishes(judge, shift_looks)
    blank = (None,) * problem.days
    members = {group.id: frame.members(Who(groups=(group.id,))) for group in problem.groups}
    days_in = {group: days.sum(axis=1).tolist() for group, days in members.items()}
    changed_days = defaultdict(set)
    for cell in changed:
        changed_days[cell.nurse].add(problem.day(cell.date))
    rows = []
    for index, nurse in enumerate(problem.nurses):
        shifts, locks = roster.get(nurse.id, blank), locked.get(nurse.id, blank)
        entries = _entries(
            index,
            tuple(shift_looks.get(shift or "") for shift in shifts),
            tuple(frame.present[index].tolist()),
            tuple(locks),
            frozenset(changed_days[nurse.id]),
            tuple(wishes.get(nurse.id, {}).items()),
        )
        history = ((None,) * past + nurse.history)[len(nurse.history) :]
        past_looks = [shift_looks.get(shift or "") for shift in history]
        groups = [group for group, days in days_in.items() if days[index]]
        rows.append(Row(index, nurse.id, nurse.name or nurse.id, groups, past_looks, entries))
    return rows


@lru_cache(_MOST_ROWS)
def _entries(
    nurse: int,
    looks: tuple[Look | None, ...],
    present: tuple[bool, ...],
    locks: tuple[str | None, ...],
    changed: frozenset[int],
    wishes: tuple[tuple[int, Wish], ...],
) -> tuple[Entry, ...]:
    """Remembered, since an edit leaves most rows as they were."""
    wished = dict(wishes)
    return tuple(
        Entry(
            spot=cell_spot(nurse, day),
            look=look if here else None,
            present=here,
            locked=here and lock is not None,
            changed=day in changed,
            wish=wished.get(day),
        )
        for day, (look, here, lock) in enumerate(zip(looks, present, locks, strict=True))
    )


def _wishes(judge: Judge, shift_looks: dict[str, Look]) -> dict[str, dict[int, Wish]]:
    """By nurse and day."""
    symbols = {shift: look.symbol for shift, look in shift_looks.items()}
    symbols[ANY_NIGHT] = pgettext("symbol of any night shift", "☾")
    wishes: dict[str, dict[int, Wish]] = defaultdict(dict)
    for index, rule in enumerate(judge.frame.problem.rules):
        if isinstance(rule, Request):
            hers, day, shifts = wishes[rule.nurse], judge.frame.problem.day(rule.date), rule.shifts
            symbol = symbols.get(shifts.ids[0], "") if len(shifts.ids) == 1 else ""
            wish = Wish("×" * shifts.but + symbol, judge.describe(index))
            if day in hers:
                wish = Wish("", f"{hers[day].sentence}\n{wish.sentence}")
            hers[day] = wish
    return wishes


def team_members(frame: Frame) -> list[tuple[str, list[int]]]:
    """Each team's name and nurses. One who changes team goes where she spends most days.

    A nurse who is on the ward on no day of the period is left out.
    """
    groups = [group for group in frame.problem.groups if group.team]
    days_in = [frame.members(Who(groups=(group.id,))).sum(axis=1).tolist() for group in groups]
    teams: list[tuple[str, list[int]]] = [(group.name or group.id, []) for group in groups]
    teams.append((_("Other staff") if any(map(any, days_in)) else "", []))
    for nurse in np.flatnonzero(frame.present.any(axis=1)).tolist():
        days = [team_days[nurse] for team_days in days_in]
        teams[days.index(max(days)) if any(days) else -1][1].append(nurse)
    return [(name, members) for name, members in teams if members]
