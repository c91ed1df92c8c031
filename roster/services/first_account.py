"""The link at which a new site's first head nurse makes her account."""

import datetime as dt

from django.core import signing
from django.db import transaction
from django.utils.translation import gettext as _

from roster.models import User, Ward
from roster.services.accounts import add_head
from solver.errors import InputError

_LIFE = dt.timedelta(days=1)
_SALT = "roster.first-account"


def new_token() -> str:
    return signing.TimestampSigner(salt=_SALT, sep=".").sign("first")


def is_valid(token: str) -> bool:
    """A token works for a day, and only while the site has no account."""
    try:
        signing.TimestampSigner(salt=_SALT, sep=".").unsign(token, max_age=_LIFE)
    except signing.BadSignature:
        return False
    return not User.objects.exists()


@transaction.atomic
def add_first_head(username: str, password: str) -> User:
    """She also gets any wards that were imported before there was an account."""
    if User.objects.exists():
        raise InputError(_("This site has an account already."))
    return add_head(username, password, list(Ward.objects.all()))
