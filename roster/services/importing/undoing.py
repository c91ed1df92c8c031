"""Taking an import back. Whatever has been worked on since stays, and she is told."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any, cast

from django.db import IntegrityError, transaction
from django.db.models import Model
from django.utils.translation import gettext as _

from roster import models
from roster.models import Assignment, Group, Membership, Nurse, Period, ShiftType, Step, Upload
from roster.models.runs import ACTIVE
from roster.services import cells, removal
from roster.services.cells import Content
from roster.services.importing.in_use import InUse, referred_to
from roster.services.importing.journal import Journal, Row, differences, rows_of, table
from roster.services.importing.report import listed, title
from roster.services.items import Item
from roster.services.past import changing
from solver.errors import InputError
from solver.selectors import ANY_NIGHT, ANY_WORK
from solver.violation import Cell

_PLAIN = (models.Request, models.NoRequests, models.Carryover, models.Event, models.Spelling)


@dataclass
class Undoing:
    """In sentences."""

    goes: list[str] = field(default_factory=list)
    stays: list[str] = field(default_factory=list)


@transaction.atomic
def rehearse_undo(upload: Upload, *, by: models.User) -> Undoing:
    undoing = undo(upload, by=by)
    transaction.set_rollback(True)
    return undoing


@transaction.atomic
def undo(upload: Upload, *, by: models.User) -> Undoing:
    ward = upload.ward
    done = Upload.objects.filter(pk=upload.pk, state=Upload.State.DONE)
    if not ward or not done.update(state=Upload.State.UNDONE, journal={}):
        raise InputError(_("There is nothing to undo."))
    with changing(ward):
        if models.SolveRun.objects.filter(period__ward=ward, state__in=ACTIVE).exists():
            raise InputError(_("Solving is under way. Stop it first, or wait for it to end."))
        return _Undoer(ward, upload, by).run()


class _Undoer:
    def __init__(self, ward: models.Ward, upload: Upload, by: models.User) -> None:
        self.ward, self.upload, self.by = ward, upload, by
        self.journal = cast(Journal, upload.journal)
        self.said = Undoing()

    def run(self) -> Undoing:
        self._cells()
        # Standing wishes come with a period, and go only with it.
        asked = self.journal["rows"].get("Request", [])
        standing = [pk for pk, old, new in asked if not old and new and new["standing"]]
        counts = {m: self._put_back(m, standing if m is models.Request else ()) for m in _PLAIN}
        self._tell(_("Requests: %d"), *counts[models.Request])
        self._tell(_("Events: %d"), *counts[models.Event])
        self._tell(_("Nurses' days before a period: %d"), *counts[models.Carryover])
        self._periods()
        self._items()
        return self.said

    def _tell(self, sentence: str, gone: int, left: int) -> None:
        for sentences, count in ((self.said.goes, gone), (self.said.stays, left)):
            if count:
                sentences.append(sentence % count)

    def _cells(self) -> None:
        changes: dict[int, dict[Cell, tuple[Content, Content]]] = defaultdict(dict)
        for pk, nurse, date, old, new in self.journal["cells"]:
            changes[pk][Cell(nurse, dt.date.fromisoformat(date))] = Content(*old), Content(*new)
        for period in self.ward.periods.filter(pk__in=changes):
            cells.hold(period)
            now, ours = cells.contents(period), changes[period.pk]
            untouched = {cell: old for cell, (old, new) in ours.items() if now.get(cell) == new}
            back = cells.still_possible(period, untouched)
            step = cells.apply_changes(
                period,
                back,
                action=Step.Action.IMPORT,
                by=self.by,
                note=self.upload.title,
                way=Step.Way.UNDO,
            )
            if step:  # The grid's Redo would bring back the cells without the rest.
                imports = (Step.Action.IMPORT, Step.Action.HISTORY)
                period.steps.filter(action__in=imports, note=step.note).update(reversible=False)
            left = sum(cell not in back and now.get(cell) != ours[cell][0] for cell in ours)
            self._tell(f"{title(period)} · " + _("Cells: %d"), len(back), left)

    def _changes(self, model: type[Model]) -> Iterator[tuple[int, Row | None, Row | None, bool]]:
        """Each with whether the row is still as the import left it. New rows come first."""
        changes = self.journal["rows"].get(model.__name__, [])
        now = rows_of(table(model, self.ward))
        for pk, old, new in sorted(changes, key=lambda change: change[1] is not None):
            if new is None or pk in now:
                watched = differences(old, new) if old and new else list(new or ())
                yield pk, old, new, not new or not {*differences(new, now[pk])} & {*watched}

    def _put_back(self, model: type[Model], spared: Collection[int] = ()) -> tuple[int, int]:
        """Returns how many of the import's rows went, and how many have changed since and stay."""
        changes = [change for change in self._changes(model) if change[0] not in spared]
        rows = model._default_manager
        rows.filter(pk__in=[pk for pk, old, _new, same in changes if same and not old]).delete()
        for pk, old, new, same in changes:
            if old and new and same:
                rows.filter(pk=pk).update(**{name: old[name] for name in differences(old, new)})
            elif old and not new:
                _restore(model(**old))
        went = [same for _pk, _old, new, same in changes if new]
        return went.count(True), went.count(False)

    def _made(self, model: type[Model]) -> dict[Any, bool]:
        """What the import made, each with whether it is unchanged."""
        same = {pk: same for pk, old, _new, same in self._changes(model) if not old}
        return {row: same[row.pk] for row in table(model, self.ward).filter(pk__in=same)}

    def _periods(self) -> None:
        made = self._made(Period)
        others = list(self.ward.periods.exclude(pk__in=[period.pk for period in made]))
        gone = []
        for period in reversed(made):
            followed = any(other.start > period.start and other.pk > period.pk for other in others)
            bridges = followed and any(other.start < period.start for other in others)
            used = period.assignments.filter(shift__isnull=False) or period.requests.filter(
                standing=False
            )
            if bridges or used or referred_to(period, but=(Assignment, Step, models.Request)):
                others.append(period)
                self.said.stays.append(_("The period %s") % title(period))
            else:
                gone.append(period.pk)
                self.said.goes.append(_("The period %s") % title(period))
        Period.objects.filter(pk__in=gone).delete()

    def _items(self) -> None:
        made: dict[Item, bool] = self._made(Nurse) | self._made(ShiftType) | self._made(Group)
        joined = [pk for pk, old, _new, _same in self._changes(Membership) if not old]
        ties = [row.pk for row, same in self._made(models.Rule).items() if same]
        use = InUse(self.ward, memberships=joined, rules=ties)
        unchanged = [item for item, same in made.items() if same]
        spare: list[Item] = [*use.spare_nurses(unchanged), *use.spare_shifts(unchanged)]
        new = [item for item in made if isinstance(item, Nurse)]
        staying = {nurse.pk for nurse in new if nurse not in spare} | self._samples_in_use()
        theirs = [
            pk
            for pk, old, now, _same in self._changes(Membership)
            if (old or now or {})["nurse_id"] in staying
        ]
        self._tell(_("Places in groups: %d"), *self._put_back(Membership, theirs))
        changed = self._put_back(Nurse, {nurse.pk for nurse in new} | staying)
        self._tell(_("Nurses whose name or terms were changed: %d"), *changed)
        spare += use.spare_groups(unchanged)
        removal.remove(self.ward, spare, by=self.by)
        kept = [item for item in made if item not in spare]
        for sentences, items in ((self.said.goes, spare), (self.said.stays, kept)):
            if items:
                sentences.append(_("Nurses, shifts and groups: %s") % listed(items))

    def _samples_in_use(self) -> set[int]:
        """A sample that took a real name is somebody's for good once she has an account."""
        named = [pk for pk, old, _new, _same in self._changes(Nurse) if old and old["placeholder"]]
        nurses = self.ward.nurses.filter(pk__in=named, user__isnull=False)
        if count := len(nurses):
            self.said.stays.append(_("Nurses whose name or terms were changed: %d") % count)
        return {nurse.pk for nurse in nurses}


def _restore(row: Model) -> None:
    """Bring back a row that the import deleted, unless its place has been taken or is gone."""
    for link in cast(Any, row._meta.fields):
        key = getattr(row, link.attname) if link.is_relation else None
        if key and not link.related_model._default_manager.filter(pk=key).exists():
            return
    if isinstance(row, models.Request):
        day = models.Request.objects.filter(nurse=row.nurse_id, date=row.date)
        shifts = {*row.period.shifts.values_list("code", flat=True), ANY_WORK, ANY_NIGHT}
        if day.exists() or not shifts.issuperset(row.shifts):
            return
    try:
        with transaction.atomic():
            row.save(force_insert=True)
    except IntegrityError:
        return
