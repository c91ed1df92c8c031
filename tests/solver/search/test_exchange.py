"""Exchanges between two nurses, against the scorer and against every pair of stretches."""

from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.problem import Nurse
from solver.rules import Count, Cover, Request, Run, Tier
from solver.search.columns.links import links_of
from solver.search.exchange import engine
from solver.search.exchange.book import book_of
from solver.search.exchange.patches import Steering, exchange
from solver.search.exchange.sheet import sheet_of
from solver.search.guide import tie_costs
from solver.search.rows.automaton import TooIntricateError
from solver.search.rows.planners import Planners
from solver.search.task import Task
from solver.selectors import DAY_OFF, WORK, Who
from tests.solver.search.brute_force import SEEDED, Bounded
from tests.solver.search.wards import crowded_ward
from tests.solver.strategies import KINDS, Size, problems, rosters


class Trial:
    def __init__(self, problem, *, firm):
        task = Task(problem)
        self.model = model = task.model
        self.planners = planners = Planners(model, firm=firm)
        self.book = book_of([planners.row(nurse) for nurse in range(model.nurses)], model.shifts)
        self.links = links_of(model, planners.weights)
        self.sheet = sheet_of(model, self.book, task.start().grid)

    def exchange(self, pairs, allowance):
        steering = Steering(np.ones(self.model.nurses), 0 * tie_costs(self.model))
        allowances = np.full(len(pairs), float(allowance))
        return exchange(
            self.book, self.links, self.sheet, steering, np.array(pairs), allowances, -np.inf
        )

    def cost(self, grid):
        return self.planners.costs(grid).sum()


def ward(rows, *rules):
    return replace(
        crowded_ward(),
        days=len(rows[0]),
        nurses=tuple(Nurse(id=str(number)) for number in range(len(rows))),
        roster={str(number): tuple(row) for number, row in enumerate(rows)},
        rules=rules,
    )


def off(nurse, day, weight=1):
    return Request(nurse=str(nurse), date=crowded_ward().date(day), shifts=DAY_OFF, weight=weight)


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.kind)
@settings(SEEDED, max_examples=4)
@given(data=st.data())
def test_the_costs_kept_along_the_way_are_the_true_ones_and_locks_stay(kind, data):
    problem = data.draw(problems(size=Size(3, 9, 3), kind=kind, most_rules=6))
    trial = Trial(replace(problem, roster=data.draw(rosters(problem))), firm=False)
    model, sheet = trial.model, trial.sheet
    for pair in 3 * list(combinations(range(model.nurses), 2)):
        before = trial.cost(sheet.grid)
        change = trial.exchange([pair], allowance=1e9)
        assert (model.choices >> sheet.grid & 1).all()
        costs = trial.planners.costs(sheet.grid)
        assert sheet.own_cost == pytest.approx(trial.planners.own_costs(costs))
        assert (sheet.total == model.totals(sheet.grid)[model.sum_nurse < 0]).all()
        if (model.unit[model.sum_nurse[model.bound_sum] < 0] == 1).all():
            assert change == pytest.approx(costs.sum() - before, abs=1e-4)


@pytest.mark.parametrize("seed", range(8))
def test_an_exchange_is_as_good_as_any_two_stretches_where_rules_have_no_memory(seed):
    random, days = np.random.default_rng(seed), 6
    requests = [off(n, day, int(random.integers(1, 9))) for n in (0, 1) for day in range(days)]
    rules = Cover(shifts=WORK, low=1, high=1, weight=5), Count(shifts=WORK, low=3, weight=7)
    trial = Trial(ward(["DD-D-D", "D-D-D-"], *rules, *requests), firm=True)
    start = trial.sheet.grid.copy()

    def after(*stretches):
        grid = start.copy()
        for (first, end), takers in stretches:
            for nurse in takers:
                grid[nurse, first:end] = start[1 - nurse, first:end]
        return trial.cost(grid)

    stretches = list(product(combinations(range(days + 1), 2), ([], [0], [1], [0, 1])))
    least = min(after(one, two) for one in stretches for two in stretches if one[0][1] <= two[0][0])
    trial.exchange([(0, 1)], allowance=0)
    assert trial.cost(trial.sheet.grid) == least < trial.cost(start)


def test_a_second_patch_gives_back_the_day_off_that_the_first_took():
    rules = (
        Cover(tier=Tier.HARD, shifts=WORK, low=1, high=1),
        Count(tier=Tier.HARD, shifts=WORK, low=4, high=4),
        Run(tier=Tier.HARD, shifts=WORK, longest=3),
        *(off(0, day) for day in (0, 2, 3)),
        *(off(1, day) for day in (1, 4, 5, 7)),
    )
    trial = Trial(ward(["DD--DD--", "--DD--DD"], *rules), firm=True)
    assert trial.exchange([(0, 1)], allowance=0) == -2
    assert trial.sheet.grid.tolist() == [[0, 1, 0, 0, 1, 1, 0, 1], [1, 0, 1, 1, 0, 0, 1, 0]]


def test_a_tally_too_large_for_its_lane_is_left_to_other_engines():
    trial = Trial(ward(["DD--"] * 2, Count(shifts=WORK, high=2)), firm=True)
    row = trial.planners.row(0)
    with pytest.raises(TooIntricateError):
        book_of([row._replace(amount=row.amount * 10_000)], trial.model.shifts)


def test_an_edit_is_mended_with_few_changes_though_nobody_has_the_day_off_that_it_needs():
    rules = (
        Cover(tier=Tier.HARD, shifts=WORK, low=2, high=2),
        Count(tier=Tier.HARD, shifts=WORK, low=6, high=6),
        Run(tier=Tier.HARD, shifts=WORK, longest=3),
    )
    edited = ward(["DDDDD-DD-", "D-DD-DD-D", "-DD-DD-DD"], *rules)
    task = Task(replace(edited, locks={"0": (None, None, "D", *[None] * 6)}))
    link = Bounded(task, looks=300)
    engine.search(task.model, link)
    assert link.best.rank == task.rank(link.best.grid) == (0, 0, 0, 3)


def test_rules_that_no_row_can_keep_are_broken_and_the_rest_is_still_polished():
    impossible = (
        Count(tier=Tier.HARD, shifts=WORK, low=3),
        Count(tier=Tier.HARD, shifts=WORK, high=2),
    )
    task = Task(ward(["DD--", "--DD"], *impossible, off(0, 0), off(1, 3)))
    link = Bounded(task, looks=300)
    engine.search(task.model, link)
    assert (task.start().rank[:3], link.best.rank[:3]) == ((2, 0, 2), (2, 0, 0))


def test_an_sp_rule_is_kept_though_it_refuses_many_requests():
    always = Count(tier=Tier.SP, who=Who(nurses=("0",)), shifts=WORK, low=4)
    requests = (off(0, day) for day in range(4) for _ in range(20))
    task = Task(ward(["----", "DDDD"], always, *requests))
    link = Bounded(task, looks=300)
    engine.search(task.model, link)
    assert link.best.rank == (0, 0, 80, 4)
