"""Damaged files are refused in one line, or else give a problem that the rest can work with.

FUZZ_ROUNDS=20000 runs far longer.
"""

import json
import os
import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.errors import InputError
from solver.formats import read_problem, ward_file
from solver.score import score
from solver.tidy import merge_rules
from solver.words import Names
from tests.solver.formats.test_problem_files import ROS, TEXT, WARD
from tests.solver.search.brute_force import SEEDED
from tests.solver.strategies import SMALL, problems
from tests.support.damage import with_bytes_damaged, with_value_changed, with_word_changed

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "150"))


def use_or_refuse(path, data):
    """Returns whether the file was read."""
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    try:
        problem = read_problem(path)
    except InputError as error:
        message = str(error)
    else:
        names, blank = Names(problem), {n.id: ("-",) * problem.days for n in problem.nurses}
        for rule in merge_rules(problem).rules:
            assert rule.describe(names).encode()
        for violation in score(problem, blank).violations[:50]:
            assert violation.rule.explain(violation, names).encode()
        assert ward_file.loads(ward_file.dumps(problem)).rules == problem.rules
        return True
    assert message.startswith(f"{path}: ")
    assert len(message.encode().splitlines()) == 1
    return False


@pytest.mark.parametrize("damage", [with_bytes_damaged, with_word_changed])
@pytest.mark.parametrize("text", [TEXT, ROS, WARD], ids=["text", "ros", "ward"])
def test_small_files_damaged_at_random(tmp_path, text, damage):
    read = [use_or_refuse(tmp_path / "f", damage(text, random.Random(n))) for n in range(ROUNDS)]
    assert set(read) == {True, False}


@pytest.mark.parametrize("name", ["Valouxis-1", "Millar-2Shift-DATA1", "BCV-4.13.1"])
def test_real_files_with_an_element_moved_or_a_word_changed(tmp_path, shared_dir, name):
    text = (shared_dir / f"benchmarks/ros/{name}.ros").read_text(encoding="utf-8")
    elements = list(re.finditer(r"<(\w+)[^<>]*>[^<>]*</\1>", text))
    read = set()
    for seed in range(ROUNDS // 10):
        chance = random.Random(seed)
        place, other = chance.choices(elements, k=2)
        put = chance.choice(["", other[0], place[0] * 2])
        moved = text[: place.start()] + put + text[place.end() :]
        for changed in (moved, with_word_changed(text, chance)):
            read.add(use_or_refuse(tmp_path / "f", changed))
    assert read == {True, False}


@settings(SEEDED, max_examples=ROUNDS // 6)
@given(problem=problems(size=SMALL, most_rules=6), seed=st.integers(0, 10**6))
def test_ward_files_with_an_odd_value_in_any_field(tmp_path_factory, problem, seed):
    path, chance = tmp_path_factory.getbasetemp() / "fuzzed", random.Random(seed)
    text = ward_file.dumps(problem)
    assert use_or_refuse(path, text)
    for _ in range(12):
        use_or_refuse(path, json.dumps(with_value_changed(json.loads(text), chance)))
