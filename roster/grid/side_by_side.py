"""The present roster and others to choose from, small enough to stand beside each other."""

import datetime as dt
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

import numpy as np
from django.utils.safestring import SafeString, mark_safe

from roster.grid import calendar
from roster.grid.layout import team_members
from roster.grid.palette import looks
from solver.frame import Bools, Grid, indices
from solver.problem import Problem, Roster
from solver.rules import Request, Tier
from solver.score import Scorer
from solver.selectors import NIGHTS, WORK
from solver.table import LimitTable
from solver.words import Names, date


class Summary(NamedTuple):
    """One roster against the present one."""

    cells: int
    nights_move: list[str]
    """The nurses who have a night on other days."""
    weekends_move: list[str]
    hard: int
    sp: int
    refused: list[str]
    preferences: int


class SideBySide(NamedTuple):
    """The present roster comes first in each list."""

    summaries: list[Summary]
    dates: SafeString
    rows: list[tuple[str, list[SafeString]]]


def side_by_side(problem: Problem, others: Sequence[Roster], since: dt.date) -> SideBySide:
    """The days before `since` are the same in all, and are left out."""
    first = max(problem.day(since), 0)
    scorer, names = Scorer(LimitTable(problem)), Names(problem)
    frame, rosters = scorer.table.frame, [problem.roster, *others]
    grids = [frame.grid(roster) for roster in rosters]
    shown, days = looks(problem), calendar.days(problem, range(first, problem.days))
    chips = [(f"c-{look.colour}", escape(look.symbol[:1])) for look in shown.values()]

    def strip(grid: Grid, nurse: int) -> SafeString:
        same = (grid[nurse] == grids[0][nurse]) & (grid is not grids[0])
        row = list(zip(grid[nurse], same, frame.present[nurse], strict=True))
        cells = (
            f'<b class="{"same" if kept else chips[shift][0]}">{chips[shift][1]}</b>'
            if present
            else "<b></b>"
            for shift, kept, present in row[first:]
        )
        return mark_safe("".join(cells))

    dates = (f'<b class="{day.tint}">{day.number}</b>' for day in days)
    nurses = [nurse for _team, members in team_members(frame) for nurse in members]
    return SideBySide(
        summaries=[_summary(scorer, roster) for roster in rosters],
        dates=mark_safe("".join(dates)),
        rows=[(names.nurse(problem.nurses[n].id), [strip(g, n) for g in grids]) for n in nurses],
    )


def _summary(scorer: Scorer, roster: Roster) -> Summary:
    frame = scorer.table.frame
    problem, names = frame.problem, Names(frame.problem)
    before, after = frame.grid(problem.roster), frame.grid(roster)

    def moving(mask: int, days: Bools | bool) -> list[str]:
        differs = np.isin(before, indices(mask)) != np.isin(after, indices(mask))
        rows = np.flatnonzero((differs & days).any(axis=1))
        return [names.nurse(problem.nurses[row].id) for row in rows]

    violations = scorer.score(roster).violations
    tiers = [each.tier for each in violations if not isinstance(each.rule, Request)]
    requests = [each.rule for each in violations if isinstance(each.rule, Request)]
    holidays = np.array([problem.is_holiday(day) for day in problem.dates])
    return Summary(
        cells=int((before != after).sum()),
        nights_move=moving(frame.mask(NIGHTS), True),
        weekends_move=moving(frame.mask(WORK), holidays),
        hard=tiers.count(Tier.HARD),
        sp=tiers.count(Tier.SP),
        refused=[f"{names.nurse(each.nurse)} {date(each.date)}" for each in requests],
        preferences=tiers.count(Tier.SOFT),
    )
