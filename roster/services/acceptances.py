"""Accepting a violation. It is still scored and solved for, but no longer calls for attention."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from roster.grid.acceptance import Acceptances, Accepted, rule_digest
from roster.models import Acceptance, Period, Step, User
from roster.prepared import Prepared
from roster.problems import problem_of
from roster.services import cells, log
from solver.errors import InputError
from solver.score import score
from solver.words import Names


def accepted_in(period: Period) -> list[Accepted]:
    return list(map(Accepted._make, _accepted(period.pk)))


@Prepared
def _accepted(period: int) -> QuerySet[Acceptance, Any]:
    return Acceptance.objects.filter(period=period).values_list(*Accepted._fields)


@transaction.atomic
def accept(period: Period, tier: str, sentence: str, reason: str, *, by: User | None) -> None:
    """The violation is named by its sentence, so she accepts just what she has read."""
    cells.hold(period)
    problem = problem_of(period)
    names, earlier = Names(problem), Acceptances(accepted_in(period))
    meant = [
        violation
        for violation in score(problem, problem.roster).violations
        if violation.tier == tier
        and violation.rule.explain(violation, names).split() == sentence.split()
    ]
    if not meant:
        raise InputError(_("That violation has changed meanwhile. Look at it again."))
    for violation in meant:
        outdated = [
            each.id
            for each in earlier.like(violation)
            if each.covers(violation) or each.is_outgrown_by(violation)
        ]
        period.acceptances.filter(pk__in=outdated).delete()
        period.acceptances.create(
            by=by,
            rule=rule_digest(violation.rule),
            nurse=violation.nurse or "",
            over=violation.over,
            first=violation.first,
            last=violation.last,
            miss=violation.miss,
            size=violation.size,
            sentence=sentence,
            reason=reason,
        )
    log.note(period, Step.Action.ACCEPT, f"{sentence}\n{reason}", by=by)


@transaction.atomic
def take_back(period: Period, acceptance_id: int, *, by: User | None) -> None:
    cells.hold(period)
    if acceptance := period.acceptances.filter(pk=acceptance_id).first():
        log.note(period, Step.Action.TAKE_BACK, acceptance.sentence, by=by)
        acceptance.delete()
