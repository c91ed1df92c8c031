import datetime as dt
from functools import cache
from typing import ClassVar, Self, TypeVar
from zoneinfo import ZoneInfo, available_timezones

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from roster.models.accounts import User

LONGEST_NAME = 200
_Item = TypeVar("_Item", bound=models.Model)


@cache
def time_zones() -> frozenset[str]:
    """Listing them opens hundreds of files."""
    return frozenset(available_timezones())


def validate_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError(_("There is no such time zone."))


class Cycle(models.TextChoices):
    """How a ward's periods follow one another."""

    MONTH = "from-1", _("Calendar month")
    FROM_11 = "from-11", _("The 11th to the 10th")
    FROM_16 = "from-16", _("The 16th to the 15th")
    FROM_21 = "from-21", _("The 21st to the 20th")
    FROM_26 = "from-26", _("The 26th to the 25th")
    FOUR_WEEKS = "four-weeks", _("28 days")


class Ward(models.Model):
    name = models.CharField(_("name"), max_length=LONGEST_NAME, unique=True)
    heads: "models.ManyToManyField[User, Headship]" = models.ManyToManyField(
        User, through="Headship", related_name="wards", verbose_name=_("head nurses")
    )
    """Everyone who rosters it, deputies too."""
    time_zone = models.CharField(
        _("time zone"), max_length=64, default="Asia/Tokyo", validators=[validate_time_zone]
    )
    country = models.CharField(_("country"), max_length=2, blank=True)
    """Whose public holidays the ward keeps, as an ISO code. Empty for its own list alone."""
    cycle = models.CharField(max_length=16, choices=Cycle, default=Cycle.MONTH)

    class Meta:
        ordering = ["name"]
        constraints = [models.CheckConstraint(name="ward_has_name", condition=~Q(name=""))]

    def __str__(self) -> str:
        return self.name

    def today(self) -> dt.date:
        return timezone.localdate(timezone=ZoneInfo(self.time_zone))


class Headship(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="headships")
    user = models.ForeignKey(User, models.CASCADE, related_name="headships")
    deputy = models.BooleanField(default=False)
    """A deputy does all that the head nurse does, but name deputies and delete the ward."""

    class Meta:
        ordering = ["deputy", "pk"]
        constraints = [models.UniqueConstraint(name="head_once", fields=["ward", "user"])]

    def __str__(self) -> str:
        return f"{self.ward}: {self.user}"


class ListedManager(models.Manager[_Item]):
    def get_queryset(self) -> models.QuerySet[_Item]:
        return super().get_queryset().filter(removed=False)


class WardItem(models.Model):
    """A nurse, group or shift type: an entry in one of the ward's ordered lists."""

    code = models.CharField(max_length=LONGEST_NAME, editable=False)
    """Its id in rules and ward files. It never changes, so renaming breaks nothing."""
    name = models.CharField(_("name"), max_length=LONGEST_NAME, blank=True)
    position = models.PositiveIntegerField(default=0)
    removed = models.BooleanField(default=False)
    """The row outlives its removal, for past rosters' cells and so that no code is used twice."""

    objects: ClassVar[models.Manager[Self]] = ListedManager()
    with_removed: ClassVar[models.Manager[Self]] = models.Manager()

    class Meta:
        abstract = True
        ordering = ["position", "pk"]
        constraints = [
            models.UniqueConstraint(name="%(class)s_code_once", fields=["ward", "code"]),
            models.CheckConstraint(name="%(class)s_has_code", condition=~Q(code="")),
        ]

    def __str__(self) -> str:
        return self.name or self.code


class Holiday(models.Model):
    """A holiday of the hospital's own, on top of its country's."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="holidays")
    date = models.DateField(_("date"))
    name = models.CharField(_("name"), max_length=LONGEST_NAME, blank=True)
    yearly = models.BooleanField(default=False)
    """It comes again on the same day of every later year."""

    class Meta:
        ordering = ["date"]
        constraints = [models.UniqueConstraint(name="holiday_once", fields=["ward", "date"])]

    def __str__(self) -> str:
        return self.name or self.date.isoformat()


class Event(models.Model):
    """What goes on in the ward on a day. It is shown above the roster, and binds nothing."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="events")
    date = models.DateField()
    text = models.CharField(max_length=LONGEST_NAME)

    class Meta:
        ordering = ["date"]
        constraints = [models.UniqueConstraint(name="event_once", fields=["ward", "date"])]

    def __str__(self) -> str:
        return self.text
