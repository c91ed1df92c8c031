"""What nurses ask for, and the terms on which they may."""

import datetime as dt

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import pgettext_lazy

from roster.models.periods import Period
from roster.models.rules import Ranked, Rule
from roster.models.staff import Nurse
from roster.prepared import Prepared
from solver import rules
from solver.selectors import ShiftSet

STANDING, IF_POSSIBLE, IMPORTANT = 5, 10, 50
"""Weights in the soft tier: unless guaranteed, no request outranks a hard or SP rule."""
LONGEST_NOTE = 300


class Decision(models.TextChoices):
    GUARANTEED = "guaranteed", pgettext_lazy("a decision on a request", "Guaranteed")
    OPEN = "open", pgettext_lazy("a decision on a request", "Left to the solver")
    DECLINED = "declined", pgettext_lazy("a decision on a request", "Declined")


class Wishing(models.Model):
    """A wish for one of `shifts`, or with `but` for anything else."""

    shifts = models.JSONField(default=list, blank=True)
    but = models.BooleanField(default=False)
    note = models.TextField(blank=True)
    """For her and her head nurses alone."""

    class Meta:
        abstract = True

    @property
    def wanted(self) -> ShiftSet:
        return ShiftSet(tuple(self.shifts), self.but)


class Request(Ranked, Wishing):
    period = models.ForeignKey(Period, models.CASCADE, related_name="requests")
    nurse = models.ForeignKey(Nurse, models.RESTRICT, related_name="requests")
    date = models.DateField()
    declined = models.BooleanField(default=False)
    """The solver never sees it. The row stays, to tell her so."""
    standing = models.BooleanField(default=False)
    """It came from one of her standing wishes."""

    def __str__(self) -> str:
        return f"{self.nurse}: {self.date}"

    @property
    def important(self) -> bool:
        return self.weight >= IMPORTANT

    @property
    def decision(self) -> Decision:
        if self.declined:
            return Decision.DECLINED
        return Decision.GUARANTEED if self.tier == rules.Tier.HARD.value else Decision.OPEN

    def stated(self) -> rules.Request:
        return rules.Request(
            tier=rules.Tier(self.tier),
            weight=self.weight,
            nurse=self.nurse.code,
            date=self.date,
            shifts=self.wanted,
        )


def next_position(period: Period) -> int:
    """After the period's requests and its ward's rules."""
    return 1 + max(_last_positions(period.ward_id, period.pk), default=0)


@Prepared
def _last_positions(ward: int, period: int) -> models.QuerySet[Rule, int]:
    ruled = Rule.objects.filter(ward=ward).order_by().values_list("position", flat=True)
    asked = Request.objects.filter(period=period).order_by().values_list("position", flat=True)
    return ruled.union(asked).order_by("-position")[:1]


class StandingWish(Wishing):
    """A wish for one day of every week. Each new period gets it as requests."""

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="standing_wishes")
    weekday = models.PositiveSmallIntegerField()
    """Monday is 0."""

    class Meta:
        ordering = ["weekday"]
        constraints = [
            models.UniqueConstraint(name="one_wish_a_weekday", fields=["nurse", "weekday"]),
            models.CheckConstraint(name="wish_on_a_weekday", condition=Q(weekday__lt=7)),
        ]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.weekday}"


class RequestWindow(models.Model):
    """A period's call for requests. Nurses see nothing of a period that has none."""

    period = models.OneToOneField(Period, models.CASCADE, related_name="window")
    deadline = models.DateTimeField()
    """The last minute in which requests are taken."""
    closed = models.BooleanField(default=False)
    message = models.TextField(blank=True)
    most_days_off = models.PositiveSmallIntegerField(null=True, blank=True)
    most_shifts = models.PositiveSmallIntegerField(null=True, blank=True)
    most_important = models.PositiveSmallIntegerField(null=True, blank=True)
    """The three quotas are days for each nurse. None is no limit."""
    most_away = models.PositiveSmallIntegerField(null=True, blank=True)
    """A day on which more want to be away is oversubscribed. It refuses nobody."""

    def __str__(self) -> str:
        return str(self.period)

    @property
    def is_open(self) -> bool:
        return not self.closed and timezone.now() < self.deadline + dt.timedelta(minutes=1)


class NoRequests(models.Model):
    """A nurse's answer that she asks for nothing in a period."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="no_requests")
    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(name="no_requests_once", fields=["period", "nurse"])]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.period}"
