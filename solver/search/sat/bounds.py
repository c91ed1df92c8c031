"""A fresh solve for each bound on the penalty. Rules heavier than the bound simply hold."""

import time
from contextlib import suppress

from pysat.solvers import Kissat404

from solver.search.ledger import UNREACHABLE
from solver.search.link import Link
from solver.search.model import Model, Rank
from solver.search.sat.clauses import TooLargeError
from solver.search.sat.formula import Formula
from solver.search.stages import in_stages

_FIRST_CONFLICTS = 20_000


def search(model: Model, link: Link) -> None:
    with suppress(TooLargeError):
        in_stages(link, _minimise)


def _attempt(model: Model, link: Link, most: Rank, conflicts: int) -> bool | None:
    """Whether a roster costs at most `most`; None if that wasn't settled."""
    formula = Formula(model, most)
    clauses = formula.clauses.take()
    # The order of the clauses is the only seed that this solver takes.
    link.random.shuffle(clauses)
    with Kissat404(bootstrap_with=clauses) as solver:
        solver.conf_budget(conflicts)
        found: bool | None = solver.solve_limited()
        if found:
            link.offer(formula.grid(solver.get_model()))
    return found


def _minimise(link: Link, above: Rank, seconds: float) -> int:
    model = link.model
    until = time.monotonic() + seconds
    level, conflicts = len(above), _FIRST_CONFLICTS

    def goes_on() -> bool:
        return time.monotonic() < until and not link.is_answered(above)

    base = model.offset[level]
    while link.best.rank[:level] > above and goes_on():
        if _attempt(model, link, above, conflicts) is False:
            return UNREACHABLE
        conflicts *= 2
    grain = model.grains[level]
    conflicts, given_up = _FIRST_CONFLICTS, 0
    while goes_on():
        proved, best = (
            -(-(cost - base) // grain) for cost in (link.least(above), link.best.rank[level])
        )
        if proved >= best:
            return base + proved * grain
        if given_up >= best:
            conflicts, given_up = conflicts * 3, 0
        # Low bounds make small counters, so the bound gallops up from below.
        lowest = max(proved, given_up)
        target = min(2 * lowest + 1, (lowest + best) // 2)
        found = _attempt(model, link, (*above, base + target * grain), conflicts)
        if found is None:
            given_up = target + 1
        elif not found:
            link.prove(above, base + (target + 1) * grain)
    return link.least(above)
