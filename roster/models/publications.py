"""What nurses have been shown of a roster, and how they are told."""

from functools import lru_cache

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from roster.models.accounts import User
from roster.models.periods import Period
from roster.models.staff import Nurse
from roster.models.versions import Signed
from solver.formats.ward_file import loads
from solver.problem import Problem

_read = lru_cache(128)(loads)


class Publication(Signed):
    """A period's roster as it was given to the nurses. They see the latest, and nothing else."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="publications")
    number = models.PositiveIntegerField()
    ward_file = models.TextField()
    """Nurses, shifts and cells as they stood, with no rules or requests."""
    digest = models.CharField(max_length=64)
    """Of what nurses see in it, to tell whether the draft has changed since."""
    by_swap = models.BooleanField(default=False)

    class Meta(Signed.Meta):
        constraints = [
            models.UniqueConstraint(name="publication_number_once", fields=["period", "number"])
        ]

    def __str__(self) -> str:
        return gettext("Published version %(number)d") % {"number": self.number}

    @property
    def problem(self) -> Problem:
        return _read(self.ward_file)


class Notice(models.Model):
    """A publication is news to this nurse."""

    publication = models.ForeignKey(Publication, models.CASCADE, related_name="notices")
    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="notices")
    seen = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(name="notice_once", fields=["publication", "nurse"])]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.publication}"


class Contact(models.Model):
    """How a nurse has asked to be reached. It holds only while `user` is her account."""

    nurse = models.OneToOneField(Nurse, models.CASCADE, related_name="contact")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    email = models.EmailField(_("email address"), blank=True)
    language = models.CharField(_("language"), max_length=8)
    feed = models.CharField(max_length=64, blank=True, db_index=True)
    """The hash of her calendar feed's token. Empty while she has none."""

    def __str__(self) -> str:
        return str(self.nurse)


class Mail(models.Model):
    """An email that is still to go. The row is deleted once the mail server has taken it."""

    contact = models.ForeignKey(Contact, models.CASCADE, related_name="mails")
    subject = models.TextField()
    body = models.TextField()
    written = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveSmallIntegerField(default=0)
    due = models.DateTimeField(null=True, default=timezone.now, db_index=True)
    """When to try next. None once it has been given up."""

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.subject
