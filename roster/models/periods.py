import datetime as dt
import json

from django.db import models
from django.db.models import Q

from roster.models.accounts import User
from roster.models.shifts import ShiftType
from roster.models.staff import Nurse
from roster.models.wards import Ward


class Period(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="periods")
    start = models.DateField()
    days = models.PositiveSmallIntegerField()
    revision = models.PositiveIntegerField(default=0)
    """Goes up by one whenever cells change."""
    opened = models.DateField(default=dt.date.today)
    kept = models.TextField(blank=True)
    """Once it is past: its nurses, shifts, rules and requests as they stood, as a ward file."""

    class Meta:
        ordering = ["start"]
        constraints = [
            models.UniqueConstraint(name="period_start_once", fields=["ward", "start"]),
            models.CheckConstraint(name="period_has_days", condition=Q(days__gte=1)),
        ]

    def __str__(self) -> str:
        return f"{self.start} – {self.end}"

    @property
    def end(self) -> dt.date:
        """The last day."""
        return self.start + dt.timedelta(days=self.days - 1)

    @property
    def dates(self) -> list[dt.date]:
        return [self.start + dt.timedelta(days=day) for day in range(self.days)]

    @property
    def first_open_day(self) -> dt.date:
        """Repairs leave the days before it alone. A past roster is only reopened on purpose."""
        today = self.ward.today()
        return today if self.start <= today <= self.end else self.start

    @property
    def nurses(self) -> models.QuerySet[Nurse]:
        """Those of this roster, who in a past one may since have been removed."""
        if not self.kept:
            return self.ward.nurses.all()
        return Nurse.with_removed.filter(ward=self.ward_id, code__in=self._kept_codes("nurses"))

    @property
    def shifts(self) -> models.QuerySet[ShiftType]:
        if not self.kept:
            return self.ward.shifts.all()
        return ShiftType.with_removed.filter(ward=self.ward_id, code__in=self._kept_codes("shifts"))

    def _kept_codes(self, items: str) -> list[str]:
        return [item["id"] for item in json.loads(self.kept)[items]]


class Carryover(models.Model):
    """What a file said of a nurse's days before a period. Stored rosters take precedence."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="carryovers")
    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="+")
    history = models.JSONField(default=list, blank=True)
    """Shift codes, oldest first."""
    runs = models.JSONField(null=True, blank=True)
    """Runs stated outright, each with `ids`, `but` and `days`."""

    class Meta:
        constraints = [models.UniqueConstraint(name="carryover_once", fields=["period", "nurse"])]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.period}"


class Assignment(models.Model):
    """One cell of a roster. Only `roster.services.cells` writes these."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="assignments")
    nurse = models.ForeignKey(Nurse, models.RESTRICT, related_name="assignments", db_index=False)
    date = models.DateField()
    shift = models.ForeignKey(ShiftType, models.RESTRICT, null=True, related_name="+")
    """None once cleared. The row stays, to remember who cleared it and when."""
    locked = models.BooleanField(default=False)
    edited = models.PositiveIntegerField(default=0)
    """The period's revision when a person last changed the cell. A solve leaves it as it is."""
    editor = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_shift_a_day", fields=["nurse", "date"]),
            models.CheckConstraint(
                name="lock_holds_a_shift", condition=Q(locked=False) | Q(shift__isnull=False)
            ),
        ]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.date}"
