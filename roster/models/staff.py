import datetime as dt

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from roster.models.accounts import User
from roster.models.wards import Ward, WardItem
from roster.prepared import Prepared


class Group(WardItem):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="groups")
    team = models.BooleanField(_("team"), default=False)
    """Teams divide the grid's rows. Other groups are skills and roles."""


class Nurse(WardItem):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="nurses")
    user = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="nurses")
    contract = models.PositiveIntegerField(_("contract"), default=100)
    """Percent of full time."""
    joins = models.DateField(_("first day"), null=True, blank=True)
    leaves = models.DateField(_("last day"), null=True, blank=True)
    placeholder = models.BooleanField(default=False)
    """She came with a template, and waits for a real name."""

    class Meta(WardItem.Meta):
        constraints = [
            *WardItem.Meta.constraints,
            models.UniqueConstraint(
                name="nurse_account_once", fields=["ward", "user"], condition=Q(removed=False)
            ),
            models.CheckConstraint(name="nurse_joins_first", condition=Q(joins__lte=F("leaves"))),
        ]

    def is_present(self, date: dt.date) -> bool:
        return (self.joins or date) <= date <= (self.leaves or date)

    @property
    def has_access(self) -> bool:
        return self.user is not None and self.user.has_usable_password()

    @property
    def can_sign_in(self) -> bool:
        """Otherwise she must be told things in person. Access may be to a closed account."""
        return self.user is not None and self.user.is_active and self.has_access

    @property
    def has_left(self) -> bool:
        return self.removed or (self.leaves is not None and self.leaves < self.ward.today())


def places_of(user: User) -> list[Nurse]:
    """An account as a nurse, once for each ward that she has not left."""
    places = [nurse for nurse in _nurses_of(user.pk) if not nurse.has_left]
    for nurse in places:
        nurse.user = user
    return places


@Prepared
def _nurses_of(user: int) -> models.QuerySet[Nurse]:
    return Nurse.objects.filter(user=user).select_related("ward").order_by("pk")


class Membership(models.Model):
    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="memberships")
    group = models.ForeignKey(Group, models.CASCADE, related_name="memberships")
    since = models.DateField(_("first day"), null=True, blank=True)
    until = models.DateField(_("last day"), null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(name="membership_in_order", condition=Q(since__lte=F("until")))
        ]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.group}"
