"""Reading and writing problems and rosters."""

from pathlib import Path

from solver.check import check_problem
from solver.errors import InputError, at, one_line
from solver.formats.text import read_text
from solver.language import _
from solver.problem import Problem


def read_problem(path: str | Path) -> Problem:
    """Read a `.ros` file, a benchmark text or a ward file, told apart by content."""
    path = Path(path)
    with at(path):
        try:
            problem = _parse(read_text(path), path.stem)
            check_problem(problem)
        except InputError as error:
            raise InputError(one_line(str(error))) from None
    return problem


def _parse(text: str, name: str) -> Problem:
    # Each reader is imported when needed, since reading counts against a solve's time limit.
    opening = text.lstrip()[:1]
    if opening == "<":
        from solver.formats import ros

        return ros.loads(text, name)
    if opening == "{":
        from solver.formats import ward_file

        return ward_file.loads(text)
    if "SECTION_" in text.upper():
        from solver.formats import benchmark_text

        return benchmark_text.loads(text, name)
    if not opening:
        raise InputError(_("the file is empty"))
    raise InputError(_("this is not a ward file, a .ros file or a benchmark text"))
