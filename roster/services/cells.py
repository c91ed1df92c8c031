"""Changes to a roster's cells. Every one, by a person or a solve, goes through `_write`."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from roster.models import Assignment, Nurse, Period, Step, User
from roster.models.versions import Change
from roster.models.versions import Content as Content
from roster.prepared import Prepared
from roster.services import log
from roster.services.holding import hold_ward
from solver import words
from solver.errors import InputError
from solver.problem import Roster
from solver.violation import Cell


class EditConflict(InputError):
    """Someone else changed a cell after the editor last saw it. Nothing was saved."""


class _Stored(NamedTuple):
    content: Content = Content()
    edited: int = 0
    editor: int | None = None


def set_cells(
    period: Period,
    shifts: Mapping[Cell, str | None],
    *,
    by: User | None = None,
    seen: int | None = None,
    shown: Mapping[Cell, str | None] | None = None,
    action: str = Step.Action.EDIT,
) -> None:
    """Enter shifts, which locks their cells. None clears a cell and frees it.

    `seen` is the period's revision on the editor's screen, and `shown` what the cells held there,
    which tells apart two people who share an account. All cells are saved, or none.
    """

    def entered(cell: Cell, _old: Content) -> Content:
        return Content(shifts[cell], shifts[cell] is not None)

    _edit(period, shifts, entered, Step(action=action, by=by), seen, shown)


def set_locks(
    period: Period,
    cells: Iterable[Cell],
    *,
    locked: bool,
    by: User | None = None,
    seen: int | None = None,
) -> None:
    """Lock or free cells, keeping their shifts. A blank cell has nothing to lock."""
    step = Step(action=Step.Action.LOCK if locked else Step.Action.UNLOCK, by=by)
    _edit(period, cells, lambda _, old: Content(old.shift, locked and bool(old.shift)), step, seen)


@transaction.atomic
def apply_changes(
    period: Period,
    changes: Mapping[Cell, Content],
    *,
    action: str,
    by: User | None = None,
    seen: int | None = None,
    note: str = "",
    way: str = Step.Way.DO,
) -> Step | None:
    """Store changes as one step, unless anything has touched their cells since revision `seen`.

    Returns the step, or None if the cells were so already.
    """
    hold(period)
    later = period.steps.filter(revision__gt=seen) if seen is not None else ()
    if any(changes.keys() & step.changes.keys() for step in later):
        raise EditConflict(
            _("Some of these cells have changed since you looked. Nothing was saved: look again.")
        )
    step = Step(action=action, by=by, note=note, way=way)
    _edit(period, changes, lambda cell, _: changes[cell], step)
    return step if step.pk else None


def contents(period: Period) -> dict[Cell, Content]:
    return {cell: stored.content for cell, stored in _read(period).items()}


def still_possible(period: Period, earlier: Mapping[Cell, Content]) -> dict[Cell, Content]:
    """Those of some earlier contents whose nurse and shift the ward still has on that day."""
    nurses = {nurse.code: nurse for nurse in period.nurses.all()}
    shifts = set(period.shifts.values_list("code", flat=True))
    return {
        cell: content
        for cell, content in earlier.items()
        if cell.nurse in nurses
        and period.start <= cell.date <= period.end
        and (content.shift is None or content.shift in shifts)
        and (content.shift is None or nurses[cell.nurse].is_present(cell.date))
    }


def row_cells(period: Period, nurse: str) -> list[Cell]:
    return [Cell(nurse, date) for date in period.dates]


@transaction.atomic
def load_roster(period: Period, roster: Roster, locks: Roster) -> None:
    """Store a file's cells in a new period. Where the two differ, the lock wins."""
    hold(period)
    loaded = {cell: Content(shift) for cell, shift in _decided(period, roster).items()}
    loaded |= {cell: Content(shift, True) for cell, shift in _decided(period, locks).items()}
    nurses = dict(period.nurses.values_list("code", "pk"))
    _write(period, {cell: _Stored(content) for cell, content in loaded.items()}, nurses)


@transaction.atomic
def apply_solved(period: Period, roster: Roster, *, since: int) -> set[Cell]:
    """Store a solve's roster, but for locks and for cells edited after revision `since`.

    Returns the cells that were left alone although the solve wanted another shift there.
    """
    hold(period)
    stored = _read(period)
    nurses = {nurse.code: nurse for nurse in period.nurses.all()}
    shifts = set(period.shifts.values_list("code", flat=True))
    changes, left = {}, set()
    for cell, shift in _decided(period, roster).items():
        old = stored.get(cell, _Stored())
        if old.content.shift == shift:
            continue
        nurse = nurses.get(cell.nurse)
        gone = not (nurse and nurse.is_present(cell.date) and shift in shifts)
        if old.content.locked or old.edited > since or gone:
            left.add(cell)
        else:
            changes[cell] = old._replace(content=Content(shift))
    if changes:
        _write(period, changes, {code: nurse.pk for code, nurse in nurses.items()})
        log.record_solved(period, _compared(stored, changes), since=since)
    return left


