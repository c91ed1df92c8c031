"""Nishikawa, Matsui and Ohwada's order of work, which is a head nurse's own.

Requests go in first. Then each need for cover, by priority, goes to the least-loaded nurse who
fits. Branch and bound then finds the best roster that keeps those entries.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from pysat.solvers import Glucose42

from solver.frame import Ints
from solver.search.cpsat.engines import by_relaxation
from solver.search.link import Link
from solver.search.model import HOPEFUL_LEVELS, Bound, Model
from solver.search.presolve import restricted
from solver.search.sat.clauses import TooLargeError
from solver.search.sat.formula import Formula

_CONFLICTS_TO_COMPLETE = 20_000


class _Entry(NamedTuple):
    cell: int
    mask: int


class _Need(NamedTuple):
    """A lower bound on cover, in the hard or SP tier."""

    bound: Bound
    candidates: dict[_Entry, int]
    """What each entry would add."""


def search(model: Model, link: Link) -> None:
    with suppress(TooLargeError):
        if (choices := _Placement(model, link).choices()) is not None:
            part = restricted(model, choices)
            start = np.where(choices >> link.best.grid & 1, link.best.grid, part.first_choices())
            by_relaxation(part, link.within(part, start, link.remaining() / 2))
    # The entries were guesses, so the time left goes to rosters that don't keep them.
    by_relaxation(model, link)


def _priority(bound: Bound) -> tuple[int, int]:
    return bound.level, -bound.weight


class _Placement:
    """An entry fits if the hard rules, propagated, don't rule it out."""

    def __init__(self, model: Model, link: Link) -> None:
        self._model, self._link = model, link
        self._formula = Formula(model, model.offset[:1])
        self._entries: dict[int, _Entry] = {}
        """By literal, in the order of placing."""
        self._load: Counter[int] = Counter()
        self._requests: list[tuple[Bound, _Entry]] = []
        self._needs: list[_Need] = []
        choices = model.choices.ravel().tolist()
        for each, nurse in zip(model.sums(), model.sum_nurse.tolist(), strict=True):
            [(_amount, tests), *others] = each.terms
            for bound in each.bounds:
                if (
                    not others
                    and len(tests) == 1
                    and bound.sign > 0
                    and bound.level < len(model.offset) - 1
                ):
                    [(cell, refused)] = tests
                    self._requests.append((bound, _Entry(cell, choices[cell] & ~refused)))
                elif nurse < 0 and bound.sign < 0 and bound.level < HOPEFUL_LEVELS:
                    self._needs.append(
                        _Need(bound, {_Entry(*t[0]): n for n, t in each.terms if n > 0})
                    )
        for entry in self._all_entries():
            self._formula.test(*entry)
        self._solver = Glucose42(bootstrap_with=self._formula.clauses.take())

    def _all_entries(self) -> Iterator[_Entry]:
        yield from (entry for _bound, entry in self._requests)
        yield from (entry for need in self._needs for entry in need.candidates)

    def choices(self) -> Ints | None:
        """Each cell's choices under the entries; None if the hard rules can't be shown to hold."""
        with self._solver:
            for _bound, entry in sorted(self._requests, key=lambda request: _priority(request[0])):
                self._place(entry)
            # Of equal priority, the need that fewest nurses can meet goes first.
            for need in sorted(
                self._needs, key=lambda need: (_priority(need.bound), len(need.candidates))
            ):
                self._meet(need)
            if not self._complete():
                return None
        choices = self._model.choices.copy()
        for entry in self._entries.values():
            choices.flat[entry.cell] &= entry.mask
        return choices

    def _place(self, entry: _Entry) -> bool:
        literal = self._formula.test(*entry)
        fits = self._link.running() and self._solver.propagate([*self._entries, literal])[0]
        if fits:
            self._entries[literal] = entry
        return bool(fits)

    def _meet(self, need: _Need) -> None:
        """A need that nobody fits is passed over."""
        days, test = self._model.days, self._formula.test
        waiting = [entry for entry in need.candidates if test(*entry) not in self._entries]
        missing = (
            need.bound.value
            - sum(need.candidates.values())
            + sum(map(need.candidates.__getitem__, waiting))
        )
        self._link.random.shuffle(waiting)
        for entry in sorted(waiting, key=lambda entry: self._load[entry.cell // days]):
            if missing > 0 and self._place(entry):
                missing -= need.candidates[entry]
                self._load[entry.cell // days] += 1

    def _complete(self) -> bool:
        """Fill the other cells. At a dead end, undo the latest of the entries to blame."""
        while self._link.running():
            self._solver.conf_budget(_CONFLICTS_TO_COMPLETE)
            found = self._solver.solve_limited(list(self._entries))
            if found:
                self._link.offer(self._formula.grid(self._solver.get_model()))
                return True
            placed = list(self._entries)
            core = set(self._solver.get_core() or ()) if found is False else ()
            undone = (
                [literal for literal in placed if literal in core][-1:]
                if found is False
                else placed[len(placed) // 2 :]
            )
            if not undone:
                break
            for literal in undone:
                del self._entries[literal]
        return False
