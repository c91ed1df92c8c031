"""From a table of limits to the smallest Model that gives every roster the same rank."""

from dataclasses import replace

import numpy as np

from solver.frame import UNDECIDED, Bools, Grid, Ints
from solver.search.model import LEVELS, Model
from solver.segments import gather, grouped, segment_sums, starts_of
from solver.table import NO_BOUND, LimitTable

_LONGEST_PATTERN = 12
"""A longer "not all of these days" stays a sum, since it would bloat a row's automaton."""


def build_model(table: LimitTable, current: Grid, changes_level: int) -> Model:
    """`changes_level` is the place, among the tiers, of the cells that differ from `current`."""
    choices = table.choices
    lows, highs = np.flatnonzero(table.low > -NO_BOUND), np.flatnonzero(table.high < NO_BOUND)
    limits = np.concatenate([lows, highs])
    order, bound_start = grouped(limits, len(table.low))
    limits = limits[order]
    kept = np.flatnonzero((current != UNDECIDED) & table.frame.present)
    ones = np.ones(len(kept), dtype=np.int64)

    def extended(starts: Ints) -> Ints:
        return np.concatenate([starts, starts[-1] + np.cumsum(ones)])

    # Tests of history and unknown days get cells of their own, which folding then removes.
    nurse, day = np.divmod(kept, table.problem.days)
    tier = table.tier[limits]
    wide = Model(
        shifts=len(table.problem.shifts),
        choices=table.board(choices).reshape(len(choices), -1),
        offset=(0,) * LEVELS,
        match_start=extended(table.match_start),
        coefficient=np.concatenate([table.coefficient, ones]),
        test_start=extended(table.test_start),
        test_cell=np.concatenate([table.test_cell, nurse * table.width + table.first_column + day]),
        test_mask=np.concatenate([table.test_mask, ~(ones << current.ravel()[kept])]),
        bound_start=extended(bound_start),
        sign=np.concatenate([np.where(order < len(lows), -1, 1), ones]),
        value=np.concatenate(
            [np.concatenate([table.low[lows], table.high[highs]])[order], 0 * ones]
        ),
        unit=np.concatenate([table.unit[limits], ones]),
        weight=np.concatenate([table.weight[limits], ones]),
        level=np.concatenate([tier + (tier >= changes_level), changes_level * ones]),
    )
    model = _folded(wide, wide.choices)
    nurse, column = np.divmod(model.test_cell, table.width)
    cells = nurse * table.problem.days + column - table.first_column
    return _simplified(replace(model, choices=choices, test_cell=cells))


def restricted(model: Model, choices: Ints) -> Model:
    """The same model with fewer choices, such as all but a neighbourhood fixed."""
    return _simplified(_folded(model, choices))


def around(model: Model, grid: Grid, free: Bools) -> Model:
    """The model in which only the `free` cells may differ from `grid`."""
    return restricted(model, np.where(free, model.choices, 1 << grid.astype(np.int64)))


