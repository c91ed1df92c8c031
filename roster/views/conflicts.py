"""A conflict as the page lists it: one entry for each thing that can be eased."""

from itertools import groupby
from typing import Literal, NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from roster.models import Question, Rule
from roster.services.questions import stored_rules
from roster.views.links import cells_url
from solver import words
from solver.explain.findings import Part
from solver.explain.sentences import part_sentences
from solver.problem import Problem
from solver.rules import Request
from solver.violation import Cell
from solver.words import Names


class Place(NamedTuple):
    label: str
    url: str


class Clash(NamedTuple):
    kind: Literal["rule", "request", "lock"]
    number: int
    """The position, in the conflict, of its first part."""
    sentence: str
    places: list[Place]
    """Its nurses or days in the grid."""
    summary: str
    rule_url: str
    can_ease: bool


def clashes(question: Question) -> list[Clash]:
    conflict = question.answer.conflict
    if conflict is None:
        return []
    problem, rows = question.problem, stored_rules(question)
    names, sentences = Names(problem), part_sentences(problem, conflict.parts)
    listed = []
    for _key, group in groupby(
        enumerate(conflict.parts),
        lambda entry: entry[1] if entry[1].rule is None else entry[1].rule,
    ):
        numbers, parts = zip(*group, strict=True)
        index: int | None = parts[0].rule
        rule = None if index is None else problem.rules[index]
        stored = [] if index is None else rows.get(index, [])
        places = [
            Place(_label(names, part), cells_url(question.period, _cells(problem, part)))
            for part in parts
        ]
        if parts[0].nurse:
            summary = ngettext("For %d nurse", "For %d nurses", len(parts)) % len(parts)
        else:
            summary = ngettext("On %d day", "On %d days", len(parts)) % len(parts)
        listed.append(
            Clash(
                kind="lock" if rule is None else "request" if isinstance(rule, Request) else "rule",
                number=numbers[0],
                sentence=rule.describe(names) if rule and parts[1:] else sentences[numbers[0]],
                places=places,
                summary=summary,
                rule_url=next(
                    (reverse("rule", args=[row.pk]) for row in stored if isinstance(row, Rule)), ""
                ),
                can_ease=rule is None or bool(stored),
            )
        )
    return listed


def eased(problem: Problem, part: Part) -> str:
    """What easing `part` did. A rule is said in full, since it gives way for all whom it covers."""
    if part.rule is None:
        assert part.date
        cell = {"nurse": Names(problem).nurse(part.nurse), "date": words.date(part.date)}
        return _("Unlocked: %(nurse)s, %(date)s.") % cell
    return _("Now a priority, no longer hard: %s") % problem.rules[part.rule].describe(
        Names(problem)
    )


def _label(names: Names, part: Part) -> str:
    return words.date(part.date) if part.date and not part.nurse else names.nurse(part.nurse)


def _cells(problem: Problem, part: Part) -> list[Cell]:
    rule = None if part.rule is None else problem.rules[part.rule]
    if isinstance(rule, Request):
        return [Cell(rule.nurse, rule.date)]
    nurses = [part.nurse] if part.nurse else [nurse.id for nurse in problem.nurses]
    dates = [part.date] if part.date else problem.dates if part.nurse else ()
    return [Cell(nurse, date) for nurse in nurses for date in dates]
