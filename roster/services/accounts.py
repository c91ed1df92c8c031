"""Accounts: making them, their passwords, what they may do, and closing them."""

import datetime as dt
import secrets

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from roster.models import OneTimeLink, User
from roster.services import heads, links
from roster.services.items import folded
from roster.services.security_events import Kind, record
from roster.services.sessions import end_sessions
from solver import words
from solver.errors import InputError

PASSWORD_LINK_HOURS = 72
UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"


def new_password() -> str:
    """For the demo: one that is easy to copy by eye."""
    return "-".join("".join(secrets.choice(UNMISTAKABLE) for _ in range(4)) for _ in range(3))


def named(typed: str) -> User | None:
    """Whatever the case, width and spaces, which phones and keyboards choose for themselves."""
    exact = User.objects.filter(username=User.normalize_username(typed)).first()
    return exact or User.objects.filter(username__iexact=folded(typed)).first()


def account(username: str) -> User:
    if user := named(username):
        return user
    raise InputError(_("There is no account named “%s”.") % username)


def default_heads() -> list[User]:
    """Who gets a ward when nobody is named: the site's one account other than nurses', if so."""
    candidates = list(User.objects.filter(is_active=True, nurses=None)[:2])
    return candidates if len(candidates) == 1 else []


@transaction.atomic
def add_account(username: str, password: str | None = None, *, by: User | None = None) -> User:
    """With no password, she can't sign in until she has chosen one at a `password_link`."""
    user = User(username=User.normalize_username(username))
    taken = InputError(_("That user name is taken. Choose another."))
    if User.objects.filter(username__iexact=user.username).exists():
        raise taken
    user.set_password(password)
    try:
        user.clean_fields()
        user.save()
    except ValidationError as error:
        raise InputError(" ".join(error.messages)) from None
    except IntegrityError:
        raise taken from None
    record(Kind.ACCOUNT_MADE, user, by=by)
    return user


@transaction.atomic
def set_password(user: User, password: str) -> None:
    """Sessions are bound to the password, so this ends them."""
    user.set_password(password)
    user.save(update_fields=["password"])
    links.withdraw(purpose=links.Purpose.PASSWORD, user=user)
    record(Kind.PASSWORD_SET, user)


def password_link(user: User, *, by: User | None = None) -> str:
    """The token with which she chooses a password. Her present one works until she does."""
    if not user.is_active:
        raise InputError(_("The account “%s” is closed.") % user)
    life = dt.timedelta(hours=PASSWORD_LINK_HOURS)
    return links.issue(links.Purpose.PASSWORD, life, user=user, by=by)


@transaction.atomic
def set_password_at(link: OneTimeLink, password: str) -> User:
    assert link.user
    links.use(link)
    set_password(link.user, password)
    return link.user


@transaction.atomic
def set_rights(
    user: User, *, administrator: bool, adds_wards: bool, by: User | None = None
) -> None:
    if administrator and not user.administrator:
        heads.withdraw_invitations_to(user)
        record(Kind.ADMINISTRATOR_MADE, user, by=by)
    elif user.administrator and not administrator:
        _keep_an_administrator_besides(user)
        links.withdraw(purpose=links.Purpose.PASSWORD, issued_by=user)
        end_sessions(user)
        record(Kind.ADMINISTRATOR_REMOVED, user, by=by)
    if adds_wards != user.adds_wards:
        record(Kind.ADDING_ALLOWED if adds_wards else Kind.ADDING_WITHDRAWN, user, by=by)
    user.administrator, user.adds_wards = administrator, adds_wards
    user.save(update_fields=["administrator", "adds_wards"])


@transaction.atomic
def sign_out_everywhere(user: User, *, by: User) -> None:
    end_sessions(user)
    record(Kind.SESSIONS_ENDED, user, by=by)


@transaction.atomic
def close_account(user: User, *, by: User, leaving_wards: bool = False) -> None:
    """She can't sign in any more. Her wards stay hers, should the account be reopened."""
    if user.administrator:
        _keep_an_administrator_besides(user)
    if not leaving_wards and (wards := heads.wards_led_only_by(user)):
        names = words.all_of([ward.name for ward in wards])
        raise InputError(_("“%s” would be left with no head nurse.") % names)
    user.is_active = False
    user.save(update_fields=["is_active"])
    links.withdraw(Q(user=user) | Q(nurse__user=user) | Q(issued_by=user))
    end_sessions(user)
    record(Kind.ACCOUNT_CLOSED, user, by=by)


@transaction.atomic
def reopen_account(user: User, *, by: User | None = None) -> None:
    if not user.is_active:
        user.is_active = True
        user.save(update_fields=["is_active"])
        record(Kind.ACCOUNT_REOPENED, user, by=by)


def _keep_an_administrator_besides(user: User) -> None:
    # The rows are held, so that two administrators can't remove each other at once.
    able = User.objects.filter(administrator=True, is_active=True).exclude(
        password__startswith=UNUSABLE_PASSWORD_PREFIX
    )
    if not any(other != user for other in able.select_for_update().order_by("pk")):
        raise InputError(_("The site needs an administrator who can sign in. Name another first."))
