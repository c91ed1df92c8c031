"""Greedy construction, then best-improvement swaps of blocks, restarted until time is up."""

import numpy as np

from solver.search.link import Link
from solver.search.local.moves import change_cells, fill_day, swap_blocks
from solver.search.local.state import State, state_of
from solver.search.model import Model

_LONGEST_BLOCK = 31


def search(model: Model, link: Link) -> None:
    blank = model.first_choices()
    if (link.best.grid != blank).any():
        _descend(model, link, state_of(model, link.best.grid))
    while link.running():
        state = state_of(model, blank)
        for day in range(model.days):
            shifts = 1 + link.random.permutation(model.shifts - 1)
            fill_day(state, day, shifts, link.random.permutation(model.nurses))
        _descend(model, link, state)


def _descend(model: Model, link: Link, state: State) -> None:
    improved = True
    while improved and link.running():
        nurses = link.random.permutation(model.nurses)
        improved = False
        for nurse in nurses.tolist():
            improved |= link.running() and swap_blocks(state, nurse, nurses, _LONGEST_BLOCK)
            offer(model, link, state)
        # Swaps keep each day's cover as it is. Single changes mend what construction got wrong.
        if not improved:
            improved = any([change_cells(state, nurse, model.shifts) for nurse in nurses.tolist()])  # noqa: C419
            offer(model, link, state)


def offer(model: Model, link: Link, state: State) -> None:
    if tuple(np.add(state.cost, model.offset).tolist()) < link.best.rank:
        link.offer(state.grid)
