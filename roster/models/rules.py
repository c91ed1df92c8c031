from django.db import models
from django.db.models import Q

from roster.models.wards import Ward
from solver.rules import Tier


class Ranked(models.Model):
    """A rule or a request: something that a roster is judged by."""

    tier = models.CharField(max_length=4, default=Tier.SOFT.value)
    weight = models.PositiveBigIntegerField(default=1)
    position = models.PositiveIntegerField(default=0)
    """Rules and requests are numbered in one sequence, as a ward file lists them."""

    class Meta:
        abstract = True
        ordering = ["position", "pk"]
        constraints = [
            models.CheckConstraint(
                name="%(class)s_tier_known", condition=Q(tier__in=[tier.value for tier in Tier])
            )
        ]


class Rule(Ranked):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="rules")
    kind = models.CharField(max_length=32)
    terms = models.JSONField(default=dict, blank=True)
    """The fields of its kind, as a ward file spells them."""
    enabled = models.BooleanField(default=True)

    def __str__(self) -> str:
        return f"{self.kind} ({self.tier})"
