"""Violations as sentences, and the spots of the grid that each one marks.

A cover shortage concerns a whole column and a count a whole row. Marking all of those cells
would bury the rest, so such a violation marks its sum, and lights its cells only when chosen.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from roster.grid.acceptance import Acceptances, Accepted
from roster.grid.judge import Judge
from roster.grid.tally import CountColumn, CoverLine
from solver.rules import Balance, Count, Cover, Hours, Rule, Share, Tier, WeekendBreaks, Weekends
from solver.selectors import EVERY_DAY, EVERYONE, ShiftSet
from solver.violation import Violation

_TOTALS = (Balance, Count, Hours, Share, WeekendBreaks, Weekends)
_MOST_MARKED_IN_ROW = 10
_MOST_MARKED_IN_COLUMN = 3


# A spot is a place in the grid, named by positions in the problem. It is the page's element id.
@cache
def cell_spot(nurse: int, day: int) -> str:
    return f"c{nurse}-{day}"


def name_spot(nurse: int) -> str:
    return f"n{nurse}"


def date_spot(day: int) -> str:
    return f"d{day}"


def count_spot(nurse: int, column: int) -> str:
    return f"t{nurse}-{column}"


def cover_spot(line: int, day: int) -> str:
    return f"f{line}-{day}"


@dataclass(frozen=True)
class Finding:
    violation: Violation
    sentence: str
    marks: list[str]
    """The spots that always show it."""
    cells: list[str]
    """The spots that light up when it is chosen."""
    accepted: Accepted | None = None
    worse: bool = False
    """It was accepted once, and has grown since."""

    @property
    def tier(self) -> Tier:
        return self.violation.tier


class Finder:
    """Places violations on one grid."""

    def __init__(
        self,
        judge: Judge,
        columns: Sequence[CountColumn],
        lines: Sequence[CoverLine],
        accepted: Iterable[Accepted] = (),
    ) -> None:
        self._problem = judge.frame.problem
        self._acceptances = Acceptances(accepted)
        self._judge = judge
        self._days = {date: day for day, date in enumerate(self._problem.dates)}
        self._columns = {ShiftSet.of(column.shift): i for i, column in enumerate(columns)}
        self._lines = {(line.shifts, line.who): i for i, line in enumerate(lines)}

    def finding(self, violation: Violation) -> Finding:
        problem = self._problem
        nurses, days = problem.nurse_index, self._days
        cells = [cell_spot(nurses[nurse], days[date]) for nurse, date in violation.cells]
        if violation.nurse is None:
            marks = self._column_marks(violation, cells)
        else:
            marks = self._row_marks(violation.rule, problem.nurse_index[violation.nurse], cells)
        alike = self._acceptances.like(violation)
        accepted = next((each for each in alike if each.covers(violation)), None)
        worse = not accepted and any(each.is_outgrown_by(violation) for each in alike)
        sentence = self._judge.explain(violation)
        return Finding(violation, sentence, marks, cells, accepted, worse)

    def _column_marks(self, violation: Violation, cells: list[str]) -> list[str]:
        rule, day = violation.rule, self._problem.day(violation.first)
        if isinstance(rule, Cover):
            # Lines by group can be folded away, so the shift's own line carries the mark too.
            whos = dict.fromkeys((EVERYONE, rule.who))
            return [cover_spot(self._lines[rule.shifts, who], day) for who in whos]
        if violation.first != violation.last:
            return []
        return cells if 0 < len(cells) <= _MOST_MARKED_IN_COLUMN else [date_spot(day)]

    def _row_marks(self, rule: Rule, nurse: int, cells: list[str]) -> list[str]:
        if isinstance(rule, Count) and rule.when == EVERY_DAY and rule.shifts in self._columns:
            return [count_spot(nurse, self._columns[rule.shifts])]
        if isinstance(rule, _TOTALS) or not 0 < len(cells) <= _MOST_MARKED_IN_ROW:
            return [name_spot(nurse)]
        return cells
