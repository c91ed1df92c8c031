"""Violations in a list that stays readable when there are hundreds."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from roster.grid.findings import Finding
from roster.grid.judge import Judge, judge_of
from roster.grid.tiers import TierWords, tier_words
from solver.problem import Problem
from solver.rules import Cover, Request
from solver.violation import Violation

_SHORT_LIST = 8
_SMALLEST_FOLD = 3
MOST_LISTED = 400
"""In one tier."""


@dataclass(frozen=True)
class Fold:
    heading: str
    findings: list[Finding]


@dataclass(frozen=True)
class TierList:
    words: TierWords
    count: int
    folds: list[Fold]
    loose: list[Finding]
    unlisted: int


def by_tier(problem: Problem, findings: Sequence[Finding]) -> list[TierList]:
    """A list for each tier that the ward uses. In a long one, alike violations fold together."""
    judge = judge_of(problem)
    used = {rule.tier for rule in problem.rules}
    lists = []
    for tier, words in tier_words().items():
        if tier not in used:
            continue
        in_tier = [finding for finding in findings if finding.tier is tier]
        listed = in_tier[:MOST_LISTED]
        folds = _folds(listed, judge) if len(listed) > _SHORT_LIST else []
        folded = {id(finding) for fold in folds for finding in fold.findings}
        loose = [finding for finding in listed if id(finding) not in folded]
        lists.append(TierList(words, len(in_tier), folds, loose, len(in_tier) - len(listed)))
    return lists


def _folds(findings: list[Finding], judge: Judge) -> list[Fold]:
    headings: dict[int, str] = {}
    alike: dict[str, list[Finding]] = {}
    for finding in findings:
        index = finding.violation.rule_index
        if index not in headings:
            headings[index] = _heading(finding.violation, judge)
        alike.setdefault(headings[index], []).append(finding)
    return [Fold(heading, its) for heading, its in alike.items() if len(its) >= _SMALLEST_FOLD]


def _heading(violation: Violation, judge: Judge) -> str:
    rule, names = violation.rule, judge.names
    if isinstance(rule, Request):
        return _("Requests that are not met")
    if isinstance(rule, Cover):
        return _("Cover: %(shift)s") % {"shift": names.shifts(rule.shifts)}
    return judge.describe(violation.rule_index)
