"""Someone is off sick: who can take her shift, and how the roster is mended."""

import datetime as dt
from collections.abc import Sequence
from copy import copy
from dataclasses import replace

import numpy as np

from solver.explain.clock import Clock
from solver.explain.findings import Aim, Answer, Proposal
from solver.explain.mending import Mended, Situation
from solver.explain.tables import masks_of, shared_days
from solver.frame import Bools
from solver.problem import Problem
from solver.rules import Tier
from solver.score import penalty_of
from solver.search.model import Model, Rank
from solver.search.presolve import restricted
from solver.table import TIERS, LimitTable

MOST_REPLACEMENTS = 5
_SP, _SOFT = TIERS.index(Tier.SP), TIERS.index(Tier.SOFT)


def cover_absence(
    problem: Problem,
    nurse: str,
    dates: Sequence[dt.date],
    shift: str,
    since: dt.date,
    clock: Clock,
) -> Answer:
    """Ways to do without `nurse` on `dates`, on which `shift` replaces her work.

    Every proposal marks the absence, and changes nothing else before `since`.
    """
    row, mark = problem.nurse_index[nurse], problem.shift_index[shift]
    had = {day: problem.roster[nurse][day] for day in sorted(map(problem.day, dates))}
    days = {day: problem.shift(old) for day, old in had.items() if old is not None}
    # Her days off stay days off: only work is lost.
    given = {
        (row, day): 1 << (mark if old.is_work else problem.shift_index[old.id])
        for day, old in days.items()
    }
    first_day = max(problem.day(since), 0)
    situation = Situation(problem, given, first_day)
    staffing = shared_days(situation.strict)
    table = copy(situation.table)
    # A gap that an absence marked by hand has left is what she is asking about.
    gaps = np.isin(staffing, [day for day, old in days.items() if not old.is_work])
    table.low = np.where(gaps, situation.strict.low, table.low)

    model = situation.model(table, situation.choices)
    fewest = situation.mend(model, clock.share(0.55))
    proposals = [situation.proposal(Aim.FEWEST_CHANGES, fewest.grid, proved=fewest.proved)]
    settled = fewest.proved

    missed = [day for day, old in days.items() if old.is_work and day >= first_day]
    if missed:
        ranked, complete = _replacements(situation, model, (row, missed[0]), clock.share(0.5))
        settled &= complete
    else:
        ranked = []

    covered, best = _with_cover_first(table, np.isin(staffing, list(days))), fewest
    harm = penalty_of(covered, fewest.grid)[:2]
    if harm[1] > penalty_of(_with_cover_first(table, None), fewest.grid).sp:
        best = situation.mend(situation.model(covered, situation.choices), clock.share(0.6))
        settled &= best.proved
        if best.breaks < harm:
            proposals.append(situation.proposal(Aim.FULL_COVER, best.grid, proved=best.proved))
            harm = best.breaks[0], best.breaks[1]
    if any(harm) and (situation.unlocked != situation.choices).any():
        freed = situation.mend(situation.model(covered, situation.unlocked), clock)
        settled &= freed.proved
        if freed.breaks < harm and (situation.is_locked & (freed.grid != situation.current)).any():
            proposals.append(situation.proposal(Aim.PAST_LOCKS, freed.grid))

    bare = situation.proposal(Aim.ABSENCE_ONLY, situation.start(model))
    if bare.changes == proposals[0].changes:
        del proposals[0]
    return Answer((*proposals, *ranked, *([bare] if bare.changes else [])), settled=settled)


def _with_cover_first(table: LimitTable, is_cover: Bools | None) -> LimitTable:
    """Soft limits on the days' staff are moved to just below the SP rules."""
    raised = copy(table)
    raised.weight = np.where(table.tier == _SP, 1000 * table.weight, table.weight)
    if is_cover is not None:
        moved = is_cover & (table.tier == _SOFT)
        raised.tier = np.where(moved, _SP, table.tier)
        raised.weight = np.where(moved, 1, raised.weight)
    return raised


def _replacements(
    situation: Situation, model: Model, missed: tuple[int, int], clock: Clock
) -> tuple[list[Proposal], bool]:
    """Who could take the missed shift, best first, and whether everyone was considered.

    Only the stand-in's row and the absent nurse's change, such as for a day off in return.
    """
    absent, day = missed
    shift = masks_of(situation.current)[missed]
    fixed = masks_of(situation.start(model))
    can_take = (situation.choices[:, day] & shift > 0) & (fixed[:, day] != shift)
    found: list[tuple[Mended, int]] = []

    def as_it_stands(nurse: int) -> Rank:
        grid = situation.start(model)
        grid[nurse, day] = situation.current[missed]
        return model.rank(grid)

    # Time may run out, so those who fit best with no further change are tried first.
    candidates = np.flatnonzero(can_take & situation.strict.frame.present[:, day]).tolist()
    for nurse in sorted(candidates, key=as_it_stands):
        if not clock.left:
            break
        choices = fixed.copy()
        choices[[nurse, absent]] = situation.choices[[nurse, absent]]
        choices[nurse, day] = shift
        found.append((situation.mend(restricted(model, choices), clock), nurse))
    found.sort(key=lambda entry: entry[0].rank)
    ranked = [
        replace(
            situation.proposal(Aim.REPLACEMENT, mended.grid),
            stand_in=situation.change(mended.grid, nurse, day),
        )
        for mended, nurse in found[:MOST_REPLACEMENTS]
    ]
    return ranked, bool(clock.left)
