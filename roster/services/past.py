"""Past rosters keep the ward as it stood, whatever changes in it afterwards."""

import datetime as dt
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.db.models import Case, Exists, OuterRef, QuerySet, Subquery, When

from roster.models import Assignment, Period, Step, Ward
from roster.prepared import Prepared
from roster.problems import setting_of, ward_problem
from roster.services.holding import hold_ward
from solver.check import check_problem
from solver.formats import ward_file
from solver.problem import Nurse


def keep_past_rosters(ward: Ward) -> list[int]:
    """Call before changing a ward. Returns the ids of the periods that it set aside just now."""
    due = newly_past(ward)
    for period in due:
        period.ward = ward
        # Whoever comes second may have read the ward after the first one's change.
        Period.objects.filter(pk=period.pk, kept="").update(
            kept=ward_file.dumps(setting_of(period))
        )
    return [period.pk for period in due]


def newly_past(ward: Ward) -> list[Period]:
    """The rosters that have ended and still follow the ward.

    One opened after its own end, as from an old file, is being worked on until a later one exists.
    """
    today = ward.today()
    begun = _begun(ward.pk, today)
    return [p for p in begun if p.end < today and (p.followed or p.opened <= p.end)]


@Prepared
def _begun(ward: int, today: dt.date) -> QuerySet[Any]:
    filled = Assignment.objects.filter(period=OuterRef("pk"), shift__isnull=False)
    later = Period.objects.filter(ward=ward, start__gt=OuterRef("start"))
    begun = Period.objects.filter(Exists(filled), ward=ward, kept="", start__lt=today)
    return begun.annotate(followed=Exists(later))


def is_past(period: Period) -> bool:
    return bool(period.kept) or (
        period.end < period.ward.today() and period in newly_past(period.ward)
    )


def with_origin(periods: QuerySet[Period]) -> QuerySet[Any]:
    """Adds `origin`: the action that last filled each as a whole, unless that was undone."""
    whole = (Step.Action.HISTORY, Step.Action.IMPORT, Step.Action.SOLVE)
    steps = Step.objects.filter(period=OuterRef("pk"), action__in=whole)
    done = Case(When(way=Step.Way.UNDO, then=None), default="action")
    return periods.annotate(origin=Subquery(steps.order_by("-pk").values(done=done)[:1]))


def is_record(period: Period) -> bool:
    """Whether it has ended or was imported as a past roster, and so is nobody's draft."""
    if period.end < period.ward.today():
        return True
    origin = period.origin if hasattr(period, "origin") else _origin.get(period.pk)
    return bool(origin == Step.Action.HISTORY)


@Prepared
def _origin(period: int) -> QuerySet[Period, str | None]:
    return with_origin(Period.objects.filter(pk=period)).values_list("origin", flat=True)


@contextmanager
def changing(ward: Ward) -> Iterator[None]:
    """Make a change whole or not at all: past rosters stay, and the ward must still make sense."""
    with transaction.atomic():
        hold_ward(ward.pk)
        keep_past_rosters(ward)
        yield
        problem = ward_problem(ward)
        # A ward that is being set up may have nobody yet.
        check_problem(replace(problem, nurses=problem.nurses or (Nurse(id="nobody"),)))
