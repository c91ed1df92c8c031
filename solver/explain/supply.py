"""Supply against demand, by arithmetic alone.

Demand is never overstated and supply never understated, so a shortage is a proof.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import accumulate
from operator import or_
from typing import NamedTuple

import numpy as np

from solver.explain.parts import AtMost, rule_parts
from solver.frame import Bools, Frame, indices
from solver.problem import Problem
from solver.rules import Cover, Tier
from solver.selectors import EVERYONE, NIGHTS, WORK, ShiftSet, Who
from solver.table import LimitTable


@dataclass(frozen=True, kw_only=True)
class Balance:
    who: Who
    shifts: ShiftSet
    date: dt.date | None
    """None is the whole period."""
    needed: int
    allowed: int
    tier: Tier
    """The rules of this tier and the stricter ones are counted."""

    @property
    def is_short(self) -> bool:
        return self.needed > self.allowed


class _Need(NamedTuple):
    low: int
    mask: int
    members: Bools


def shortages(problem: Problem) -> list[Balance]:
    return [balance for balance in balances(problem) if balance.is_short]


def balances(problem: Problem) -> list[Balance]:
    """The period's totals for each kind of cover, and the days that are short. Tightest first."""
    stock = _Stock(LimitTable(problem))
    found: dict[tuple[Who, ShiftSet, dt.date | None], Balance] = {}
    for tier in (Tier.HARD, Tier.SP):
        stock.add(tier)
        for balance in stock.balances(tier):
            subject = balance.who, balance.shifts, balance.date
            if subject not in found or not found[subject].is_short:
                found[subject] = balance
    return sorted(
        found.values(), key=lambda b: (not b.is_short, b.date or dt.date.min, b.allowed / b.needed)
    )


def _counted(frame: Frame, shifts: ShiftSet) -> int:
    """The shifts that count toward `shifts` at all, half days included."""
    return reduce(or_, frame.half_days(shifts).values(), 0)


class _Stock:
    def __init__(self, table: LimitTable) -> None:
        self._table, self._frame = table, table.frame
        self._choices: list[int] = table.choices.ravel().tolist()
        self._covers: list[Cover] = []
        self._own: dict[int, list[list[AtMost]]] = defaultdict(list)
        """For each nurse, rule by rule, the limits that lie in her row."""

    def add(self, tier: Tier) -> None:
        problem = self._table.problem
        self._covers += [
            rule for rule in problem.rules if isinstance(rule, Cover) and rule.tier is tier
        ]
        for part, limits in rule_parts(self._table, tier).items():
            longer = []
            for each in limits:
                cells = {cell for _amount, tests in each.terms for cell, _mask in tests}
                if each.is_ban and all(len(tests) == 1 for _amount, tests in each.terms):
                    for _amount, [(cell, mask)] in each.terms:
                        self._choices[cell] &= ~mask
                elif part.nurse and {cell // problem.days for cell in cells} == {
                    problem.nurse_index[part.nurse]
                }:
                    longer.append(each)
            if part.nurse and longer:
                self._own[problem.nurse_index[part.nurse]].append(longer)

    def balances(self, tier: Tier) -> Iterator[Balance]:
        frame = self._frame
        needs: list[list[_Need]] = [[] for _day in range(frame.days)]
        subjects: dict[tuple[Who, ShiftSet], None] = {}
        for cover in self._covers:
            if cover.low:
                subjects[cover.who, cover.shifts] = None
                mask, members = _counted(frame, cover.shifts), frame.members(cover.who)
                for day in np.flatnonzero(frame.chosen(cover.when)).tolist():
                    needs[day].append(_Need(cover.low, mask, members[:, day]))
        groups = dict.fromkeys([EVERYONE, *(who for who, _shifts in subjects)])
        subjects |= {(who, shifts): None for shifts in (NIGHTS, WORK) for who in groups}
        choices = np.array(self._choices).reshape(frame.present.shape)
        seen, most = set(), {}
        for who, shifts in subjects:
            mask, members = _counted(frame, shifts), frame.members(who)
            needed = np.array([_demand(n, mask, members[:, d]) for d, n in enumerate(needs)])
            able = members & (choices & mask > 0) & (needed > 0)
            if not needed.any() or (same := (who, needed.tobytes(), able.tobytes(), mask)) in seen:
                continue
            seen.add(same)
            allowed = 0
            for nurse, days in enumerate(able):
                if (key := (nurse, mask, days.tobytes())) not in most:
                    most[key] = self._most(nurse, mask, days)
                allowed += most[key]
            totals: list[tuple[dt.date | None, int, int]] = [(None, int(needed.sum()), allowed)]
            for day in np.flatnonzero(needed > able.sum(axis=0)).tolist():
                totals.append((frame.problem.date(day), int(needed[day]), int(able[:, day].sum())))
            for date, need, have in totals:
                yield Balance(
                    who=who, shifts=shifts, date=date, needed=need, allowed=have, tier=tier
                )

    def _most(self, nurse: int, mask: int, days: Bools) -> int:
        """On how many of `days` she can have a shift of `mask`, by the rule that allows fewest."""
        cells = set((np.flatnonzero(days) + nurse * len(days)).tolist())
        most = len(cells)
        for limits in self._own[nurse] if cells else ():
            uncounted, lost = set(cells), 0
            for each in limits:
                concerned, loss = self._loss(each, mask, uncounted)
                if loss:
                    uncounted -= concerned
                    lost += loss
            most = min(most, len(cells) - lost)
        return most

    def _loss(self, each: AtMost, mask: int, cells: set[int]) -> tuple[set[int], int]:
        """Some of `cells`, and how many of those the limit keeps from having a shift of `mask`."""
        if any(len(tests) > 1 for _amount, tests in each.terms):
            for _amount, tests in each.terms if each.is_ban else ():
                if all(c in cells and not self._choices[c] & mask & ~m for c, m in tests):
                    return {cell for cell, _mask in tests}, 1
            return set(), 0
        amounts: dict[int, dict[int, int]] = {}
        for amount, [(cell, shifts)] in each.terms:
            by_shift = amounts.setdefault(cell, dict.fromkeys(indices(self._choices[cell]), 0))
            for shift in by_shift:
                by_shift[shift] += amount * (shifts >> shift & 1)
        room, extra = each.most, []
        for cell, by_shift in amounts.items():
            least = min(by_shift.values(), default=0)
            room -= least
            if cell in cells:
                extra.append(min(a for s, a in by_shift.items() if mask >> s & 1) - least)
        loss = sum(total > max(room, 0) for total in accumulate(sorted(extra)))
        return cells.intersection(amounts), loss


def _demand(needs: list[_Need], mask: int, members: Bools) -> int:
    """The most that a day's needs for these shifts and nurses add up to, counting nobody twice."""
    inside = [n for n in needs if not n.mask & ~mask and not (n.members & ~members).any()]
    totals = []
    for order in (lambda n: -n.low, lambda n: (n.mask.bit_count() * n.members.sum(), -n.low)):
        apart: list[_Need] = []
        for need in sorted(inside, key=order):
            if not any(need.mask & o.mask and (need.members & o.members).any() for o in apart):
                apart.append(need)
        totals.append(sum(need.low for need in apart))
    return max(totals)