def hold(period: Period) -> None:
    """Keep other writers out of the period until the transaction ends, and refresh its revision.

    The ward is locked first, as by those who change its nurses and shifts, or a solve could give
    cells to someone just removed.
    """
    hold_ward(period.ward_id)
    period.revision = _held_revision.get(period.pk)


@Prepared
def _held_revision(period: int) -> QuerySet[Period, int]:
    return Period.objects.select_for_update().filter(pk=period).values_list("revision", flat=True)


@transaction.atomic
def _edit(
    period: Period,
    cells: Iterable[Cell],
    change: Callable[[Cell, Content], Content],
    step: Step,
    seen: int | None = None,
    shown: Mapping[Cell, str | None] | None = None,
) -> None:
    hold(period)
    cells = list(cells)
    named = period.nurses.filter(code__in={cell.nurse for cell in cells})
    nurses = {nurse.code: nurse for nurse in named}
    if any(c.nurse not in nurses or not period.start <= c.date <= period.end for c in cells):
        raise InputError(_("That cell is not in this roster."))
    stored = _read(period, cells)
    changes = {}
    for cell in cells:
        old = stored.get(cell, _Stored())
        content = change(cell, old.content)
        if content == old.content:
            continue
        nurse = nurses[cell.nurse]
        if content.shift not in (None, old.content.shift) and not nurse.is_present(cell.date):
            raise InputError(_("%(nurse)s is not on the ward on %(date)s.") % _place(nurse, cell))
        surprise = shown is not None and shown.get(cell, old.content.shift) != old.content.shift
        if seen is not None and old.edited > seen and (old.editor != step.by_id or surprise):
            raise EditConflict(
                _("Someone else has just changed %(nurse)s, %(date)s. Your change was not saved.")
                % _place(nurse, cell)
            )
        changes[cell] = _Stored(content, period.revision + 1, step.by_id)
    if changes:
        _write(period, changes, {code: nurse.pk for code, nurse in nurses.items()})
        log.record(period, step, _compared(stored, changes))


def _place(nurse: Nurse, cell: Cell) -> dict[str, object]:
    return {"nurse": nurse, "date": words.date(cell.date)}


def _compared(old: Mapping[Cell, _Stored], new: Mapping[Cell, _Stored]) -> dict[Cell, Change]:
    return {cell: Change(old.get(cell, _Stored()).content, new[cell].content) for cell in new}


def _decided(period: Period, roster: Roster) -> dict[Cell, str]:
    return {
        cell: shift
        for nurse, row in roster.items()
        for cell, shift in zip(row_cells(period, nurse), row, strict=True)
        if shift is not None
    }


def _read(period: Period, around: list[Cell] | None = None) -> dict[Cell, _Stored]:
    rows = period.assignments.filter(nurse__ward=period.ward_id)
    if around is not None:
        dates, nurses = {cell.date for cell in around}, {cell.nurse for cell in around}
        rows = rows.filter(date__in=dates, nurse__code__in=nurses)
    return {
        Cell(nurse, date): _Stored(Content(shift, locked), edited, editor)
        for nurse, date, shift, locked, edited, editor in rows.values_list(
            "nurse__code", "date", "shift__code", "locked", "edited", "editor_id"
        )
    }


def _write(period: Period, changes: Mapping[Cell, _Stored], nurses: Mapping[str, int]) -> None:
    """Store cells as the next revision of a period that is being held. `nurses` has their keys."""
    if not changes:
        return
    shifts: dict[str | None, int | None] = {None: None}
    shifts.update(period.shifts.values_list("code", "pk"))
    if any(stored.content.shift not in shifts for stored in changes.values()):
        raise InputError(_("This ward has no such shift."))
    Assignment.objects.bulk_create(
        (
            Assignment(
                period_id=period.pk,
                nurse_id=nurses[cell.nurse],
                date=cell.date,
                shift_id=shifts[content.shift],
                locked=content.locked,
                edited=edited,
                editor_id=editor,
            )
            for cell, (content, edited, editor) in changes.items()
        ),
        update_conflicts=True,
        unique_fields=["nurse", "date"],
        update_fields=["shift", "locked", "edited", "editor"],
    )
    period.revision += 1
    period.save(update_fields=["revision"])
