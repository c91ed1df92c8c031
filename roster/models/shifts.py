from collections.abc import Mapping
from typing import Self

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from roster.models.wards import LONGEST_NAME, Ward, WardItem
from solver.problem import Shift, ShiftKind

LINKS = ("duty_of", "continues", "first_half", "second_half")
"""The fields by which one shift is built on another."""


class ShiftType(WardItem):
    """A stored `solver.problem.Shift`, which says what the fields mean."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="shifts")
    symbol = models.CharField(_("symbol"), max_length=LONGEST_NAME, blank=True)
    colour = models.CharField(_("colour"), max_length=7, blank=True)
    kind = models.CharField(max_length=16, default=ShiftKind.WORK.value)
    start = models.IntegerField(null=True, blank=True)
    end = models.IntegerField(null=True, blank=True)
    paid_minutes = models.PositiveIntegerField(default=0)
    night = models.BooleanField(default=False)
    duty_of = models.ForeignKey("self", models.RESTRICT, null=True, blank=True, related_name="+")
    continues = models.ForeignKey("self", models.RESTRICT, null=True, blank=True, related_name="+")
    first_half = models.ForeignKey("self", models.RESTRICT, null=True, blank=True, related_name="+")
    second_half = models.ForeignKey(
        "self", models.RESTRICT, null=True, blank=True, related_name="+"
    )

    class Meta(WardItem.Meta):
        constraints = [
            *WardItem.Meta.constraints,
            models.CheckConstraint(
                name="shift_kind_known", condition=Q(kind__in=[kind.value for kind in ShiftKind])
            ),
            models.CheckConstraint(
                name="shift_halves_paired",
                condition=Q(first_half__isnull=True, second_half__isnull=True)
                | Q(first_half__isnull=False, second_half__isnull=False),
            ),
        ]

    @classmethod
    def like(cls, shift: Shift, **fields: object) -> Self:
        """A new row with the shift's own values. `tie` adds those that name other shifts."""
        return cls(
            symbol=shift.symbol,
            name=shift.name,
            colour=shift.colour,
            kind=shift.kind.value,
            start=shift.start,
            end=shift.end,
            paid_minutes=shift.paid_minutes,
            night=shift.night,
            **fields,
        )

    def tie(self, shift: Shift, rows: Mapping[str | None, "ShiftType | None"]) -> None:
        """Point at the `rows`, by id, of the shifts that `shift` names."""
        self.duty_of, self.continues = rows.get(shift.duty_of), rows.get(shift.continues)
        self.first_half, self.second_half = map(rows.get, shift.halves or (None, None))
