"""The rules that a ward's past rosters obey. `docs/files.md` lists what is looked for."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.infer.cover import cover
from solver.infer.order import order
from solver.infer.past import Past
from solver.infer.proposal import Proposal, Topic
from solver.infer.roles import Roles, who_works_what, with_roles
from solver.infer.totals import totals
from solver.problem import Problem

__all__ = ["Inference", "Proposal", "Topic", "infer"]


class Inference(NamedTuple):
    months: list[Problem]
    """As given, with the contracts and groups that the proposals rely on."""
    proposals: list[Proposal]


def infer(months: Sequence[Problem]) -> Inference:
    """Each of `months`, oldest first, has its `roster`, and the same nurses, groups and shifts."""
    found = with_roles([replace(month, rules=()) for month in months])
    past = Past(found)
    roles = Roles(past)
    proposals = [
        *cover(past, roles),
        *who_works_what(past, roles),
        *order(past),
        *totals(past, roles),
    ]
    return Inference(found, sorted(proposals, key=lambda each: list(Topic).index(each.topic)))
