from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils.crypto import salted_hmac


class User(AbstractUser):
    """Someone who signs in. `Ward.heads` and `Nurse.user` say what she may reach."""

    administrator = models.BooleanField(default=False)
    """She looks after accounts and the queue. That opens no roster to her."""
    adds_wards = models.BooleanField(default=False)
    session_round = models.PositiveIntegerField(default=0)
    """Raising it ends all her sessions."""

    @property
    def has_office(self) -> bool:
        """Whether she is more than a nurse."""
        return self.administrator or self.adds_wards or self.wards.exists()

    @property
    def is_only_a_nurse(self) -> bool:
        return not self.has_office and self.nurses.exists()

    def get_session_auth_hash(self) -> str:
        value = f"{self.session_round}:{self.password}"
        return salted_hmac("roster.session", value, algorithm="sha256").hexdigest()
