"""A fresh solve for each bound on the penalty. Rules heavier than the bound become plain clauses."""

import math
import time
from functools import partial

from pysat.solvers import Kissat404

from solver.search.ledger import UNREACHABLE
from solver.search.link import Link
from solver.search.model import Model, Rank
from solver.search.sat.formula import Formula
from solver.search.stages import in_stages

_FIRST_CONFLICTS = 20_000


def search(model: Model, link: Link) -> None:
    in_stages(link, partial(_minimise, model, link))


def _attempt(model: Model, link: Link, most: Rank, conflicts: int) -> bool | None:
    """Whether a roster costs at most `most`; None if that wasn't settled."""
    formula = Formula(model, most, unbreakable=None)
    clauses = formula.clauses.take()
    # The order of the clauses is the only seed that this solver takes.
    link.random.shuffle(clauses)
    with Kissat404(bootstrap_with=clauses) as solver:
        solver.conf_budget(conflicts)
        found: bool | None = solver.solve_limited()
        if found:
            link.offer(formula.grid(solver.get_model()))
    return found


def _minimise(model: Model, link: Link, above: Rank, seconds: float) -> int:
    until = time.monotonic() + seconds
    level, conflicts = len(above), _FIRST_CONFLICTS
    base = model.offset[level]
    grain = math.gcd(*model.weight[model.level == level].tolist()) or 1
    while link.best.rank[:level] > above:
        if time.monotonic() > until:
            return base
        if _attempt(model, link, above, conflicts) is False:
            return UNREACHABLE
        conflicts *= 2
    conflicts, given_up = _FIRST_CONFLICTS, 0
    while time.monotonic() < until and link.best.rank[:level] == above:
        proved, best = (
            -(-(cost - base) // grain) for cost in (link.least(above), link.best.rank[level])
        )
        if proved >= best:
            break
        if given_up >= best:
            conflicts, given_up = conflicts * 3, 0
        # Halving the range of magnitudes passes quickly through the strata of weights.
        target = min(math.isqrt((max(proved, given_up) + 1) * (best + 1)) - 1, best - 1)
        found = _attempt(model, link, (*above, base + target * grain), conflicts)
        if found is None:
            given_up = target + 1
        elif not found:
            link.prove(above, base + (target + 1) * grain)
    return link.least(above)
