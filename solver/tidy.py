"""Make an imported problem's rules fit for a person to read and to edit."""

import datetime as dt
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from solver.frame import Frame
from solver.problem import Problem
from solver.rules import Cover, Rule, Tier, WardRule
from solver.selectors import EVERY_DAY, EVERYONE, When, Who

_PER_NURSE = {
    "balance", "count", "eligibility", "forbidden", "gap", "hours", "occurrences", "required",
    "rest", "run", "run-lengths", "together", "weekend-breaks", "weekends", "whole-weekends",
    "window",
}  # fmt: skip
"""The kinds that judge each nurse apart, so that two lists of nurses can become one."""
_BOUNDS = (("low", "high"), ("shortest", "longest"))


def harden(problem: Problem, from_weight: int) -> Problem:
    """Make the rules of at least `from_weight` hard."""
    rules = (replace(r, tier=Tier.HARD) if r.weight >= from_weight else r for r in problem.rules)
    return replace(problem, rules=tuple(rules))


def merge_rules(problem: Problem) -> Problem:
    """Join rules that differ only in bound, days or nurses. No roster's score changes."""
    rules = _merged(problem.rules, _without_bounds, _join_bounds)
    rules = _merged(rules, _without_dates, _join_dates)
    rules = _merged(rules, _without_weekdays, _join_weekdays)
    rules = _merged(rules, _without_nurses, _join_nurses)
    frame = Frame(problem)
    return replace(problem, rules=tuple(_plainly(rule, frame) for rule in rules))


def _merged(
    rules: Iterable[Rule],
    common_part: Callable[[Rule], Rule | None],
    join: Callable[[Any, Any], Rule | None],
) -> list[Rule]:
    merged: list[Rule] = []
    position_of: dict[Rule, int] = {}
    for rule in rules:
        common = common_part(rule)
        if common in position_of and (joined := join(merged[position_of[common]], rule)):
            merged[position_of[common]] = joined
            continue
        if common:
            position_of[common] = len(merged)
        merged.append(rule)
    return merged


def _bound_names(rule: Rule) -> tuple[str, str] | None:
    return next((names for names in _BOUNDS if hasattr(rule, names[0])), None)


def _without_bounds(rule: Rule) -> Rule | None:
    names = _bound_names(rule)
    blank: dict[str, Any] = dict.fromkeys(names or ())
    return replace(rule, **blank) if blank else None


def _join_bounds(first: Rule, second: Rule) -> Rule | None:
    low_name, high_name = _bound_names(first) or ("", "")
    for lower, upper in ((first, second), (second, first)):
        low, high = getattr(lower, low_name), getattr(upper, high_name)
        if getattr(lower, high_name) is None and getattr(upper, low_name) is None and low <= high:
            return replace(lower, **{high_name: high})
    return None


def _has_only_dates(rule: Cover) -> bool:
    return rule.when != EVERY_DAY and rule.when == When(dates=rule.when.dates)


def _without_weekdays(rule: Rule) -> Rule | None:
    if (
        isinstance(rule, Cover)
        and rule.when.weekdays
        and rule.when == When(weekdays=rule.when.weekdays)
    ):
        return replace(rule, when=EVERY_DAY)
    return None


def _join_weekdays(first: Cover, second: Cover) -> Cover | None:
    if set(first.when.weekdays) & set(second.when.weekdays):
        return None
    return replace(
        first, when=When(weekdays=tuple(sorted(first.when.weekdays + second.when.weekdays)))
    )


def _without_dates(rule: Rule) -> Rule | None:
    if isinstance(rule, Cover) and _has_only_dates(rule):
        return replace(rule, when=EVERY_DAY)
    return None


def _join_dates(first: Cover, second: Cover) -> Cover | None:
    if set(first.when.dates) & set(second.when.dates):
        return None
    return replace(first, when=When(dates=tuple(sorted(first.when.dates + second.when.dates))))


def _without_nurses(rule: Rule) -> Rule | None:
    if (
        not isinstance(rule, WardRule)
        or rule.kind not in _PER_NURSE
        or getattr(rule, "only", False)
    ):
        return None
    listed = rule.who != EVERYONE and rule.who == Who(nurses=rule.who.nurses)
    return replace(rule, who=EVERYONE) if listed else None


def _join_nurses(first: WardRule, second: WardRule) -> WardRule | None:
    if set(first.who.nurses) & set(second.who.nurses):
        return None
    return replace(first, who=Who(nurses=first.who.nurses + second.who.nurses))


def _plainly(rule: Rule, frame: Frame) -> Rule:
    """Say a list of nurses as a group, and a list of dates as weekdays, where that is the same."""
    if isinstance(rule, Cover) and _has_only_dates(rule):
        rule = replace(rule, when=_as_weekdays(rule.when, frame.problem))
    if isinstance(rule, Cover) and rule.when == When(weekdays=tuple(range(7))):
        rule = replace(rule, when=EVERY_DAY)
    if isinstance(rule, WardRule) and rule.who.nurses:
        members = frame.members(rule.who)
        groups = (Who(groups=(group.id,)) for group in frame.problem.groups)
        for who in (EVERYONE, *groups):
            if (frame.members(who) == members).all():
                return replace(rule, who=who)
    return rule


def _as_weekdays(when: When, problem: Problem) -> When:
    listed = set(when.dates) & set(problem.dates)
    having = Counter(map(dt.date.weekday, listed))
    of_all = Counter(map(dt.date.weekday, problem.dates))
    usual = tuple(day for day in range(7) if 2 * having[day] > of_all[day] > 1)
    if not usual:
        return when
    return When(
        weekdays=usual if len(usual) < 7 else (),
        dates=tuple(date for date in sorted(listed) if date.weekday() not in usual),
        skip=tuple(d for d in problem.dates if d.weekday() in usual and d not in listed),
    )
