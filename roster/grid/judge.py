"""What stays the same from one edit to the next: the expanded rules, and most sentences."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from operator import add

from roster.grid.tally import CoverNeeds, cover_needs
from solver import language
from solver.effects import Effect, effects
from solver.frame import Frame
from solver.problem import Problem, Roster
from solver.score import Penalty, Score, Scorer, in_order
from solver.table import LimitTable
from solver.violation import Cell, Violation
from solver.words import Names

_MOST_PERIODS = 24
_MOST_SENTENCES = 5000


class _Part:
    """Either those of a problem's rules that follow its requests, or all the others."""

    def __init__(self, setting: Problem, *, follows_requests: bool) -> None:
        rules = enumerate(setting.rules)
        self._rules = {i: rule for i, rule in rules if rule.follows_requests == follows_requests}
        self._ward = replace(setting, rules=())
        self.frame = Frame(setting)
        self.names = Names(setting)
        # Bound methods would make a cycle, and leave each outdated part to the garbage collector.
        self.explained = lru_cache(_MOST_SENTENCES)(partial(_explain, self.names))
        self.described = lru_cache(_MOST_SENTENCES)(partial(_describe, setting, self.names))

    def is_like(self, other: "_Part") -> bool:
        return self._rules == other._rules and self._ward == other._ward

    @cached_property
    def scorer(self) -> Scorer:
        return Scorer(LimitTable(self.frame.problem, only=self._rules))

    @cached_property
    def cover_needs(self) -> CoverNeeds:
        return cover_needs(self.frame)


def _explain(names: Names, _language: str, violation: Violation) -> str:
    return violation.rule.explain(violation, names)


def _describe(setting: Problem, names: Names, _language: str, rule_index: int) -> str:
    return setting.rules[rule_index].describe(names)


class Judge:
    """Scores and words the rosters of a problem that has no cells of its own.

    Requests come in while she edits. What they can't affect is taken over from an `earlier` judge.
    """

    def __init__(self, setting: Problem, earlier: "Judge | None" = None) -> None:
        self._asked = _Part(setting, follows_requests=True)
        self._ruled: _Part = _Part(setting, follows_requests=False)
        if earlier and earlier._ruled.is_like(self._ruled):
            self._ruled = earlier._ruled
        self.frame, self.names = self._asked.frame, self._asked.names

    @property
    def cover_needs(self) -> CoverNeeds:
        return self._ruled.cover_needs

    def score(self, roster: Roster) -> Score:
        ruled, asked = self._ruled.scorer.score(roster), self._asked.scorer.score(roster)
        violations = in_order(ruled.violations + asked.violations, self.frame.problem)
        return Score(Penalty(*map(add, ruled.penalty, asked.penalty)), tuple(violations))

    def effects(self, roster: Roster, cell: Cell) -> dict[str, Effect]:
        ruled, asked = (effects(part.scorer, roster, cell) for part in (self._ruled, self._asked))
        ordered = partial(in_order, problem=self.frame.problem)
        return {
            shift: Effect(
                breaks=ordered(effect.breaks + asked[shift].breaks),
                mends=ordered(effect.mends + asked[shift].mends),
            )
            for shift, effect in ruled.items()
        }

    def explain(self, violation: Violation) -> str:
        return self._part_of(violation.rule_index).explained(language.current(), violation)

    def describe(self, rule_index: int) -> str:
        return self._part_of(rule_index).described(language.current(), rule_index)

    def _part_of(self, rule_index: int) -> _Part:
        return self._asked if self.frame.problem.rules[rule_index].follows_requests else self._ruled


@dataclass
class _Seat:
    """A period's latest judge, so that one ward's changes never oust another ward's."""

    judge: Judge | None = None


def judge_of(problem: Problem) -> Judge:
    """Checked against the value of everything but the cells, so it is never out of date."""
    setting, seat = replace(problem, roster={}, locks={}), _seat(problem.name, problem.start)
    judge = seat.judge
    if judge is None or judge.frame.problem != setting:
        judge = seat.judge = Judge(setting, judge)
    return judge


@lru_cache(_MOST_PERIODS)
def _seat(_ward: str, _start: dt.date) -> _Seat:
    return _Seat()


forget_judges: Callable[[], None] = _seat.cache_clear
