"""Undo and redo. Each person takes back her own steps, and only cells that are as she left them."""

from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from roster.models import Period, Step, User
from roster.models.runs import ACTIVE
from roster.prepared import Prepared
from roster.services import cells
from solver.errors import InputError
from solver.violation import Cell


class Reversal(NamedTuple):
    step: Step | None
    """None if no cell could be put back."""
    left: list[Cell]
    """Changed since by someone else, or no longer possible."""


class Waiting(NamedTuple):
    """What her Undo and her Redo would reverse."""

    undo: Step | None
    redo: Step | None


def waiting(period: Period, by: User) -> Waiting:
    steps = _reversible(period.pk, by.pk)
    last = {way == Step.Way.UNDO: (pk, action) for pk, way, action in steps}
    found = {undone: Step(pk=pk, action=action) for undone, (pk, action) in last.items()}
    return Waiting(undo=found.get(False), redo=found.get(True))


@Prepared
def _reversible(period: int, by: int) -> QuerySet[Step, tuple[int, str, str]]:
    steps = Step.objects.filter(period=period, by=by, reversible=True)
    return steps.values_list("pk", "way", "action")


@transaction.atomic
def undo(period: Period, *, by: User) -> Reversal:
    cells.hold(period)
    if step := waiting(period, by).undo:
        return _reverse(period, step, Step.Way.UNDO)
    raise InputError(_("There is nothing to undo."))


@transaction.atomic
def redo(period: Period, *, by: User) -> Reversal:
    cells.hold(period)
    if step := waiting(period, by).redo:
        return _reverse(period, step, Step.Way.REDO)
    raise InputError(_("There is nothing to redo."))


def _reverse(period: Period, step: Step, way: str) -> Reversal:
    if period.runs.filter(state__in=ACTIVE).exists():
        raise InputError(_("Solving is under way. Stop it first, or wait for it to end."))
    step.refresh_from_db()
    changes, now = step.changes, cells.contents(period)
    untouched = {cell: old for cell, (old, new) in changes.items() if now.get(cell) == new}
    back = cells.still_possible(period, untouched)
    period.steps.filter(pk=step.pk).update(reversible=False)
    made = cells.apply_changes(
        period, back, action=step.action, by=step.by, note=step.note, way=way
    )
    left = [cell for cell in changes if cell not in back and now.get(cell) != changes[cell].before]
    return Reversal(made, left)
