import datetime as dt

from django.db import models
from django.utils import timezone
from django.utils.translation import pgettext_lazy

from roster.models.periods import Period
from roster.models.publications import Publication
from roster.models.staff import Nurse


class Swap(models.Model):
    """Two nurses exchange their published shifts on some days."""

    class State(models.TextChoices):
        ASKED = "asked", pgettext_lazy("swap", "Waiting for the colleague")
        AGREED = "agreed", pgettext_lazy("swap", "Waiting for the head nurse")
        APPROVED = "approved", pgettext_lazy("swap", "Approved")
        DECLINED = "declined", pgettext_lazy("swap", "Declined by the colleague")
        REFUSED = "refused", pgettext_lazy("swap", "Not approved")
        WITHDRAWN = "withdrawn", pgettext_lazy("swap", "Withdrawn")
        STALE = "stale", pgettext_lazy("swap", "Lapsed: the roster changed, or the day passed")

    period = models.ForeignKey(Period, models.CASCADE, related_name="swaps")
    basis = models.ForeignKey(Publication, models.CASCADE, related_name="+")
    """The version on which it was proposed, which says who gives what."""
    proposer = models.ForeignKey(Nurse, models.CASCADE, related_name="+")
    colleague = models.ForeignKey(Nurse, models.CASCADE, related_name="+")
    days = models.JSONField()
    """Counted from the period's start, in order."""
    state = models.CharField(max_length=16, choices=State, default=State.ASKED)
    changed = models.DateTimeField(default=timezone.now)
    news_to_proposer = models.BooleanField(default=False)
    news_to_colleague = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.proposer} ⇄ {self.colleague}"

    @property
    def dates(self) -> list[dt.date]:
        return [self.period.start + dt.timedelta(days=day) for day in self.days]

    @property
    def standing(self) -> "Swap.State":
        """Its state, but for one that time or a nurse's removal has overtaken."""
        gone = self.proposer.removed or self.colleague.removed
        if self.state in OPEN and (gone or self.dates[0] < self.period.ward.today()):
            return self.State.STALE
        return self.State(self.state)

    @property
    def is_open(self) -> bool:
        return self.standing in OPEN

    @property
    def awaits_head(self) -> bool:
        """A colleague who can't sign in gives her answer to the head nurse in person."""
        return self.is_open and (self.state == self.State.AGREED or not self.colleague.can_sign_in)


OPEN = (Swap.State.ASKED, Swap.State.AGREED)
