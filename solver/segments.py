"""Ragged lists held flat: item i of the outer list owns `starts[i]:starts[i + 1]` of the inner."""

import numpy as np

from solver.frame import Bools, Ints


def starts_of(lengths: Ints | Bools) -> Ints:
    starts = np.zeros(len(lengths) + 1, dtype=np.int64)
    np.cumsum(lengths, out=starts[1:])
    return starts


def segment_sums(values: Ints | Bools, starts: Ints) -> Ints:
    """The sum of each segment, empty ones included."""
    return np.diff(starts_of(values)[starts])


def owners(starts: Ints) -> Ints:
    """For each inner item, the segment that it is in."""
    return np.repeat(np.arange(len(starts) - 1), np.diff(starts))


def gather(starts: Ints, segments: Ints) -> tuple[Ints, Ints]:
    """The inner items of `segments` in turn, and the starts that delimit them there."""
    lengths = starts[segments + 1] - starts[segments]
    gathered = starts_of(lengths)
    return np.arange(gathered[-1]) + np.repeat(starts[segments] - gathered[:-1], lengths), gathered


def grouped(keys: Ints, count: int) -> tuple[Ints, Ints]:
    """The order that sorts items by their keys, below `count`, and the start of each key in it."""
    return np.argsort(keys, kind="stable"), starts_of(np.bincount(keys, minlength=count))
