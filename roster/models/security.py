from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from roster.models.accounts import User
from roster.models.staff import Nurse
from roster.models.wards import LONGEST_NAME, Ward


class OneTimeLink(models.Model):
    """A link that works once, for a while. Its token is stored only as a hash."""

    class Purpose(models.TextChoices):
        FIRST_ACCOUNT = "first-account"
        PASSWORD = "password"
        DEPUTY = "deputy"
        INVITATION = "invitation"

    digest = models.CharField(max_length=64, unique=True)
    purpose = models.CharField(max_length=16, choices=Purpose)
    user = models.ForeignKey(User, models.CASCADE, null=True, related_name="links")
    nurse = models.ForeignKey(Nurse, models.CASCADE, null=True, related_name="links")
    ward = models.ForeignKey(Ward, models.CASCADE, null=True, related_name="links")
    issued_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()
    spent = models.BooleanField(default=False)
    """Used or withdrawn. The row stays a while, to tell an old link from a guess."""

    def __str__(self) -> str:
        return f"{self.pk} ({self.purpose})"


class Tally(models.Model):
    """How often something has been tried lately. Every web process counts in the same row."""

    key = models.CharField(max_length=64, unique=True)
    count = models.IntegerField(default=0)
    ends_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.count} until {self.ends_at}"


class SecurityEvent(models.Model):
    """A sign-in, or a change in who may reach what."""

    class Kind(models.TextChoices):
        SIGNED_IN = "signed-in", _("Signed in")
        SIGN_IN_FAILED = "sign-in-failed", _("Sign-in failed")
        SIGN_IN_PAUSED = "sign-in-paused", _("Sign-in paused after failures")
        LINKS_PAUSED = "links-paused", _("Links paused after wrong ones")
        LINK_ISSUED = "link-issued", _("One-time link made")
        LINK_USED = "link-used", _("One-time link used")
        PASSWORD_SET = "password-set", _("Password set")
        ACCOUNT_MADE = "account-made", _("Account made")
        ACCOUNT_CLOSED = "account-closed", _("Account closed")
        ACCOUNT_REOPENED = "account-reopened", _("Account reopened")
        ADMINISTRATOR_MADE = "administrator-made", _("Made an administrator")
        ADMINISTRATOR_REMOVED = "administrator-removed", _("No longer an administrator")
        ADDING_ALLOWED = "adding-allowed", _("Allowed to add wards")
        ADDING_WITHDRAWN = "adding-withdrawn", _("No longer allowed to add wards")
        HEAD_MADE = "head-made", _("Made head nurse")
        DEPUTY_MADE = "deputy-made", _("Made a deputy")
        ACCESS_GRANTED = "access-granted", _("Given a nurse's access")
        ACCESS_WITHDRAWN = "access-withdrawn", _("Access withdrawn")
        SESSIONS_ENDED = "sessions-ended", _("Signed out everywhere")
        WARD_DELETED = "ward-deleted", _("Ward deleted")
        SOLVE_STOPPED = "solve-stopped", _("Solve stopped by an administrator")

    at = models.DateTimeField(default=timezone.now, db_index=True)
    kind = models.CharField(max_length=24, choices=Kind)
    user = models.ForeignKey(User, models.SET_NULL, null=True, related_name="security_events")
    """Whose account it is about."""
    by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    ward_name = models.CharField(max_length=LONGEST_NAME, blank=True)
    address = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return f"{self.at}: {self.kind}"