def _folded(model: Model, choices: Ints) -> Model:
    """Drop what `choices` decides, leaving one sum for each bound that is still in doubt."""
    possible = choices.ravel()[model.test_cell]
    masks = model.test_mask & possible
    open_tests = masks != possible
    lives = segment_sums(masks == 0, model.test_start) == 0
    open_matches = lives & (segment_sums(open_tests, model.test_start) > 0)
    open_tests &= np.repeat(open_matches, np.diff(model.test_start))

    def per_bound(amounts: Ints) -> Ints:
        return segment_sums(amounts, model.match_start)[model.bound_sum]

    value = model.value - per_bound(model.coefficient * (lives & ~open_matches))
    least = per_bound(model.coefficient.clip(max=0) * open_matches)
    most = per_bound(model.coefficient.clip(min=0) * open_matches)
    is_high = model.sign > 0
    certain = -(-np.where(is_high, least - value, value - most).clip(min=0) // model.unit)
    value += model.sign * certain * model.unit
    cost = certain * model.weight
    offset = tuple(base + int(cost[model.level == k].sum()) for k, base in enumerate(model.offset))
    model = replace(
        model,
        choices=choices,
        offset=offset,
        match_start=starts_of(open_matches)[model.match_start],
        coefficient=model.coefficient[open_matches],
        test_start=starts_of(segment_sums(open_tests, model.test_start)[open_matches]),
        test_cell=model.test_cell[open_tests],
        test_mask=masks[open_tests],
        value=value,
    )
    bounds = np.flatnonzero(np.where(is_high, most > value, least < value))
    return _picked(model, model.bound_sum[bounds], bounds, np.arange(len(bounds) + 1))


def _picked(model: Model, sums: Ints, bounds: Ints, bound_start: Ints) -> Model:
    matches, match_start = gather(model.match_start, sums)
    tests, test_start = gather(model.test_start, matches)
    return replace(
        _with_bounds(model, bounds, bound_start),
        match_start=match_start,
        coefficient=model.coefficient[matches],
        test_start=test_start,
        test_cell=model.test_cell[tests],
        test_mask=model.test_mask[tests],
    )


def _with_bounds(model: Model, bounds: Ints, bound_start: Ints) -> Model:
    return replace(
        model,
        bound_start=bound_start,
        sign=model.sign[bounds],
        value=model.value[bounds],
        unit=model.unit[bounds],
        weight=model.weight[bounds],
        level=model.level[bounds],
    )


def _simplified(model: Model) -> Model:
    """Takes a model with one bound to a sum."""
    if not len(model.sign):
        return model
    return _shared(_split(_as_patterns(_in_lowest_terms(model))))


def _in_lowest_terms(model: Model) -> Model:
    divisor = np.gcd(np.gcd.reduceat(model.coefficient, model.match_start[:-1]), model.unit)
    return replace(
        model,
        coefficient=model.coefficient // divisor[model.match_sum],
        value=model.sign * (model.sign * model.value // divisor),
        unit=model.unit // divisor,
    )


def _as_patterns(model: Model) -> Model:
    """Turn "at least one of a few days" and "not all of them" into one forbidden match."""
    count = np.diff(model.match_start)
    plain = (model.coefficient == 1) & (np.diff(model.test_start) == 1)
    eligible = (segment_sums(plain, model.match_start) == count) & (count <= _LONGEST_PATTERN)
    eligible &= model.sum_nurse >= 0
    none_of = eligible & (model.sign < 0) & (model.value == 1)
    joined = none_of | (eligible & (model.sign > 0) & (model.value == count - 1))
    remaining = ~joined[model.match_sum]
    remaining[model.match_start[:-1]] = True
    flipped = none_of[model.match_sum][model.test_match]
    return replace(
        model,
        match_start=starts_of(remaining)[model.match_start],
        coefficient=model.coefficient[remaining],
        test_start=model.test_start[np.append(remaining, True)],
        test_mask=model.test_mask ^ (model.choices.ravel()[model.test_cell] * flipped),
        sign=np.where(joined, 1, model.sign),
        value=np.where(joined, 0, model.value),
    )


def _split(model: Model) -> Model:
    """Turn "none of these" into a forbidden match for each."""
    unit = model.unit[model.match_sum]
    uneven = (model.coefficient < 0) | (model.coefficient % unit != 0)
    splits = (model.sign > 0) & (model.value == 0) & (segment_sums(uneven, model.match_start) == 0)
    alone = splits[model.match_sum]
    opens = alone.copy()
    opens[model.match_start[:-1]] = True
    first = np.flatnonzero(opens)
    model_split = _with_bounds(model, model.match_sum[first], np.arange(len(first) + 1))
    return replace(
        model_split,
        match_start=np.append(first, len(opens)),
        coefficient=np.where(alone, 1, model.coefficient),
        unit=np.where(alone[first], 1, model_split.unit),
        weight=model_split.weight * np.where(alone, model.coefficient // unit, 1)[first],
    )


def _scrambled(values: Ints) -> Ints:
    """SplitMix64's finaliser: sums of its results tell multisets apart."""
    bits = values.view(np.uint64) + np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ bits >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ bits >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return np.asarray(bits ^ bits >> np.uint64(31)).view(np.int64)


def _shared(model: Model) -> Model:
    """Keep one of each set of equal sums, with the bounds of them all."""
    tests = _scrambled(_scrambled(model.test_cell) + model.test_mask)
    matches = _scrambled(segment_sums(tests, model.test_start) + model.coefficient)
    keys = segment_sums(matches, model.match_start)
    _keys, first, twin = np.unique(keys, return_index=True, return_inverse=True)
    sums = np.sort(first)
    bounds, bound_start = grouped(np.searchsorted(sums, first[twin]), len(sums))
    return _picked(model, sums, bounds, bound_start)
