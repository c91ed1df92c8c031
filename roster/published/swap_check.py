"""Whether two nurses may exchange some days of a published roster."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

from django.utils.translation import gettext as _

from roster.grid.judge import judge_of
from roster.published.duties import continues
from roster.published.privacy import for_colleagues
from roster.published.versions import shifts_of
from solver import words
from solver.effects import compared
from solver.problem import Problem, Roster
from solver.rules import Apart, Share, Tier, Together
from solver.score import score
from solver.violation import Violation
from solver.words import Names

MOST_DAYS = 10
_REACH = 14
"""A swap within this many days of the period's end is also judged on the next roster."""
_ABOUT_OTHERS = (Apart, Share, Together)


@dataclass(frozen=True)
class Finding:
    """A rule that the swap would newly break, or break further."""

    tier: Tier
    sentence: str
    """For the head nurse."""
    discreet: str
    """For the nurse who asks. It tells of no row, rule or request but her own."""


@dataclass(frozen=True)
class Verdict:
    days: list[int]
    findings: list[Finding] = field(default_factory=list)

    @property
    def obstacles(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.tier is Tier.HARD]

    @property
    def doubts(self) -> list[Finding]:
        """The ward's priority rules, which the head nurse may waive."""
        return [finding for finding in self.findings if finding.tier is Tier.SP]

    @property
    def drawbacks(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.tier is Tier.SOFT]


def exchanged(roster: Roster, one: str, other: str, days: Collection[int]) -> Roster:
    rows = {
        nurse: tuple(roster[partner if day in days else nurse][day] for day in range(len(row)))
        for nurse, partner in ((one, other), (other, one))
        if (row := roster[nurse])
    }
    return {**roster, **rows}


def following(problem: Problem, earlier: Problem) -> Problem:
    """`problem`, with the roster of the period just before it as its nurses' history."""
    nurses = []
    for nurse in problem.nurses:
        if row := earlier.roster.get(nurse.id):
            known = (shift if shift in problem.shift_index else None for shift in row)
            nurse = replace(nurse, history=(*nurse.history[: -len(row)], *known), runs=None)
        nurses.append(nurse)
    return replace(problem, nurses=tuple(nurses))


class SwapCheck:
    """`problem` and `later`, the next period's, have today's rules and the published cells."""

    def __init__(self, problem: Problem, later: Problem | None = None) -> None:
        self.problem, self._later = problem, later
        self.shown = for_colleagues(problem)
        self._judge = judge_of(problem)
        self._names = Names(problem)
        self._blank = (None,) * problem.days
        self._second_days = cache(self._find_second_days)

    def whole_duties(self, nurse: str, colleague: str, days: Iterable[int]) -> list[int]:
        """`days` with each night's other day, less those on which both have the same."""
        # Judged on what she may see, or the answer would tell her whose leave is like her own.
        hers, theirs = (self.shown.roster.get(each, self._blank) for each in (nurse, colleague))
        tied = self._second_days(nurse) | self._second_days(colleague)
        whole: set[int] = set()
        for day in days:
            first = last = day
            while first in tied:
                first -= 1
            while last + 1 in tied:
                last += 1
            whole.update(range(first, last + 1))
        return [d for d in sorted(whole) if 0 <= d < self.problem.days and hers[d] != theirs[d]]

    def verdict(self, nurse: str, colleague: str, days: list[int]) -> Verdict:
        if refusal := self._refusal(nurse, colleague, days):
            return Verdict(days, [refusal])
        after = exchanged(self.problem.roster, nurse, colleague, days)
        broken = compared(self._violations, list(self._judge.score(after).violations)).breaks
        verdict = Verdict(days, [self._finding(each, nurse, self._names) for each in broken])
        if self._later and not verdict.obstacles and days[-1] >= self.problem.days - _REACH:
            spilled = compared(self._later_violations, self._judge_later(after)).breaks
            names = Names(self._later)
            verdict.findings.extend(self._finding(each, nurse, names) for each in spilled)
        return verdict

    @cached_property
    def _violations(self) -> list[Violation]:
        return list(self._judge.score(self.problem.roster).violations)

    @cached_property
    def _later_violations(self) -> list[Violation]:
        return self._judge_later(self.problem.roster)

    def _find_second_days(self, nurse: str) -> set[int]:
        row = shifts_of(self.problem, nurse)
        return {day for day in range(1, len(row)) if continues(row[day], row[day - 1])}

    def _judge_later(self, roster: Roster) -> list[Violation]:
        assert self._later
        later = following(self._later, replace(self.problem, roster=roster))
        return list(score(later, later.roster).violations)

    def _refusal(self, nurse: str, colleague: str, days: list[int]) -> Finding | None:
        if not days:
            same = _("You both have the same shifts on these days.")
            return Finding(Tier.HARD, same, same)
        if len(days) > MOST_DAYS:
            too_many = _("A swap can have at most %d days.") % MOST_DAYS
            return Finding(Tier.HARD, too_many, too_many)
        for each in (nurse, colleague):
            row = shifts_of(self.problem, each)
            for day in days:
                if (shift := row[day]) is None or shift.is_fixed_entry:
                    place = {"date": words.date(self.problem.date(day))}
                    sentence = _("%(nurse)s has nothing on %(date)s that can be swapped.") % (
                        place | {"nurse": self._names.nurse(each)}
                    )
                    return Finding(Tier.HARD, sentence, sentence if each == nurse else _unfit())
        return None

    def _finding(self, violation: Violation, nurse: str, names: Names) -> Finding:
        sentence = violation.rule.explain(violation, names)
        if isinstance(violation.rule, _ABOUT_OTHERS) or violation.nurse is None:
            discreet = _("It does not fit the ward's staffing.")
        elif violation.nurse != nurse:
            discreet = _unfit()
        elif violation.first < self.problem.start or violation.last > self.problem.dates[-1]:
            # The days outside this period may be a draft's.
            discreet = _("It does not fit your shifts in the period before or after.")
        else:
            discreet = sentence
        return Finding(violation.tier, sentence, discreet)


def _unfit() -> str:
    return _("It does not fit your colleague's roster.")
