"""Scores and results as the command line prints them."""

from solver.explain.findings import Conflict
from solver.explain.sentences import part_sentences
from solver.formats import roster_csv
from solver.language import _
from solver.problem import Problem
from solver.rules import Tier
from solver.score import Score
from solver.search.result import Result, Status
from solver.words import Names


def score_as_json(problem: Problem, judged: Score) -> dict[str, object]:
    names = Names(problem)
    broken = {violation.rule_index: violation.rule for violation in judged.violations}
    described = {index: rule.describe(names) for index, rule in broken.items()}
    violations = [
        {
            "rule": described[violation.rule_index],
            "kind": violation.rule.kind,
            "tier": violation.tier.value,
            "size": violation.size,
            "penalty": violation.penalty,
            "sentence": violation.rule.explain(violation, names),
            "nurse": violation.nurse,
            "cells": [[cell.nurse, cell.date.isoformat()] for cell in violation.cells],
        }
        for violation in judged.violations
    ]
    return {**judged.penalty._asdict(), "violations": violations}


def result_as_json(
    problem: Problem, result: Result, judged: Score, conflict: Conflict | None = None
) -> dict[str, object]:
    return {
        "status": result.status.value,
        "bound": result.bound,
        "seconds": round(result.seconds, 2),
        "conflict": _conflict(problem, result, judged, conflict),
        "conflict_is_minimal": bool(conflict and conflict.minimal) if result.impossible else None,
        **score_as_json(problem, judged),
    }


def _conflict(
    problem: Problem, result: Result, judged: Score, conflict: Conflict | None
) -> list[str] | None:
    """With no time to narrow it down, what the least broken roster breaks stands in."""
    if conflict:
        return part_sentences(problem, conflict.parts)
    if not result.impossible:
        return None
    names = Names(problem)
    return [v.rule.explain(v, names) for v in judged.violations if v.tier is Tier.HARD]


def score_as_text(problem: Problem, judged: Score) -> str:
    names = Names(problem)
    lines = [
        f"{v.tier.value:>4} {v.penalty:>6}  {v.rule.explain(v, names)}" for v in judged.violations
    ]
    totals = _("Penalty: hard {hard}, SP {sp}, soft {soft}", **judged.penalty._asdict())
    return "\n".join([*lines, totals])


def result_as_text(
    problem: Problem,
    result: Result,
    judged: Score,
    conflict: Conflict | None = None,
    *,
    with_roster: bool,
) -> str:
    if result.status is Status.OPTIMAL:
        verdict = _("No roster is better.")
    elif result.status is Status.FEASIBLE:
        verdict = _("This is the best roster found in the time.")
    elif result.impossible:
        verdict = _("The hard rules can't all hold. This roster breaks them least of those found.")
    else:
        verdict = _("No roster that keeps all hard rules was found in the time.")
    roster = [roster_csv.dumps(problem, result.roster)] if with_roster else []
    lines = [*roster, score_as_text(problem, judged), verdict]
    if conflict:
        lines.append(_("These can't hold together:"))
        lines += [f"- {sentence}" for sentence in part_sentences(problem, conflict.parts)]
    return "\n".join(lines)
