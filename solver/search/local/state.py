"""A roster with the count behind each of its sums, so that a change costs only what it touches."""

from typing import NamedTuple

import numpy as np

from solver.frame import Bools, Grid, Ints
from solver.search.compiled import kernel
from solver.search.guide import Floats
from solver.search.model import LEVELS, Model
from solver.segments import grouped, segment_sums


class State(NamedTuple):
    grid: Grid
    choices: Ints
    cost: Ints
    """By level, without the model's offset."""
    link_cost: Ints
    """The part of `cost` that comes from sums over several nurses."""
    test_start: Ints
    """By cell."""
    test_match: Ints
    test_mask: Ints
    failing: Ints
    """By match: how many of its tests fail."""
    match_sum: Ints
    coefficient: Ints
    total: Ints
    is_link: Bools
    bound_start: Ints
    bounds: Ints
    """A row for each bound, with the fields of `Bound`."""


def state_of(model: Model, grid: Grid) -> State:
    order, test_start = grouped(model.test_cell, model.choices.size)
    costs, is_link = model.costs(grid), model.sum_nurse < 0

    def by_level(amounts: Ints) -> Ints:
        return np.array([amounts[model.level == level].sum() for level in range(LEVELS)])

    return State(
        grid=grid.copy(),
        choices=model.choices,
        cost=by_level(costs),
        link_cost=by_level(costs * is_link[model.bound_sum]),
        test_start=test_start,
        test_match=model.test_match[order],
        test_mask=model.test_mask[order],
        failing=segment_sums(
            model.test_mask >> grid.ravel()[model.test_cell] & 1 == 0, model.test_start
        ),
        match_sum=model.match_sum,
        coefficient=model.coefficient,
        total=model.totals(grid),
        is_link=is_link,
        bound_start=model.bound_start,
        bounds=np.stack([model.sign, model.value, model.unit, model.weight, model.level], axis=1),
    )


@kernel
def precedes(first: Ints, second: Ints) -> bool:
    """Whether one cost is less than another, level by level."""
    for level in range(LEVELS):
        if first[level] != second[level]:
            return bool(first[level] < second[level])
    return False


@kernel
def copy_cost(source: Ints, target: Ints) -> None:
    for level in range(LEVELS):
        target[level] = source[level]


@kernel
def _cost_at(bounds: Ints, bound: int, total: int) -> int:
    excess, unit = bounds[bound, 0] * (total - bounds[bound, 1]), bounds[bound, 2]
    if excess <= 0:
        return 0
    return int(bounds[bound, 3] * (excess if unit == 1 else (excess + unit - 1) // unit))


@kernel
def assign(state: State, nurse: int, day: int, shift: int) -> None:
    before = state.grid[nurse, day]
    if before == shift:
        return
    state.grid[nurse, day] = shift
    cell = nurse * state.grid.shape[1] + day
    for test in range(state.test_start[cell], state.test_start[cell + 1]):
        gain = (state.test_mask[test] >> shift & 1) - (state.test_mask[test] >> before & 1)
        if gain == 0:
            continue
        match = state.test_match[test]
        state.failing[match] -= gain
        if state.failing[match] != (gain < 0):
            continue
        owner = state.match_sum[match]
        old = state.total[owner]
        state.total[owner] = new = old + gain * state.coefficient[match]
        for bound in range(state.bound_start[owner], state.bound_start[owner + 1]):
            change = _cost_at(state.bounds, bound, new) - _cost_at(state.bounds, bound, old)
            state.cost[state.bounds[bound, 4]] += change
            state.link_cost[state.bounds[bound, 4]] += change * state.is_link[owner]


@kernel
def assign_row(state: State, nurse: int, shifts: Grid) -> None:
    for day in range(len(shifts)):
        assign(state, nurse, day, shifts[day])


@kernel
def link_prices(state: State, nurse: int, scales: Floats, prices: Floats) -> None:
    """For each of a nurse's days and shifts, how the links' scaled cost would change with it."""
    days, shifts = prices.shape
    for day in range(days):
        held, cell = state.grid[nurse, day], nurse * days + day
        for shift in range(shifts):
            prices[day, shift] = 0
        for test in range(state.test_start[cell], state.test_start[cell + 1]):
            match, mask = state.test_match[test], state.test_mask[test]
            owner = state.match_sum[match]
            if not state.is_link[owner]:
                continue
            holds, old = mask >> held & 1, state.total[owner]
            new = old + (1 - 2 * holds) * state.coefficient[match]
            change = 0.0
            for bound in range(state.bound_start[owner], state.bound_start[owner + 1]):
                rise = _cost_at(state.bounds, bound, new) - _cost_at(state.bounds, bound, old)
                change += scales[state.bounds[bound, 4]] * rise
            for shift in range(shifts):
                if mask >> shift & 1 != holds:
                    prices[day, shift] += change
