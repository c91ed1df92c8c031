from dataclasses import replace

import pytest

from solver.rules import Count, Cover
from solver.search.methods import engines_for
from solver.search.task import Task
from solver.selectors import WORK
from tests.solver.search.wards import crowded_ward

CORES, BLOCKS = "sat.cores:search", "sat.cores:in_blocks"
EXCHANGE, RESUME = "exchange.engine:search", "columns.engine:resume"
BY_LITTLE, BY_MUCH = Count(shifts=WORK, high=26, weight=1000), Count(shifts=WORK, high=15)
HEAVY_COVER = Cover(shifts=WORK, high=2, weight=100)


@pytest.mark.parametrize(
    ("rules", "keep", "first"),
    [
        ((BY_LITTLE,), False, [CORES, EXCHANGE]),
        ((BY_MUCH,), False, [EXCHANGE, RESUME]),
        ((Count(shifts=WORK, low=5), HEAVY_COVER), False, [RESUME, RESUME]),
        ((BY_MUCH, HEAVY_COVER), True, [CORES, BLOCKS]),
    ],
)
def test_a_filled_roster_goes_first_to_the_engines_that_suit_its_misses(rules, keep, first):
    roster = dict.fromkeys("abc", ("D",) * 28)
    task = Task(replace(crowded_ward(), days=28, rules=rules, roster=roster), keep=keep)
    entries = engines_for("auto", task.model, resumed=task.start().grid)
    assert [entry.target for entry in entries[:2]] == first
