"""Past rosters keep the ward as it stood, whatever changes in it afterwards."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.db.models import Case, Exists, OuterRef, QuerySet, Subquery, When

from roster.models import Assignment, Period, Step, Ward
from roster.problems import setting_of, ward_problem
from roster.services.holding import hold_ward
from solver.check import check_problem
from solver.formats import ward_file
from solver.problem import Nurse


def keep_past_rosters(ward: Ward) -> list[int]:
    """Call before changing a ward. Returns the ids of the periods that it set aside just now."""
    due = newly_past(ward)
    for period in due:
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
    begun = ward.periods.filter(
        Exists(Assignment.objects.filter(period=OuterRef("pk"), shift__isnull=False)),
        kept="",
        start__lt=today,
    ).annotate(followed=Exists(Period.objects.filter(ward=ward, start__gt=OuterRef("start"))))
    return [p for p in begun if p.end < today and (p.followed or p.opened <= p.end)]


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
    if not hasattr(period, "origin"):
        period = with_origin(Period.objects.filter(pk=period.pk).only("pk")).get()
    return getattr(period, "origin", None) == Step.Action.HISTORY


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
