"""Each engine in this process, against brute force."""

import os
import pkgutil
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.search.ledger import Found, Proof
from solver.search.sat import bounds
from solver.search.task import Task
from tests.solver.search.brute_force import SEEDED, Bounded, every_grid, refutes
from tests.solver.search.wards import crowded_ward
from tests.solver.strategies import KINDS, Size, problems, rosters

EXACT = (
    "cpsat.engines:by_cores",
    "cpsat.engines:by_relaxation",
    "sat.cores:search",
    "sat.bounds:search",
    "mip:search",
    "priority:search",
)
HEURISTIC = (
    "columns.engine:search",
    "columns.engine:polish",
    "columns.engine:resume",
    "cpsat.engines:in_blocks",
    "sat.cores:in_blocks",
    "local.repair:search",
    "local.swap:search",
)
SIZES = st.sampled_from([Size(2, 3, 3), Size(3, 3, 2), Size(1, 6, 3), Size(1, 9, 2)])


def search(engine, task, ranks, looks):
    link = Bounded(task, looks)
    pkgutil.resolve_name(f"solver.search.{engine}")(task.model, link)
    for news in link.news:
        if isinstance(news, Found):
            assert news.rank == task.rank(news.grid), engine
        else:
            assert not any(refutes(rank, news) for rank in ranks), (engine, news)
    return link


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.kind)
@settings(SEEDED, max_examples=int(os.environ.get("SEARCH_EXAMPLES", 5)))
@given(data=st.data(), keep=st.booleans())
def test_exact_engines_prove_the_optimum_and_no_engine_claims_too_much(kind, data, keep):
    problem = data.draw(problems(size=data.draw(SIZES), kind=kind, most_rules=5))
    if data.draw(st.booleans()):
        problem = replace(problem, roster=data.draw(rosters(problem)))
    task = Task(problem, keep=keep)
    ranks = {task.rank(grid) for grid in every_grid(task.model.choices)}
    for engine in EXACT:
        link = search(engine, task, ranks, looks=2000)
        assert link.best.rank == min(ranks), engine
        assert not link.open_levels(), engine
    for engine in (*HEURISTIC, "exchange.engine:search"):
        search(engine, task, ranks, looks=12 if "blocks" in engine else 60)


@pytest.mark.parametrize("engine", HEURISTIC)
def test_heuristics_reach_the_optimum_of_a_small_ward(engine):
    task = Task(crowded_ward())
    ranks = {task.rank(grid) for grid in every_grid(task.model.choices)}
    link = search(engine, task, ranks, looks=30 if "blocks" in engine else 1500)
    assert task.start().rank > link.best.rank == min(ranks)
    if engine == "columns.engine:search":
        assert link.bound(2) > task.model.offset[2]


def test_a_block_that_is_the_whole_ward_proves_its_optimum():
    task = Task(crowded_ward())
    ranks = {task.rank(grid) for grid in every_grid(task.model.choices)}
    assert not search("sat.cores:in_blocks", task, ranks, looks=30).open_levels()


def test_a_bound_between_two_possible_costs_proves_the_higher():
    rules = tuple(replace(rule, weight=10) for rule in crowded_ward().rules)
    task = Task(replace(crowded_ward(), rules=rules))
    link = Bounded(task, looks=2000)
    least = min(task.rank(grid) for grid in every_grid(task.model.choices))
    link.record(Proof(least[:2], least[2] - 1))
    bounds.search(task.model, link)
    assert (link.best.rank, link.open_levels()) == (least, [])
