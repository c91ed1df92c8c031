"""What a request tells of where it comes from."""

from ipaddress import IPv6Address, ip_address, ip_network

from django.conf import settings
from django.http import HttpRequest


def address_of(request: HttpRequest) -> str:
    """An IPv6 subscriber has a whole /64 to choose from, so that counts as one address."""
    given: str = request.META.get("REMOTE_ADDR", "")
    try:
        address = ip_address(given)
    except ValueError:
        return given
    if not isinstance(address, IPv6Address) or address.is_loopback:
        return given
    return str(address.ipv4_mapped or ip_network((int(address), 64), strict=False))


def marks_of(request: HttpRequest) -> list[str]:
    """One for each account that has signed in with this browser, the latest first."""
    marks = request.COOKIES.get(settings.MARKS_COOKIE_NAME, "").split(".")
    return [mark for mark in marks if mark.isascii() and mark.isalnum()]
