from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from roster.models.wards import LONGEST_NAME, Ward, WardItem
from solver.problem import ShiftKind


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
