"""Named versions of a period's cells."""

from django.db import transaction
from django.utils.translation import gettext as _

from roster.models import Period, Snapshot, Step, User
from roster.models.runs import ACTIVE
from roster.problems import problem_of
from roster.services import cells, log
from roster.services.cells import Content
from solver.errors import InputError


@transaction.atomic
def save_snapshot(period: Period, name: str, *, by: User | None = None) -> Snapshot:
    cells.hold(period)
    if period.snapshots.filter(name=name).exists():
        raise InputError(_("There is a version with this name already."))
    problem = problem_of(period)
    log.note(period, Step.Action.SAVE, name, by=by)
    return period.snapshots.create(
        name=name, by=by, shifts=dict(problem.roster), locks=dict(problem.locks)
    )


@transaction.atomic
def delete_snapshot(snapshot: Snapshot, *, by: User | None = None) -> None:
    cells.hold(snapshot.period)
    log.note(snapshot.period, Step.Action.DELETE, snapshot.name, by=by)
    snapshot.delete()


@transaction.atomic
def restore_snapshot(snapshot: Snapshot, *, by: User | None = None, seen: int | None = None) -> int:
    """Put back shifts and locks, as one step. Returns how many cells are no longer possible."""
    period = snapshot.period
    cells.hold(period)
    if period.runs.filter(state__in=ACTIVE).exists():
        raise InputError(_("Solving is under way. Stop it first, or wait for it to end."))
    now = cells.contents(period)
    then = dict.fromkeys(now, Content())
    for roster, locked in ((snapshot.shifts, False), (snapshot.locks, True)):
        for nurse, row in roster.items():
            for cell, shift in zip(cells.row_cells(period, nurse), row, strict=False):
                if shift is not None:
                    then[cell] = Content(shift, locked)
    wanted = {cell: content for cell, content in then.items() if now.get(cell) != content}
    possible = cells.still_possible(period, wanted)
    cells.apply_changes(
        period, possible, action=Step.Action.RESTORE, by=by, seen=seen, note=snapshot.name
    )
    return len(wanted) - len(possible)
