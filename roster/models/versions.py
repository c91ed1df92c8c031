"""A period's past: what was done to it, and what was kept. Nurses and shifts go by their codes."""

import datetime as dt
from collections.abc import Mapping
from typing import NamedTuple

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from roster.models.accounts import User
from roster.models.periods import Period
from roster.models.wards import LONGEST_NAME
from solver.problem import Roster
from solver.violation import Cell


class Content(NamedTuple):
    """What a cell holds."""

    shift: str | None = None
    locked: bool = False


class Change(NamedTuple):
    before: Content
    after: Content


class Signed(models.Model):
    by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True
        ordering = ["pk"]


class Step(Signed):
    """One entry in a period's log, and the unit of undo."""

    class Action(models.TextChoices):
        EDIT = "edit", pgettext_lazy("step", "Edit")
        PASTE = "paste", pgettext_lazy("step", "Paste")
        FILL = "fill", pgettext_lazy("step", "Fill")
        SWAP = "swap", pgettext_lazy("step", "Swap")
        LOCK = "lock", pgettext_lazy("step", "Lock")
        UNLOCK = "unlock", pgettext_lazy("step", "Unlock")
        SOLVE = "solve", pgettext_lazy("step", "Solve")
        MEND = "mend", pgettext_lazy("step", "Mend")
        WHY_NOT = "why-not", pgettext_lazy("step", "Wish granted")
        SICK = "sick", pgettext_lazy("step", "Absence covered")
        ALTERNATIVE = "alternative", pgettext_lazy("step", "Alternative chosen")
        RELAX = "relax", pgettext_lazy("step", "Conflict eased")
        SAVE = "save", pgettext_lazy("step", "Version saved")
        DELETE = "delete", pgettext_lazy("step", "Version deleted")
        RESTORE = "restore", pgettext_lazy("step", "Version restored")
        IMPORT = "import", pgettext_lazy("step", "Import")
        HISTORY = "history", pgettext_lazy("step", "Past roster imported")
        PUBLISH = "publish", pgettext_lazy("step", "Published")
        NURSES_SWAP = "nurses-swap", pgettext_lazy("step", "Nurses' swap approved")
        ACCEPT = "accept", pgettext_lazy("step", "Violation accepted")
        TAKE_BACK = "take-back", pgettext_lazy("step", "Acceptance taken back")

    class Way(models.TextChoices):
        DO = "do"
        UNDO = "undo"
        REDO = "redo"

    period = models.ForeignKey(Period, models.CASCADE, related_name="steps")
    action = models.CharField(max_length=16, choices=Action)
    way = models.CharField(max_length=4, choices=Way, default=Way.DO)
    note = models.TextField(blank=True)
    revision = models.PositiveIntegerField()
    """The period's revision after it."""
    solved_from = models.PositiveIntegerField(null=True)
    """The revision that a solve started from. All of that solve's writes join this step."""
    reversible = models.BooleanField(default=False)
    """Still waiting for its author's Undo or, if it is an undoing, for her Redo."""
    size = models.PositiveIntegerField(default=0)
    cells = models.JSONField(default=list)
    """`changes`, as stored."""

    def __str__(self) -> str:
        action = {"action": self.get_action_display()}
        if self.way == self.Way.UNDO:
            return gettext("Undone: %(action)s") % action
        if self.way == self.Way.REDO:
            return gettext("Redone: %(action)s") % action
        return action["action"]

    @property
    def changes(self) -> dict[Cell, Change]:
        return {
            Cell(nurse, dt.date.fromisoformat(date)): Change(Content(*before), Content(*after))
            for nurse, date, before, after in self.cells
        }

    @changes.setter
    def changes(self, changes: Mapping[Cell, Change]) -> None:
        self.cells = [
            (cell.nurse, cell.date.isoformat(), *change)
            for cell, change in changes.items()
            if change.before != change.after
        ]
        self.size = len(self.cells)


class Snapshot(Signed):
    """A named version of a period's cells."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="snapshots")
    name = models.CharField(_("name"), max_length=LONGEST_NAME)
    shifts = models.JSONField()
    locks = models.JSONField()

    class Meta(Signed.Meta):
        constraints = [
            models.UniqueConstraint(name="snapshot_name_once", fields=["period", "name"])
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def roster(self) -> Roster:
        return {nurse: tuple(row) for nurse, row in self.shifts.items()}


class Acceptance(Signed):
    """A violation that the head nurse has decided to live with, as large as it then was."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="acceptances")
    rule = models.CharField(max_length=64)
    """A digest of what the rule asks, so that a changed rule is judged afresh."""
    nurse = models.CharField(max_length=LONGEST_NAME, blank=True)
    over = models.BooleanField()
    first = models.DateField()
    last = models.DateField()
    miss = models.FloatField()
    size = models.PositiveBigIntegerField()
    sentence = models.TextField()
    reason = models.CharField(_("reason"), max_length=LONGEST_NAME)

    def __str__(self) -> str:
        return self.sentence
