"""Checking a password, at a pace that is no use for guessing."""

from django.contrib.auth import authenticate
from django.utils.crypto import salted_hmac

from roster.models import User
from roster.services import accounts, throttle
from roster.services.items import folded
from roster.services.security_events import Kind, record
from roster.services.throttle import Limit

_FROM_ONE_PLACE = 6
_FROM_ALL_STRANGE_BROWSERS = 10
_FOR_ALL_NAMES = 100


def browser_mark(user: User) -> str:
    """What a browser keeps once she has signed in there. A new password voids it."""
    value = f"{user.pk}:{user.password}"
    return salted_hmac("roster.browser", value, algorithm="sha256").hexdigest()[:16]


def checked(username: str, password: str, address: str, marks: list[str]) -> User | None:
    """The account, if the password is right. Raises `throttle.TooMany`.

    Browsers that she has used have a count of their own, so no outsider can lock her out there.
    """
    named = accounts.named(username)
    if named and (mark := browser_mark(named)) in marks:
        limits = [Limit(f"known {mark}", _FROM_ONE_PLACE)]
    else:
        limits = [
            Limit(f"name {folded(username)} at {address}", _FROM_ONE_PLACE),
            Limit(f"name {folded(username)}", _FROM_ALL_STRANGE_BROWSERS),
            Limit(f"address {address}", _FOR_ALL_NAMES),
        ]
    # Counted first, or guesses sent together would all get in before any was counted.
    last = throttle.spend(*limits)
    if user := authenticate(username=named.username if named else username, password=password):
        throttle.refund(*limits)
        return user
    record(Kind.SIGN_IN_FAILED, named, address=address)
    if last:
        record(Kind.SIGN_IN_PAUSED, named, address=address)
    return None
