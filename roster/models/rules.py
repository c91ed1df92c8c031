from typing import cast

from django.db import models
from django.db.models import Q

from roster.models.wards import Ward
from solver import rules
from solver.formats.ward_file import rule_from_json, rule_to_json
from solver.rules import NightHours, Tier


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

    def stated(self) -> rules.WardRule:
        heading = {"kind": self.kind, "tier": self.tier, "weight": self.weight}
        return cast(rules.WardRule, rule_from_json(self.terms | heading))

    def restate(self, rule: rules.Rule) -> None:
        """Take on `rule`, without saving."""
        self.terms = rule_to_json(rule)
        self.kind, self.tier, self.weight = map(self.terms.pop, ("kind", "tier", "weight"))


class NightTerms(models.Model):
    """What the hospital has chosen for the 72-hour figure."""

    ward = models.OneToOneField(Ward, models.CASCADE, related_name="+")
    band_start = models.PositiveSmallIntegerField(default=NightHours.band_start)
    """Minutes after midnight."""
    least_hours = models.PositiveSmallIntegerField(default=16)
    """A nurse with fewer night hours is left out."""

    def __str__(self) -> str:
        return str(self.ward)
