from django.contrib.auth.models import AbstractUser


class User(AbstractUser):
    """Someone who signs in. `Ward.heads` and `Nurse.user` say what she may reach."""
