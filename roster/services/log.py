"""The record of who did what to a period. Call these while the period is held."""

from collections.abc import Mapping

from django.utils import timezone

from roster.models import Period, Step, User
from roster.models.versions import Change
from solver.violation import Cell


def record(period: Period, step: Step, changes: Mapping[Cell, Change]) -> None:
    """Log a change to cells. A new one ends its author's chance to redo."""
    if step.way == Step.Way.DO and not step.pk:
        period.steps.filter(by=step.by, way=Step.Way.UNDO, reversible=True).update(reversible=False)
    step.period, step.revision, step.changes = period, period.revision, changes
    step.reversible = step.size > 0
    step.at = timezone.now()
    step.save()


def record_solved(period: Period, changes: Mapping[Cell, Change], *, since: int) -> None:
    """Add one write of the solve that started from revision `since` to that solve's step."""
    step = period.steps.filter(solved_from=since).last()
    if step is None:
        runs = period.runs.filter(revision=since).values_list("started_by", "keep")
        by, keep = runs.last() or (None, False)
        action = Step.Action.MEND if keep else Step.Action.SOLVE
        step = Step(action=action, by_id=by, solved_from=since)
    joined = step.changes
    for cell, change in changes.items():
        joined[cell] = Change(joined.get(cell, change).before, change.after)
    record(period, step, joined)


def note(period: Period, action: str, text: str, *, by: User | None) -> None:
    """Log something that changed no cell."""
    period.steps.create(action=action, note=text, by=by, revision=period.revision)
