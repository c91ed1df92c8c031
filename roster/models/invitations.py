from django.db import models
from django.utils import timezone

from roster.models.staff import Nurse


class Invitation(models.Model):
    """A link that gives a nurse her account. Using it deletes it."""

    nurse = models.OneToOneField(Nurse, models.CASCADE, related_name="invitation")
    digest = models.CharField(max_length=64, unique=True)
    """Of the link's token, which is stored nowhere."""
    expires = models.DateTimeField()

    def __str__(self) -> str:
        return str(self.nurse)

    @property
    def has_expired(self) -> bool:
        return self.expires <= timezone.now()
