"""Believing what a reverse proxy says of the browser, if the site has named that proxy."""

from ipaddress import IPv6Address, ip_address

from django.conf import settings
from django.http import HttpRequest, HttpResponseBadRequest, HttpResponseBase

from roster.middleware import View


def trusted_proxies(get_response: View) -> View:
    def respond(request: HttpRequest) -> HttpResponseBase:
        meta = request.META
        sender = meta.get("REMOTE_ADDR", "")
        scheme = meta.get("HTTP_X_FORWARDED_PROTO", "").split(",")[-1].strip().lower()
        if _is_proxy(sender):
            # Each proxy adds the sender that it saw. Anything further left is the browser's word.
            for hop in reversed(meta.get("HTTP_X_FORWARDED_FOR", "").split(",")):
                if not (address := _without_port(hop.strip())):
                    break
                meta["REMOTE_ADDR"] = address
                if not _is_proxy(address):
                    break
            if scheme in ("http", "https"):
                meta["wsgi.url_scheme"] = scheme
        elif settings.HTTPS and scheme == "https":
            # Otherwise the browser would be sent to HTTPS again and again, with no clue why.
            advice = f"The proxy at {sender} is not named in WARDROSTER_TRUSTED_PROXIES.\n"
            return HttpResponseBadRequest(advice, content_type="text/plain; charset=utf-8")
        return get_response(request)

    return respond


def _without_port(hop: str) -> str:
    """Some proxies, IIS among them, add the browser's port, which is new for each connection."""
    if hop.startswith("["):
        return hop[1:].partition("]")[0]
    return hop.partition(":")[0] if hop.count(":") == 1 else hop


def _is_proxy(given: str) -> bool:
    try:
        address = ip_address(given)
    except ValueError:
        return False
    if isinstance(address, IPv6Address):
        address = address.ipv4_mapped or address
    return any(address in network for network in settings.PROXIES)
