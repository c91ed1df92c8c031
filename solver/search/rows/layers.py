"""One day of a row's automaton at a time. A set of patterns is a row of 64-bit words."""

from typing import NamedTuple

import numpy as np

from solver.frame import Bools, Ints
from solver.search.compiled import kernel

_NONE = -1


class Patterns(NamedTuple):
    """Each is a few tests that all hold: a day with a mask of shifts."""

    test_start: Ints
    test_day: Ints
    test_mask: Ints
    forbidden: Bools


class Bits(NamedTuple):
    """By day, the patterns under way. One that has ended leaves its bit to another."""

    starting: Ints
    ending: Ints
    forbidden: Ints
    failing: Ints
    """By day and shift."""
    ended: Ints
    """By day and bit: the pattern that ends there."""


class Layer(NamedTuple):
    """States and moves are numbered within their day."""

    arc_count: Ints
    """By state."""
    arc_end: Ints
    arc_move: Ints
    move_shift: Ints
    ending_move: Ints
    """With `ended`: each move and a pattern that it completes."""
    ended: Ints


def as_bits(choices: Ints, patterns: Patterns) -> Bits:
    starts, days = patterns.test_start[:-1], len(choices)
    first, last = (
        extreme.reduceat(patterns.test_day, starts) if len(starts) else starts
        for extreme in (np.minimum, np.maximum)
    )
    change = np.bincount(first, minlength=days + 1) - np.bincount(last + 1, minlength=days + 1)
    words, shifts = int(change.cumsum().max()) // 64 + 1, int(choices.max()).bit_length()
    bits = Bits(
        starting=np.zeros((days, words), np.int64),
        ending=np.zeros((days, words), np.int64),
        forbidden=np.zeros((days, words), np.int64),
        failing=np.zeros((days, shifts, words), np.int64),
        ended=np.zeros((days, 64 * words), np.int64),
    )
    _mark(bits, patterns, np.argsort(first), first, last)
    return bits


@kernel
def _mark(bits: Bits, patterns: Patterns, order: Ints, first: Ints, last: Ints) -> None:
    busy_until, place = np.full(bits.ended.shape[1], _NONE), 0
    for pattern in order:
        while busy_until[place] >= first[pattern]:
            place = (place + 1) % len(busy_until)
        busy_until[place] = end = last[pattern]
        word, bit = place // 64, 1 << place % 64
        bits.starting[first[pattern], word] |= bit
        bits.ending[end, word] |= bit
        bits.forbidden[end, word] |= bit * patterns.forbidden[pattern]
        bits.ended[end, place] = pattern
        for test in range(patterns.test_start[pattern], patterns.test_start[pattern + 1]):
            for shift in range(bits.failing.shape[1]):
                if not patterns.test_mask[test] >> shift & 1:
                    bits.failing[patterns.test_day[test], shift, word] |= bit


@kernel
def _distinct(rows: Ints, count: int) -> tuple[Ints, Ints]:
    """The different ones of the first `count` rows, and which of them each is. Spoils `rows`."""
    size = 2
    while size < 2 * count:
        size *= 2
    slots, which, found = np.full(size, _NONE), np.empty(count, np.int64), 0
    for row in range(count):
        key = 0
        for column in range(rows.shape[1]):
            key = (key ^ rows[row, column] ^ rows[row, column] >> 32) * 0x2545F4914F6CDD1D
            key ^= key >> 29
        slot, column = key & (size - 1), 0
        while slots[slot] != _NONE and column < rows.shape[1]:
            if rows[slots[slot], column] == rows[row, column]:
                column += 1
            else:
                slot, column = (slot + 1) & (size - 1), 0
        if slots[slot] == _NONE:
            for column in range(rows.shape[1]):
                rows[found, column] = rows[row, column]
            slots[slot] = found
            found += 1
        which[row] = slots[slot]
    return rows[:found].copy(), which


@kernel
def advance(bits: Bits, day: int, allowed: int, states: Ints) -> tuple[Ints, Ints, Ints]:
    """The next day's states, the arcs that lead there, and their moves.

    An arc is a state, a move and an end. A move is the patterns that it completes, then its shift.
    """
    shifts, words = bits.failing.shape[1:]
    most = len(states) * shifts
    ends, moves = np.empty((most, words), np.int64), np.empty((most, words + 1), np.int64)
    arcs, count = np.empty((most, 3), np.int64), 0
    for state in range(len(states)):
        for shift in range(shifts):
            if allowed >> shift & 1:
                barred = 0
                for word in range(words):
                    alive = states[state, word] | bits.starting[day, word]
                    alive &= ~bits.failing[day, shift, word]
                    barred |= alive & bits.forbidden[day, word]
                    ends[count, word] = alive & ~bits.ending[day, word]
                    moves[count, word] = alive & bits.ending[day, word]
                arcs[count, 0], moves[count, words] = state, shift
                count += barred == 0
    next_states, end_of = _distinct(ends, count)
    different_moves, move_of = _distinct(moves, count)
    for arc in range(count):
        arcs[arc, 1], arcs[arc, 2] = move_of[arc], end_of[arc]
    return next_states, arcs[:count].copy(), different_moves


@kernel
def _completions(bits: Bits, day: int, moves: Ints, used: Ints) -> tuple[Ints, Ints]:
    words = moves.shape[1] - 1
    pairs, count = np.empty((2, len(used) * 64 * words), np.int64), 0
    for move in range(len(used)):
        for word in range(words):
            for bit in range(64 if moves[used[move], word] else 0):
                if moves[used[move], word] >> bit & 1:
                    pairs[0, count], pairs[1, count] = move, bits.ended[day, 64 * word + bit]
                    count += 1
    return pairs[0, :count].copy(), pairs[1, :count].copy()


@kernel
def merge(bits: Bits, day: int, arcs: Ints, moves: Ints, renamed: Ints) -> tuple[Ints, Layer]:
    """Join states with the same future and drop those with none, given the next day's new names."""
    shifts, states = bits.failing.shape[1], arcs[-1, 0] + 1 if len(arcs) else 0
    futures, living, alive = np.full((states, 2 * shifts), _NONE), np.empty(states, np.int64), 0
    new_move, used, kept = np.full(len(moves), _NONE), np.empty(len(moves), np.int64), 0
    move_shift = np.empty(len(moves), np.int64)
    for arc in range(len(arcs)):
        state, move, end = arcs[arc, 0], arcs[arc, 1], arcs[arc, 2]
        if end >= len(renamed) or renamed[end] == _NONE:
            continue
        if not alive or living[alive - 1] != state:
            living[alive] = state
            alive += 1
        shift = moves[move, -1]
        if new_move[move] == _NONE:
            new_move[move], used[kept], move_shift[kept] = kept, move, shift
            kept += 1
        futures[alive - 1, shift], futures[alive - 1, shifts + shift] = new_move[move], renamed[end]
    futures, kind = _distinct(futures, alive)
    names = np.full(states, _NONE)
    for place in range(alive):
        names[living[place]] = kind[place]

    arc_count, count = np.zeros(len(futures), np.int64), 0
    arc_end, arc_move = np.empty(len(arcs), np.int64), np.empty(len(arcs), np.int64)
    for state in range(len(futures)):
        for shift in range(shifts):
            if futures[state, shift] != _NONE:
                arc_move[count] = futures[state, shift]
                arc_end[count] = futures[state, shifts + shift]
                arc_count[state] += 1
                count += 1
    ending_move, ended = _completions(bits, day, moves, used[:kept])
    return names, Layer(
        arc_count, arc_end[:count], arc_move[:count], move_shift[:kept], ending_move, ended
    )
