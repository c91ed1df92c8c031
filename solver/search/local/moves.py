"""Small changes to a roster, each made only if it is the best of its kind and an improvement."""

from solver.frame import Ints
from solver.search.compiled import kernel
from solver.search.local.state import State, assign, copy_cost, precedes


@kernel
def _exchange(state: State, first: int, second: int, day: int) -> None:
    hers, theirs = state.grid[first, day], state.grid[second, day]
    assign(state, first, day, theirs)
    assign(state, second, day, hers)


@kernel
def swap_blocks(state: State, nurse: int, partners: Ints, longest: int) -> bool:
    """From each day in turn, swap the block with the partner that gains most. True if any did."""
    grid, choices, days = state.grid, state.choices, state.grid.shape[1]
    best, improved = state.cost.copy(), False
    for start in range(days):
        best_partner = best_end = -1
        for partner in partners:
            if grid[nurse, start] == grid[partner, start]:
                continue
            # Lengthening a block by a day costs one exchange, so all lengths are tried in a pass.
            end = start
            while (
                end < min(start + longest, days)
                and choices[nurse, end] >> grid[partner, end] & 1
                and choices[partner, end] >> grid[nurse, end] & 1
            ):
                _exchange(state, nurse, partner, end)
                end += 1
                if precedes(state.cost, best):
                    copy_cost(state.cost, best)
                    best_partner, best_end = partner, end
            for day in range(start, end):
                _exchange(state, nurse, partner, day)
        for day in range(start, best_end):
            _exchange(state, nurse, best_partner, day)
            improved = True
    return improved


@kernel
def change_cells(state: State, nurse: int, shifts: int) -> bool:
    """Give each of a nurse's days in turn its best shift. True if any changed."""
    best, improved = state.cost.copy(), False
    for day in range(state.grid.shape[1]):
        chosen = state.grid[nurse, day]
        for shift in range(shifts):
            if state.choices[nurse, day] >> shift & 1:
                assign(state, nurse, day, shift)
                if precedes(state.cost, best):
                    copy_cost(state.cost, best)
                    chosen, improved = shift, True
        assign(state, nurse, day, chosen)
    return improved


@kernel
def fill_day(state: State, day: int, shifts: Ints, nurses: Ints) -> None:
    """While a shift's cover gains by it, give it to the nurse who is off and costs least."""
    links_before, best = state.cost.copy(), state.cost.copy()
    for shift in shifts:
        for _ in nurses:
            copy_cost(state.link_cost, links_before)
            chosen = -1
            for nurse in nurses:
                off = state.grid[nurse, day]
                if off == 0 and state.choices[nurse, day] >> shift & 1:
                    assign(state, nurse, day, shift)
                    if precedes(state.link_cost, links_before) and (
                        chosen < 0 or precedes(state.cost, best)
                    ):
                        copy_cost(state.cost, best)
                        chosen = nurse
                    assign(state, nurse, day, off)
            if chosen < 0:
                break
            assign(state, chosen, day, shift)
