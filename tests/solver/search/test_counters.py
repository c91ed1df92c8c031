from itertools import product
from random import Random

import pytest
from pysat.solvers import Cadical195

from solver.search.sat import counters
from solver.search.sat.clauses import Clauses


@pytest.mark.parametrize("in_binary", [False, True])
@pytest.mark.parametrize("seed", range(8))
def test_each_output_is_true_just_when_its_sum_is_reached(seed, in_binary, monkeypatch):
    if in_binary:
        monkeypatch.setattr(counters, "_MOST_UNARY_OUTPUTS", 0)
    random, clauses = Random(seed), Clauses()
    inputs = [clauses.variable() for _ in range(6)]
    plain = tuple((literal, 1) for literal in inputs)
    weighted = tuple(
        (random.choice([1, -1]) * random.choice(inputs), random.choice([2, 3, 4, 12]))
        for _ in range(6)
    )
    counted = counters.Counters(clauses)
    outputs = {
        (terms, least): counted.at_least(terms, least)
        for terms in (plain[:2], plain[2:5], plain[1:4], plain[:5], plain, weighted)
        for least in range(-1, sum(amount for _, amount in terms) + 2)
    }
    with Cadical195(bootstrap_with=clauses.take()) as solver:
        for true in product(*([literal, -literal] for literal in inputs)):
            assert solver.solve(true)
            for (terms, least), output in outputs.items():
                reached = sum(amount for literal, amount in terms if literal in true) >= least
                assert not solver.solve([*true, -output if reached else output])


def test_exactly_one_of_many():
    clauses = Clauses()
    literals = [clauses.variable() for _ in range(19)]
    clauses.exactly_one(literals)
    with Cadical195(bootstrap_with=clauses.take()) as solver:
        assert not solver.solve([-literal for literal in literals])
        for first, second in product(literals, repeat=2):
            assert solver.solve([first, second]) == (first == second)
