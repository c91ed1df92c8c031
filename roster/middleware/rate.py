"""The limit on requests, and the answer to whoever is past a limit."""

import math
import time
from collections import Counter
from threading import Lock

from django.conf import settings
from django.contrib.auth import SESSION_KEY
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _

from roster.middleware import View
from roster.public import NURSES_PAGES
from roster.services.throttle import TooMany
from roster.visitors import address_of


class RateLimit:
    """Counts by account, so that a ward behind one address shares no limit once signed in.

    Each process counts in memory: in the database, every request would be a write.
    """

    def __init__(self, get_response: View) -> None:
        self.get_response = get_response
        self.lock = Lock()
        self.counts: Counter[str] = Counter()
        self.ends_at = 0.0

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        account = request.session.get(SESSION_KEY)
        wait = self._count(f"account {account}" if account else address_of(request))
        if not wait:
            return self.get_response(request)
        reason = _("Too many requests: the limit is %(most)d a minute. Try again in %(wait)d s.")
        return _refusal(request, reason % {"most": settings.RATE_LIMIT, "wait": wait}, wait)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return _refusal(request, str(error), error.seconds) if isinstance(error, TooMany) else None

    def _count(self, who: str) -> int:
        """The seconds that she must wait, or 0."""
        with self.lock:
            now = time.monotonic()
            if now >= self.ends_at:
                self.counts.clear()
                self.ends_at = now + 60
            self.counts[who] += 1
            return math.ceil(self.ends_at - now) if self.counts[who] > settings.RATE_LIMIT else 0


def _refusal(request: HttpRequest, reason: str, seconds: int) -> HttpResponse:
    if "HX-Request" in request.headers:
        response = HttpResponse(reason, content_type="text/plain; charset=utf-8", status=429)
    else:
        base = "my/base.html" if request.path.startswith(NURSES_PAGES) else "error.html"
        response = render(request, "429.html", {"base": base, "reason": reason}, status=429)
    response["Retry-After"] = seconds
    return response
