from dataclasses import replace

import pytest

from solver.rules import Count
from solver.search.methods import engines_for
from solver.search.task import Task
from solver.selectors import WORK
from tests.solver.search.wards import crowded_ward


@pytest.mark.parametrize(
    ("most", "weight", "first"), [(26, 1000, "sat.cores:search"), (20, 1, "columns.engine:resume")]
)
def test_a_filled_roster_goes_to_sat_only_if_it_misses_its_rules_by_little(most, weight, first):
    problem = replace(
        crowded_ward(),
        days=28,
        rules=(Count(shifts=WORK, high=most, weight=weight),),
        roster=dict.fromkeys("abc", ("D",) * 28),
    )
    task = Task(problem)
    assert engines_for("auto", task.model, resumed=task.start().grid)[0].target == first
