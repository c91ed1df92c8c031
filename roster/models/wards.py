from zoneinfo import available_timezones

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from roster.models.accounts import User

LONGEST_NAME = 200


def validate_time_zone(name: str) -> None:
    if name not in available_timezones():
        raise ValidationError(_("There is no such time zone."))


class Ward(models.Model):
    name = models.CharField(_("name"), max_length=LONGEST_NAME, unique=True)
    heads = models.ManyToManyField(User, related_name="wards", verbose_name=_("head nurses"))
    time_zone = models.CharField(
        _("time zone"), max_length=64, default="Asia/Tokyo", validators=[validate_time_zone]
    )
    country = models.CharField(_("country"), max_length=2, blank=True)
    """Whose public holidays the ward keeps, as an ISO code. Empty for its own list alone."""

    class Meta:
        ordering = ["name"]
        constraints = [models.CheckConstraint(name="ward_has_name", condition=~Q(name=""))]

    def __str__(self) -> str:
        return self.name


class WardItem(models.Model):
    """A nurse, group or shift type: an entry in one of the ward's ordered lists."""

    code = models.CharField(max_length=LONGEST_NAME, editable=False)
    """Its id in rules and ward files. It never changes, so renaming breaks nothing."""
    name = models.CharField(_("name"), max_length=LONGEST_NAME, blank=True)
    position = models.PositiveIntegerField(default=0)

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

    class Meta:
        ordering = ["date"]
        constraints = [models.UniqueConstraint(name="holiday_once", fields=["ward", "date"])]

    def __str__(self) -> str:
        return self.name or self.date.isoformat()
