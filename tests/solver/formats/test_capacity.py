"""Past a limit, the refusal names the file and the limit. `benchmarks.refusals` times these."""

import pytest

from benchmarks.oversized import OVERSIZED
from solver.errors import InputError
from solver.formats import read_problem, ward_file
from solver.search import Settings


@pytest.mark.parametrize("name", [name for name, case in OVERSIZED.items() if case.quick])
def test_a_file_past_a_limit_is_refused_by_name(tmp_path, name):
    path = tmp_path / "big.file"
    path.write_text(OVERSIZED[name].make(), encoding="utf-8")
    with pytest.raises(InputError) as caught:
        read_problem(path)
    message = str(caught.value)
    assert message.startswith(f"{path}: ")
    assert OVERSIZED[name].refusal in message
    assert len(message) < len(str(path)) + 450


def test_the_largest_benchmark_fits_also_as_a_ward_file(tmp_path, shared_dir):
    problem = read_problem(shared_dir / "benchmarks/nrp/Instance24.txt")
    assert (len(problem.nurses), problem.days, len(problem.shifts) - 1) == (150, 364, 32)
    (tmp_path / "ward.json").write_text(ward_file.dumps(problem), encoding="utf-8")
    assert read_problem(tmp_path / "ward.json") == problem


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ({"time_limit": 1e300}, "the time limit in seconds is over the limit of 86,400"),
        ({"workers": 10**6}, "the number of workers is over the limit of 256"),
        ({"seed": 10**30}, "the seed is over the limit of 1,000,000,000"),
    ],
)
def test_a_search_is_refused_settings_past_a_limit(setting, message):
    with pytest.raises(InputError, match=message):
        Settings(**setting)
