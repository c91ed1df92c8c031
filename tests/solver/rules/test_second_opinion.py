"""The scorer against the naive checkers, on drawn problems."""

import os
from collections import Counter

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from solver import rules
from solver.check import check_problem
from solver.language import speaking
from solver.score import score
from solver.words import Names
from tests.solver import naive
from tests.solver.strategies import KINDS, SMALL, problems, rosters

# Set it to some thousands after changing a rule.
EXAMPLES = int(os.environ.get("RULE_EXAMPLES", "30"))


def test_every_kind_is_listed_and_has_a_checker():
    def concrete(base):
        for kind in base.__subclasses__():
            yield from concrete(kind) if kind.__subclasses__() else [kind]

    defined = {kind for kind in concrete(rules.Rule) if kind.__module__.startswith("solver.")}
    assert defined == set(KINDS) == set(naive.CHECKERS)


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.kind)
def test_the_scorer_agrees_with_a_naive_checker(kind):
    outcomes = Counter()

    @settings(
        max_examples=EXAMPLES,
        derandomize=True,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(problems(SMALL, kind, most_rules=1), st.data())
    def agree(problem, data):
        check_problem(problem)
        for _ in range(3):
            roster = data.draw(rosters(problem))
            result = score(problem, roster)
            found = Counter()
            for violation in result.violations:
                if violation.rule_index == 0:
                    found[violation.nurse] += violation.size
            assert found == naive.units(problem.rules[0], problem, roster)
            assert result.penalty == naive.penalty(problem, roster)
            outcomes[bool(found)] += 1
        assert_readable(problem, result.violations[:3])

    agree()
    assert outcomes[True] >= 5, "too few rosters broke the rule to compare anything"
    assert outcomes[False] >= 1


def assert_readable(problem, violations):
    names = Names(problem)
    for language, full_stop in (("en", "."), ("ja", "。")):
        with speaking(language):
            findings = [violation.rule.explain(violation, names) for violation in violations]
            for sentence in [*findings, *(rule.describe(names) for rule in problem.rules)]:
                assert not any(slip in sentence for slip in ("{", "None", "  ", "()", "@"))
            assert all(finding.endswith(full_stop) for finding in findings)
