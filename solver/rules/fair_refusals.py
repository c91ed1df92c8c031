"""Refused requests shared out over months: who has had more has the weightier requests."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Literal

from solver.frame import UNDECIDED, Frame, Grid
from solver.language import _, ngettext
from solver.limits import Limit, Match, in_a_row, whole_rows
from solver.rules.base import personal
from solver.rules.request import Request
from solver.rules.share import Had, Share, occurrences
from solver.violation import Violation
from solver.words import Names

LEVELS = 3
"""Up to this many, each further refusal costs one more than the last."""
MOST_LEAD = 5
"""A lead beyond this makes her requests no weightier, or they would outweigh all else."""


@dataclass(frozen=True, kw_only=True)
class FairRefusals(Share):
    """One refusal is free for a nurse who is not ahead. If she is, each costs her lead."""

    kind: Literal["fair-refusals"] = "fair-refusals"

    follows_requests: ClassVar[bool] = True

    def _refusals(self, frame: Frame) -> list[list[Match]]:
        """By nurse, a match for each of her requests."""
        scope = self.scope(frame)
        found: list[list[Match]] = [[] for _nurse in scope]
        frame.spend(len(frame.problem.rules))
        for request in frame.rules_of(Request):
            for nurse, day in request.cells(frame):
                if scope[nurse, day]:
                    found[nurse].append(in_a_row([frame.other(frame.mask(request.shifts))], day))
        return found

    def had(self, frame: Frame, grid: Grid) -> Had:
        """Shared by requests made, so that asking for more earns nobody a better place."""
        rows = list(zip(self._refusals(frame), grid.tolist(), strict=True))
        return (
            [occurrences(hers, row) for hers, row in rows],
            [sum(row[each.tests[0].day] != UNDECIDED for each in hers) for hers, row in rows],
        )

    def limits(self, frame: Frame) -> Iterator[Limit]:
        leads = self.lead_list(frame)
        for nurse, matches in enumerate(self._refusals(frame)):
            ahead = min(math.ceil(leads[nurse]), MOST_LEAD)
            free = max(1 - ahead, 0)
            for high in range(free, min(free + LEVELS, len(matches))):
                yield Limit(
                    matches=tuple(matches),
                    places=whole_rows([nurse]),
                    high=high,
                    size=1 if high else ahead,
                )

    def demand(self, names: Names) -> str:
        return _("no more than a fair share of refused requests")

    def explain(self, violation: Violation, names: Names) -> str:
        refused = ngettext("{count} request refused", "{count} requests refused", violation.actual)
        refused = self.with_days(refused)
        if violation.bound:
            finding = _("{refused}, more than her fair share.", refused=refused)
        else:
            finding = _("{refused}, after more than her share in earlier months.", refused=refused)
        return personal(violation, names, finding, dated=False)
