from django.db import models
from django.utils import timezone


class Worker(models.Model):
    """A running `wardroster worker`, so that pages can tell a long queue from a dead one."""

    name = models.CharField(max_length=300, unique=True)
    """Its computer and process id."""
    started_at = models.DateTimeField(default=timezone.now)
    heartbeat = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name
