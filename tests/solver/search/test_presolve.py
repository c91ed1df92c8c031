"""The search's own objective, against the scorer and the naive checkers."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.frame import Frame
from solver.search.presolve import around
from solver.search.task import Task
from tests.solver import naive
from tests.solver.search.brute_force import SEEDED, random_grid
from tests.solver.strategies import KINDS, SMALL, problems, rosters


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.kind)
@settings(SEEDED, max_examples=12)
@given(data=st.data(), keep=st.booleans(), seed=st.integers(0, 999))
def test_the_model_ranks_rosters_as_the_scorer_and_the_naive_checkers_do(kind, data, keep, seed):
    problem = data.draw(problems(size=SMALL, kind=kind))
    problem = replace(problem, roster=data.draw(rosters(problem)))
    task, random = Task(problem, keep=keep), Random(seed)
    for _ in range(3):
        grid = random_grid(task.model.choices, random)
        rank = list(task.model.rank(grid))
        assert tuple(rank) == task.rank(grid)
        del rank[2 if keep else 3]
        assert tuple(rank) == naive.penalty(problem, Frame(problem).roster(grid))

        free = np.random.default_rng(seed).random(grid.shape) < 0.4
        part = around(task.model, grid, free)
        other = random_grid(part.choices, random)
        assert (other == grid)[~free].all()
        assert part.rank(other) == task.rank(other)


@settings(SEEDED, max_examples=100)
@given(problem=problems(size=SMALL))
def test_a_sum_over_several_nurses_has_only_single_tests(problem):
    model = Task(problem).model
    lengths = np.diff(model.test_start)
    assert (lengths[model.sum_nurse[model.match_sum] < 0] == 1).all()
