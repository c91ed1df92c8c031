"""How nurses reach the site from outside."""

from django.conf import settings
from django.http import HttpRequest

NURSES_PAGES = "/my/"


def public_link(path: str, request: HttpRequest | None = None) -> str:
    """`path` at the public address, or failing that at the address that `request` came to.

    With neither there is no link to give, and the result is empty.
    """
    if settings.PUBLIC_URL:
        return f"{settings.PUBLIC_URL}{path}"
    return request.build_absolute_uri(path) if request else ""


def is_nurses_only(request: HttpRequest) -> bool:
    """Whether it came to the listener that serves the nurses' pages alone."""
    return bool(request.META.get("wardroster.nurses_only"))
