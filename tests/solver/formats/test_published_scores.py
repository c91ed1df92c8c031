"""The readers and the scorer, against rosters whose penalties are known."""

import json
from functools import cache

import pytest

from solver.formats import read_problem, roster_csv, ward_file
from solver.rules import Request, Tier
from solver.score import score
from solver.tidy import harden, merge_rules


@pytest.fixture(scope="module")
def published(shared_dir):
    folder = shared_dir / "benchmarks"
    scores = json.loads((folder / "rosters/scores.json").read_text(encoding="utf-8"))
    assert len(scores) >= 52
    read_once, found = cache(read_problem), []
    for name, known in scores.items():
        problem = read_once(folder / known["instance"])
        roster = roster_csv.read_roster(folder / "rosters" / name, problem)
        found.append((name, known, problem, roster, score(problem, roster)))
    return found


def test_every_published_penalty(published):
    for name, known, _problem, _roster, judged in published:
        assert judged.penalty.soft == known["penalty"], name
        assert (judged.penalty.hard == 0) == known["hard_rules_hold"], name
        breakers = {v.nurse for v in judged.violations if v.tier is Tier.HARD}
        assert breakers == {nurse for nurse, _rule in known.get("broken", ())}, name


def test_merging_and_the_ward_file_change_no_score(published):
    exported = {}
    for name, known, problem, roster, judged in published:
        if known["instance"] not in exported:
            exported[known["instance"]] = ward_file.loads(ward_file.dumps(merge_rules(problem)))
        assert score(exported[known["instance"]], roster).penalty == judged.penalty, name


def test_a_real_ward_merges_into_a_readable_list(shared_dir):
    problem = read_problem(shared_dir / "benchmarks/ros/Ikegami-3Shift-DATA1.ros")
    rules = merge_rules(harden(problem, 100)).rules
    assert sum(not isinstance(rule, Request) for rule in rules) < 70 < len(problem.rules) / 25
    assert {(rule.kind == "cover", rule.tier) for rule in rules} == {
        (True, Tier.SOFT),
        (False, Tier.HARD),
    }
    assert [group.id for group in problem.groups if group.team] == ["GroupA", "GroupB"]
