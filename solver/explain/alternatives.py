"""Rosters that are about as good as the present one, and really different from each other.

Trades between nurses find them in moments. A ward too tight for trades needs a whole search each.
"""

import datetime as dt
import math
from dataclasses import replace

import numpy as np

from solver.explain.clock import Clock
from solver.explain.findings import Aim, Answer
from solver.explain.mending import AFTER_SOFT, Situation
from solver.explain.wandering import distance, wander
from solver.frame import UNDECIDED
from solver.problem import Problem
from solver.score import Penalty, penalty_of
from solver.search import Result, Settings, solve
from solver.search.presolve import around, build_model

MOST_ROSTERS = 3
DIFFERENT = 0.2
"""The least part of the open cells in which any two of the rosters differ."""
LEEWAY = 0.2
"""How much more the soft tier may cost. The hard and SP tiers may cost no more."""
_MOST_WALKS, _MOST_SEARCHES = 6, 30
_LEAST_SECONDS = 0.3


def alternatives(problem: Problem, since: dt.date, clock: Clock) -> Answer:
    """Each keeps the locks and the days before `since`."""
    situation = Situation(problem, {}, max(problem.day(since), 0))
    frame, current = situation.strict.frame, situation.current
    is_open = frame.present & (situation.choices & (situation.choices - 1) > 0)
    # Leave that is not locked stays too: nobody expects another roster to take it away.
    is_open &= ~np.array([shift.is_fixed_entry for shift in problem.shifts])[current]
    locks = frame.roster(np.where(is_open, UNDECIDED, current))
    apart = math.ceil(DIFFERENT * is_open.sum())
    hard, sp, soft = penalty_of(situation.strict, current)
    enough = Penalty(hard, sp, soft + math.ceil(soft * LEEWAY))

    found, chance = [current], np.random.default_rng(0)
    model = build_model(situation.strict, np.full_like(current, UNDECIDED), AFTER_SOFT)
    model = around(model, current, is_open)
    for _walk in range(_MOST_WALKS if apart else 0):
        if len(found) > MOST_ROSTERS or not clock.left:
            break
        grid = wander(model, found, apart, enough.soft - soft, chance, clock)
        if distance(grid, found) >= apart and penalty_of(situation.strict, grid) <= enough:
            found.append(grid)
    for seed in range(_MOST_SEARCHES if apart else 0):
        if len(found) > MOST_ROSTERS or clock.left < _LEAST_SECONDS:
            break
        # A search prefers its start among equals, so each begins from the cells shuffled.
        start = current.copy()
        start[is_open] = chance.permutation(current[is_open])
        shuffled = replace(problem, locks=locks, roster=frame.roster(start))
        result = _solved(shuffled, enough, seed, clock)
        grid = np.where(frame.present, frame.grid(result.roster), current)
        if result.penalty <= enough and distance(grid, found) >= apart:
            found.append(grid)
    proposals = tuple(situation.proposal(Aim.DIFFERENT, each) for each in found[1:])
    return Answer(proposals, settled=len(proposals) == MOST_ROSTERS)


def _solved(problem: Problem, enough: Penalty, seed: int, clock: Clock) -> Result:
    reached: list[bool] = []
    return solve(
        problem,
        Settings(time_limit=max(clock.left, _LEAST_SECONDS), seed=seed),
        on_better=lambda result: reached.append(result.penalty <= enough),
        should_stop=lambda: any(reached) or not clock.left,
    )
