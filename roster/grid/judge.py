"""What stays the same from one edit to the next: the expanded rules, and most sentences."""

from collections.abc import Callable
from dataclasses import fields
from functools import cached_property, lru_cache
from typing import Any

from roster.grid.tally import CoverNeeds, cover_needs
from solver import language
from solver.frame import Frame
from solver.problem import Problem
from solver.score import Scorer
from solver.table import LimitTable
from solver.violation import Violation
from solver.words import Names

_SETTING = [each.name for each in fields(Problem) if each.name not in ("roster", "locks")]
_MOST_JUDGES = 8
_MOST_SENTENCES = 5000


class Judge:
    """Scores and words the rosters of a problem that has no cells of its own."""

    def __init__(self, setting: Problem) -> None:
        self.frame = Frame(setting)
        self.names = Names(setting)
        self._explained = lru_cache(_MOST_SENTENCES)(self._explain)
        self._described = lru_cache(_MOST_SENTENCES)(self._describe)

    @cached_property
    def scorer(self) -> Scorer:
        return Scorer(LimitTable(self.frame.problem))

    @cached_property
    def cover_needs(self) -> CoverNeeds:
        return cover_needs(self.frame)

    def explain(self, violation: Violation) -> str:
        return self._explained(language.current(), violation)

    def describe(self, rule_index: int) -> str:
        return self._described(language.current(), rule_index)

    def _explain(self, _language: str, violation: Violation) -> str:
        return violation.rule.explain(violation, self.names)

    def _describe(self, _language: str, rule_index: int) -> str:
        return self.frame.problem.rules[rule_index].describe(self.names)


def judge_of(problem: Problem) -> Judge:
    """Looked up by the value of everything but the cells, so it is never out of date."""
    return _judge(**{name: getattr(problem, name) for name in _SETTING})


@lru_cache(_MOST_JUDGES)
def _judge(**setting: Any) -> Judge:
    return Judge(Problem(**setting))


forget_judges: Callable[[], None] = _judge.cache_clear
