from functools import cached_property

from django.db import models
from django.utils import timezone
from pydantic import TypeAdapter

from roster.models.periods import Period
from solver.explain.asked import Asked
from solver.explain.clock import PATIENT_SECONDS, USUAL_SECONDS
from solver.explain.findings import Answer
from solver.formats import ward_file
from solver.problem import Problem

ASKED: TypeAdapter[Asked] = TypeAdapter(Asked)
ANSWER = TypeAdapter(Answer)


class Question(models.Model):
    """Something asked about a period, which a worker answers within seconds."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    period = models.ForeignKey(Period, models.CASCADE, related_name="questions")
    terms = models.JSONField()
    ward_file = models.TextField()
    """The period as it stood. The answer is about that, and is applied to nothing else."""
    state = models.CharField(max_length=8, choices=State, default=State.QUEUED)
    created_at = models.DateTimeField(default=timezone.now)
    queued_at = models.DateTimeField(default=timezone.now)
    """When it last went to the back of the queue."""
    started_at = models.DateTimeField(null=True)
    found = models.JSONField(null=True)

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(name="waiting_questions", fields=["state"])]

    def __str__(self) -> str:
        return f"{self.pk} ({self.state})"

    @property
    def is_active(self) -> bool:
        return self.state in (self.State.QUEUED, self.State.RUNNING)

    @property
    def is_patient(self) -> bool:
        return bool(self.terms.get("patient"))

    @property
    def seconds(self) -> float:
        return PATIENT_SECONDS if self.is_patient else USUAL_SECONDS

    @cached_property
    def problem(self) -> Problem:
        return ward_file.loads(self.ward_file)

    @property
    def asked(self) -> Asked:
        return ASKED.validate_python(self.terms)

    @property
    def answer(self) -> Answer:
        return ANSWER.validate_python(self.found or {"settled": False})
