"""A problem's limits as they would be in another case: unlocked, or judged against today."""

from copy import copy
from dataclasses import replace

import numpy as np

from solver.frame import UNDECIDED, Grid, Ints
from solver.problem import Problem
from solver.rules import Request
from solver.table import LimitTable


def masks_of(grid: Grid) -> Ints:
    """Each decided cell's shift as a mask, and 0 for the others."""
    return np.where(grid == UNDECIDED, 0, 1 << grid.astype(np.int64).clip(0))


def unlocked_choices(table: LimitTable) -> Ints:
    """What each cell might hold if it had no lock. Locked leave may stay."""
    problem: Problem = table.problem
    requests = tuple(rule for rule in problem.rules if isinstance(rule, Request))
    free = LimitTable(replace(problem, rules=requests, locks={})).choices
    return free | table.choices


def with_choices(table: LimitTable, choices: Ints) -> LimitTable:
    changed = copy(table)
    changed.choices = np.where(table.frame.present, choices, 1)
    return changed


def forgiving(table: LimitTable, grid: Grid) -> LimitTable:
    """Limits widened to what `grid` does, so that only new or worse violations cost anything.

    An answer then changes nothing for the sake of faults that the question is not about.
    """
    reading = table.read_grid(grid)
    changed = copy(table)
    changed.low = np.minimum(table.low, reading.most)
    changed.high = np.maximum(table.high, reading.least)
    return changed


def shared_days(table: LimitTable) -> Ints:
    """For each limit about one day's staff, that day. For the others, -1."""
    offsets = []
    for _rule, limit in table.templates:
        days = {test.day for match in limit.matches for test in match.tests} or {0}
        offsets.append((limit.shared and len(days) == 1, min(days)))
    is_daily, offset = np.array(offsets, dtype=np.int64).reshape(-1, 2)[table.template].T
    return np.where(is_daily, table.places[:, 1] + offset, -1)
