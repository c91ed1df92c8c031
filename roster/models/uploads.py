"""A ward's own spreadsheets on their way in, and what is remembered of them."""

from django.db import models
from django.utils.translation import pgettext_lazy

from roster.models.staff import Nurse
from roster.models.versions import Signed
from roster.models.wards import LONGEST_NAME, Ward


class Upload(Signed):
    """Files that wait to be imported, and afterwards the record by which that is undone."""

    class Purpose(models.TextChoices):
        REQUESTS = "requests", pgettext_lazy("what a file holds", "Requests")
        DRAFT = "draft", pgettext_lazy("what a file holds", "A draft")
        HISTORY = "history", pgettext_lazy("what a file holds", "Past rosters")
        STAFF = "staff", pgettext_lazy("what a file holds", "A staff list")
        WARD = "ward", pgettext_lazy("what a file holds", "A new ward")

    class State(models.TextChoices):
        WAITING = "waiting"
        DONE = "done"
        UNDONE = "undone"

    ward = models.ForeignKey(Ward, models.CASCADE, null=True, related_name="uploads")
    """None until the ward that it is to make exists."""
    purpose = models.CharField(max_length=16, choices=Purpose)
    state = models.CharField(max_length=8, choices=State, default=State.WAITING)
    title = models.TextField()
    """The files' names."""
    typed = models.JSONField(default=dict)
    """Her answers on names and symbols, as the form took them."""
    journal = models.JSONField(default=dict)
    """What the import changed: see `roster.services.importing.journal`."""

    def __str__(self) -> str:
        return self.title


class UploadedFile(models.Model):
    """It is deleted as soon as it is imported or given up."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="files")
    name = models.CharField(max_length=LONGEST_NAME)
    content = models.BinaryField()
    answers = models.JSONField(default=dict)
    """To the reader's questions, such as which month."""

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class Spelling(models.Model):
    """What a symbol or a name in this ward's sheets was last said to mean."""

    class Kind(models.TextChoices):
        ROSTER = "roster"
        REQUESTS = "requests"
        NAME = "name"

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="spellings")
    kind = models.CharField(max_length=8, choices=Kind)
    text = models.CharField(max_length=LONGEST_NAME, blank=True)
    meaning = models.JSONField(default=dict)
    """A symbol's `Meaning`."""
    nurse = models.ForeignKey(Nurse, models.CASCADE, null=True, related_name="+")
    """Whom a name stands for."""

    class Meta:
        constraints = [
            models.UniqueConstraint(name="spelling_once", fields=["ward", "kind", "text"])
        ]

    def __str__(self) -> str:
        return self.text
