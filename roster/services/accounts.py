"""Head nurses' accounts."""

import secrets
from collections.abc import Sequence

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from roster.models import User, Ward
from solver.errors import InputError

_UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"


def new_password() -> str:
    """One that is easy to copy by eye."""
    return "-".join("".join(secrets.choice(_UNMISTAKABLE) for _ in range(4)) for _ in range(3))


@transaction.atomic
def add_head(username: str, password: str | None, wards: Sequence[Ward]) -> User:
    """Put an account in charge of `wards`. With a password, the account is new."""
    if password is None:
        user = account(username)
    else:
        user = User(username=username)
        try:
            validate_password(password, user)
            user.set_password(password)
            user.full_clean()
        except ValidationError as error:
            raise InputError(" ".join(error.messages)) from None
        user.save()
    user.wards.add(*wards)
    return user


def account(username: str) -> User:
    if user := User.objects.filter(username=User.normalize_username(username)).first():
        return user
    raise InputError(_("There is no account named “%s”.") % username)


def default_heads() -> list[User]:
    """Who gets a ward when nobody is named: the site's one account other than nurses', if so."""
    candidates = list(User.objects.filter(is_active=True, nurses=None)[:2])
    return candidates if len(candidates) == 1 else []
