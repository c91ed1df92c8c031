"""The link at which a new site's first administrator makes her account."""

import datetime as dt

from django.db import transaction
from django.utils.translation import gettext as _

from roster.models import OneTimeLink, User, Ward
from roster.services import accounts, heads, links
from solver.errors import InputError

_LIFE = dt.timedelta(days=1)


def is_needed() -> bool:
    return not User.objects.filter(administrator=True, is_active=True).exists()


def new_token() -> str:
    return links.issue(links.Purpose.FIRST_ACCOUNT, _LIFE)


@transaction.atomic
def add_first_administrator(link: OneTimeLink, username: str, password: str) -> User:
    """As the site's very first account, she also heads any wards imported before it."""
    links.use(link)
    if not is_needed():
        raise InputError(_("This site has an administrator already."))
    wards = [] if User.objects.exists() else list(Ward.objects.all())
    user = accounts.add_account(username, password)
    accounts.set_rights(user, administrator=True, adds_wards=True)
    for ward in wards:
        heads.appoint(ward, user)
    return user
