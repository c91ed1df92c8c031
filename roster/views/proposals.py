"""Proposals as the page shows them: what changes, what that breaks, and what it mends."""

from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from solver import words
from solver.explain.asked import Asked, OffSick, WhatElse, WhyImpossible, WhyNot
from solver.explain.findings import Aim, Answer, Part, Proposal
from solver.explain.sentences import part_sentences
from solver.problem import Problem, Roster
from solver.rules import Tier
from solver.score import score
from solver.violation import Violation
from solver.words import Names


class Preview(NamedTuple):
    number: int
    proposal: Proposal
    roster: Roster
    heading: str
    had: str
    """What a stand-in was to do that day."""
    summary: str
    tone: str
    broken: list[tuple[str, str]]
    """Tiers and sentences."""
    mended: list[str]
    unlocked: list[str]


def question_words(problem: Problem, asked: Asked) -> tuple[str, str]:
    """A heading, and the question itself."""
    names = Names(problem)
    match asked:
        case WhyImpossible():
            return _("Can the hard rules all hold?"), ""
        case WhyNot():
            return _("Why not?"), _("%(nurse)s, %(date)s: %(wanted)s instead of %(shift)s") % {
                "nurse": names.nurse(asked.nurse),
                "date": words.date(asked.date),
                "wanted": names.shifts(asked.shifts),
                "shift": names.row([problem.roster[asked.nurse][problem.day(asked.date)]]),
            }
        case OffSick():
            return _("Someone is off sick"), _("%(nurse)s is away: %(dates)s") % {
                "nurse": names.nurse(asked.nurse),
                "dates": words.dates(asked.first, asked.last),
            }
        case WhatElse():
            return _("Other rosters"), _("About as good as the present one, and really different.")


def previews(problem: Problem, asked: Asked, answer: Answer) -> list[Preview]:
    names = Names(problem)
    before = score(problem, problem.roster).violations if answer.proposals else ()
    shown = []
    for number, proposal in enumerate(answer.proposals):
        roster = proposal.roster(problem)
        after = score(problem, roster).violations
        broken = _beyond(after, before)
        locks = tuple(
            Part(None, change.nurse, change.date)
            for change in proposal.changes
            if change.nurse in problem.locks
            and problem.locks[change.nurse][problem.day(change.date)]
            and not (
                isinstance(asked, OffSick)
                and change.nurse == asked.nurse
                and change.date in asked.dates
            )
        )
        shown.append(
            Preview(
                number=number,
                proposal=proposal,
                roster=roster,
                heading=_heading(names, proposal, number),
                had=_had(problem, names, proposal),
                summary=_summary(proposal, broken),
                tone=broken[0].tier.value if broken else "good",
                broken=[(each.tier.value, each.rule.explain(each, names)) for each in broken],
                mended=[each.rule.explain(each, names) for each in _beyond(before, after)],
                unlocked=part_sentences(problem, locks),
            )
        )
    return shown


def _beyond(these: tuple[Violation, ...], those: tuple[Violation, ...]) -> list[Violation]:
    """Those of `these` that `those` lack, or have in a smaller size."""

    def place(each: Violation) -> tuple[object, ...]:
        return each.rule_index, each.nurse, each.first, each.last, each.over

    sizes = {place(each): each.size for each in those}
    return [each for each in these if each.size > sizes.get(place(each), 0)]


def _heading(names: Names, proposal: Proposal, number: int) -> str:
    if change := proposal.stand_in:
        return names.nurse(change.nurse)
    return {
        Aim.FEWEST_CHANGES: _("With the fewest changes")
        if proposal.proved
        else _("With few changes"),
        Aim.LEAST_HARM: _("With more changes, and less harm"),
        Aim.FULL_COVER: _("Restoring the usual cover"),
        Aim.PAST_LOCKS: _("If a lock gives way"),
        Aim.ABSENCE_ONLY: _("Only enter the absence"),
        Aim.DIFFERENT: _("Roster %d") % (number + 1),
    }[proposal.aim]


def _had(problem: Problem, names: Names, proposal: Proposal) -> str:
    if (change := proposal.stand_in) is None:
        return ""
    return _("now on %s") % names.row([problem.roster[change.nurse][problem.day(change.date)]])


def _summary(proposal: Proposal, broken: list[Violation]) -> str:
    count = len(proposal.changes)
    changes = ngettext("%d cell changes.", "%d cells change.", count) % count
    if not broken:
        return f"{changes} " + _("Nothing else gets worse.")
    costs = {
        Tier.HARD: _("A hard rule is broken."),
        Tier.SP: _("A priority rule has to give way."),
        Tier.SOFT: _("Only preferences or requests give way."),
    }
    return f"{changes} {costs[broken[0].tier]}"
