import datetime as dt

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from roster.models.accounts import User
from roster.models.periods import Period
from solver.violation import Cell

ACTIVE = ["queued", "running"]


class SolveRun(models.Model):
    """One press of Solve. The row is the truth; a broker's message only points at it."""

    class State(models.TextChoices):
        QUEUED = "queued", _("Waiting")
        RUNNING = "running", _("Solving")
        DONE = "done", _("Finished")
        STOPPED = "stopped", _("Stopped")
        FAILED = "failed", _("Failed")

    class Failure(models.TextChoices):
        ERROR = "error", _("Solving ended with an error. The best roster so far is kept.")
        LOST = "lost", _("Solving was interrupted too many times. The best roster so far is kept.")

    period = models.ForeignKey(Period, models.CASCADE, related_name="runs")
    started_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    problem = models.TextField()
    """The input as it stood, as a ward file."""
    setting = models.CharField(max_length=64, blank=True)
    """A digest of the input but for its cells, by which a later change of rules is seen."""
    revision = models.PositiveIntegerField()
    """The period's revision at that time. Cells edited after it are left alone."""
    time_limit = models.FloatField()
    keep = models.BooleanField(default=False)
    """Change as few cells as the hard and SP tiers allow."""
    spares_past = models.BooleanField(default=False)
    """Its input has locks on days that were already worked."""

    state = models.CharField(max_length=8, choices=State, default=State.QUEUED)
    failure = models.CharField(max_length=8, choices=Failure, blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    cancel = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    queued_at = models.DateTimeField(default=timezone.now)
    """When it last went to the back of the queue."""
    earlier_seconds = models.FloatField(default=0)
    """Time used in turns that it gave up to other wards."""
    sent_at = models.DateTimeField(null=True)
    """When the broker was last told of it."""
    started_at = models.DateTimeField(null=True)
    heartbeat = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)

    best = models.JSONField(null=True)
    """The best roster so far. The fields below describe it, as `solver.search.Result` does."""
    hard = models.BigIntegerField(null=True)
    sp = models.BigIntegerField(null=True)
    soft = models.BigIntegerField(null=True)
    status = models.CharField(max_length=8, blank=True)
    bound = models.BigIntegerField(null=True)
    impossible = models.BooleanField(default=False)
    changed = models.JSONField(default=list)
    """[nurse code, day] of each cell whose shift it replaced. Filling a blank is no change."""
    result_revision = models.PositiveIntegerField(null=True)
    """The period's revision that is exactly `best`. None if edits were made meanwhile."""

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(name="active_runs", fields=["state"])]
        constraints = [
            models.UniqueConstraint(
                name="one_active_run", fields=["period"], condition=Q(state__in=ACTIVE)
            ),
            models.CheckConstraint(name="run_has_time", condition=Q(time_limit__gt=0)),
            models.CheckConstraint(
                name="run_ends_once",
                condition=Q(state__in=ACTIVE, finished_at__isnull=True)
                | Q(state__in=["done", "stopped", "failed"], finished_at__isnull=False),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.pk} ({self.state})"

    @property
    def is_active(self) -> bool:
        return self.state in ACTIVE

    @property
    def seconds(self) -> float:
        """How much of its time limit it has used."""
        if self.started_at is None:
            return self.earlier_seconds
        turn = (self.finished_at or timezone.now()) - self.started_at
        return self.earlier_seconds + turn.total_seconds()

    @property
    def is_current(self) -> bool:
        """Whether the period's cells are still just as this run left them."""
        return self.result_revision == self.period.revision

    @property
    def changed_cells(self) -> set[Cell]:
        start = self.period.start
        return {Cell(nurse, start + dt.timedelta(days=day)) for nurse, day in self.changed}
