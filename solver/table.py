"""All of a problem's limits, held in flat arrays."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.frame import UNDECIDED, UNKNOWN, Bools, Frame, Grid, Ints
from solver.limits import Limit, Match
from solver.problem import Problem
from solver.rules.base import Tier
from solver.rules.request import Request
from solver.segments import segment_sums, starts_of
from solver.violation import Cell

NO_BOUND = 1 << 40
TIERS = tuple(Tier)


def _joined(parts: list[Ints]) -> Ints:
    return np.concatenate([np.zeros(0, dtype=np.int64), *parts])


@dataclass(frozen=True)
class Reading:
    """What is certain about each match and sum, given the shifts that each cell may hold."""

    holds: Bools
    may_hold: Bools
    least: Ints
    most: Ints


class LimitTable:
    """Limit i owns matches `match_start[i]:match_start[i + 1]`, and likewise a match its tests.

    Tests address a board that is wider than the period: an unknown column, the history,
    the period, and another unknown column.
    """

    def __init__(self, problem: Problem, only: Iterable[int] | None = None) -> None:
        """`only` has the indices of the rules to lay out, if not all."""
        self.problem = problem
        self.frame = Frame(problem)
        self.first_column = 1 + max((len(nurse.history) for nurse in problem.nurses), default=0)
        self.width = self.first_column + problem.days + 1

        by_matches: dict[tuple[Match, ...], list[tuple[int, Limit]]] = {}
        for index in range(len(problem.rules)) if only is None else only:
            for limit in problem.rules[index].limits(self.frame):
                if len(limit.places):
                    by_matches.setdefault(limit.matches, []).append((index, limit))
        self.templates = [entry for entries in by_matches.values() for entry in entries]
        """Each template, with the index of its rule."""
        self._lay_out_matches(by_matches)
        self._lay_out_bounds()

    def _lay_out_matches(
        self, by_matches: dict[tuple[Match, ...], list[tuple[int, Limit]]]
    ) -> None:
        all_places, match_counts, coefficients, test_counts, cells, masks = [], [], [], [], [], []
        for matches, entries in by_matches.items():
            places = np.concatenate([np.asarray(limit.places) for _, limit in entries])
            repeats = len(places)
            tests = [test for match in matches for test in match.tests]
            shifts, day, nurse = np.array(tests, dtype=np.int64).reshape(-1, 3).T
            shapes = [(match.coefficient, len(match.tests)) for match in matches]
            coefficient, length = np.array(shapes, dtype=np.int64).reshape(-1, 2).T
            column = np.clip(places[:, 1:] + day + self.first_column, 0, self.width - 1)
            all_places.append(places.ravel())
            match_counts.append(np.full(repeats, len(matches)))
            coefficients.append(np.tile(coefficient, repeats))
            test_counts.append(np.tile(length, repeats))
            cells.append(((places[:, :1] + nurse) * self.width + column).ravel())
            masks.append(np.tile(shifts, repeats))
        self.places = _joined(all_places).reshape(-1, 2)
        self.match_start = starts_of(_joined(match_counts))
        self.coefficient = _joined(coefficients)
        self.test_start = starts_of(_joined(test_counts))
        self.test_cell = _joined(cells)
        self.test_mask = _joined(masks)

    def _lay_out_bounds(self) -> None:
        rules = self.problem.rules
        rows = [
            (
                position,
                -NO_BOUND if limit.low is None else limit.low,
                NO_BOUND if limit.high is None else limit.high,
                limit.unit,
                limit.size * rules[index].weight,
                TIERS.index(rules[index].tier),
            )
            for position, (index, limit) in enumerate(self.templates)
        ]
        repeats = [len(limit.places) for _, limit in self.templates]
        columns = np.repeat(np.array(rows, dtype=np.int64).reshape(-1, 6).T, repeats, axis=1)
        self.template, self.low, self.high, self.unit, self.weight, self.tier = columns

    @cached_property
    def choices(self) -> Ints:
        """Nurses by days: the mask of shifts that a search may put in each cell."""
        problem, frame = self.problem, self.frame
        ordinary = sum(1 << i for i, shift in enumerate(problem.shifts) if not shift.is_fixed_entry)
        choices = np.full(frame.present.shape, ordinary, dtype=np.int64)
        for rule in problem.rules:
            if isinstance(rule, Request) and not rule.shifts.but:
                named = [
                    problem.shift_index[i] for i in rule.shifts.ids if i in problem.shift_index
                ]
                for nurse, day in rule.cells(frame):
                    choices[nurse, day] |= sum(1 << index for index in set(named))
        locks = frame.grid(problem.locks).astype(np.int64)
        choices = np.where(locks == UNDECIDED, choices, 1 << locks.clip(0))
        return np.where(frame.present, choices, 1)

    @cached_property
    def cells(self) -> list[Cell | None]:
        """The cell at each place on the board. None outside the period or off the ward."""
        cells: list[Cell | None] = [None] * (len(self.problem.nurses) * self.width)
        nurses, dates = self.problem.nurses, self.problem.dates
        for nurse, day in np.argwhere(self.frame.present).tolist():
            cells[nurse * self.width + self.first_column + day] = Cell(nurses[nurse].id, dates[day])
        return cells

    @cached_property
    def _history(self) -> Ints:
        board = np.full((len(self.problem.nurses), self.width), UNKNOWN, dtype=np.int64)
        for row, nurse in zip(board, self.problem.nurses, strict=True):
            for column, shift in enumerate(nurse.history, self.first_column - len(nurse.history)):
                if shift is not None:
                    row[column] = 1 << self.problem.shift_index[shift]
        return board

    def board(self, masks: Ints) -> Ints:
        """The period's `masks` set among history and unknown days, as tests address them."""
        board = self._history.copy()
        board[:, self.first_column : -1] = np.where(self.frame.present, masks, UNKNOWN)
        return board.ravel()

    def read(self, masks: Ints) -> Reading:
        cells = self.board(masks)[self.test_cell]
        common = cells & self.test_mask
        may_hold = segment_sums(common == 0, self.test_start) == 0
        least = most = segment_sums(self.coefficient * may_hold, self.match_start)
        holds = may_hold
        if (masks & (masks - 1)).any():
            holds = segment_sums(common != cells, self.test_start) == 0
            doubt = self.coefficient * (may_hold & ~holds)
            least = least - segment_sums(doubt.clip(min=0), self.match_start)
            most = most - segment_sums(doubt.clip(max=0), self.match_start)
        return Reading(holds, may_hold, least, most)

    def read_grid(self, grid: Grid) -> Reading:
        decided = 1 << grid.astype(np.int64).clip(0)
        return self.read(np.where(grid == UNDECIDED, self.frame.every_shift, decided))

    def units_beyond(self, reading: Reading) -> tuple[Ints, Ints]:
        """How many units each limit is certainly under its low bound, and over its high one."""
        under = (self.low - reading.most).clip(min=0)
        over = (reading.least - self.high).clip(min=0)
        return -(-under // self.unit), -(-over // self.unit)
