"""A minimal set of hard rules, requests and locks that can't hold together."""

from collections.abc import Collection
from contextlib import suppress
from typing import NamedTuple

from solver.explain.clock import Clock, OutOfTimeError
from solver.explain.findings import Conflict, Part
from solver.explain.judges import ByBranching, ByClauses, ByCounting, Judge, Verdict
from solver.explain.parts import Parts, lock_parts, rule_parts
from solver.explain.tables import unlocked_choices, with_choices
from solver.frame import Ints
from solver.problem import Problem, Roster
from solver.rules import Tier
from solver.search.sat.clauses import TooLargeError
from solver.table import LimitTable


class Diagnosis(NamedTuple):
    """A conflict, or a roster that keeps all hard rules and locks. Neither if time ran out."""

    conflict: Conflict | None = None
    witness: Roster | None = None


def find_conflict(problem: Problem, clock: Clock) -> Diagnosis:
    table = LimitTable(problem)
    return diagnose(with_choices(table, unlocked_choices(table)), clock)


def diagnose(table: LimitTable, clock: Clock) -> Diagnosis:
    """The table's choices are taken as given. Locks that narrow them further may be blamed."""
    try:
        parts = {**rule_parts(table, Tier.HARD, clock), **lock_parts(table)}
        verdict = _first_verdict(parts, table.choices, clock)
    except (OutOfTimeError, TooLargeError):
        return Diagnosis()
    if verdict.witness is not None:
        return Diagnosis(witness=table.frame.roster(verdict.witness))
    assert verdict.clash
    clash, minimal = _shrunk(parts, verdict.clash, table.choices, clock)
    problem = table.problem

    def place(part: Part) -> tuple[object, ...]:
        nurse = problem.nurse_index.get(part.nurse or "", -1)
        return part.rule is None, part.rule or 0, part.date or problem.start, nurse

    return Diagnosis(Conflict(tuple(sorted(clash, key=place)), minimal))


class _Bench:
    """Asks the judges in turn, beginning with the one that knew last time."""

    def __init__(self, parts: Parts, choices: Ints, order: list[type[Judge]]) -> None:
        self.parts, self._choices, self.order = parts, choices, order
        self._seated: dict[type[Judge], Judge] = {}

    def ask(self, kind: type[Judge], held: Collection[Part], effort: int, clock: Clock) -> Verdict:
        clock.check()
        if kind not in self._seated:
            self._seated[kind] = kind(self.parts, self._choices, clock)
        return self._seated[kind].judge(held, effort, clock)

    def judge(self, held: Collection[Part], clock: Clock) -> Verdict:
        effort = 1
        while True:
            for kind in self.order:
                if (verdict := self.ask(kind, held, effort, clock)).is_known:
                    if kind is not ByBranching:
                        self.order.sort(key=lambda other: other is not kind)
                    return verdict
            effort *= 3


def _first_verdict(parts: Parts, choices: Ints, clock: Clock) -> Verdict:
    bench = _Bench(parts, choices, [ByClauses, ByCounting, ByBranching])
    if (verdict := bench.ask(ByClauses, parts, 3, clock)).is_known:
        return verdict
    # Most shortages show without the many limits on sequences, which slow the relaxation down.
    totals = {
        part: limits
        for part, limits in parts.items()
        if all(len(tests) == 1 for each in limits for _amount, tests in each.terms)
    }
    verdict = ByCounting(totals, choices, clock).judge(totals, 3, clock)
    return verdict if verdict.clash else bench.judge(parts, clock)


def _shrunk(parts: Parts, clash: set[Part], choices: Ints, clock: Clock) -> tuple[set[Part], bool]:
    """Leave out each part in turn, for good if the others still clash."""
    needed: set[Part] = set()
    bench = _Bench(parts, choices, [ByClauses, ByCounting, ByBranching])
    with suppress(OutOfTimeError):
        step = 1
        while untried := [part for part in parts if part in clash and part not in needed]:
            if 2 * len(clash) < len(bench.parts):
                bench = _Bench({p: parts[p] for p in parts if p in clash}, choices, bench.order)
            # While leaving out succeeds, more is left out at once.
            left_out = untried[:step]
            verdict = bench.judge(clash.difference(left_out), clock)
            if verdict.clash is not None:
                clash, step = verdict.clash, 2 * step
            elif len(left_out) == 1:
                needed.update(left_out)
                step = 1
            else:
                step = len(left_out) // 2
    return clash, clash <= needed
