"""What she sees when a request could not be carried out."""

import logging
import sys

from django.core.exceptions import DisallowedHost
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _
from django.views import defaults

from roster.storage_errors import causes, is_disk_full
from solver.errors import InputError

BAD_REQUEST, REFUSED, UNAVAILABLE, NO_ROOM = 400, 422, 503, 507
logger = logging.getLogger(__name__)


def server_error(request: HttpRequest) -> HttpResponse:
    return _storage_trouble(request, sys.exception()) or defaults.server_error(request)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        return _unknown_host(request)
    # Django takes a session that the database could not save for one that was deleted.
    return _storage_trouble(request, exception) or defaults.bad_request(request, exception)


class RefusalMiddleware(MiddlewareMixin):
    """A refusal that no form was there to show, such as a limit that a button ran into."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, InputError):
            return None
        return _page(request, REFUSED, _("That could not be done"), str(error))


def _unknown_host(request: HttpRequest) -> HttpResponse:
    logger.warning("The host %.100r is not in WARDROSTER_HOSTS", request.headers.get("Host", ""))
    advice = _(
        "Check the address. If it is right, ask the person who runs Wardroster at your hospital "
        "to add its name to WARDROSTER_HOSTS."
    )
    return _page(request, BAD_REQUEST, _("Wardroster is not set up for this address"), advice)


def _storage_trouble(request: HttpRequest, error: BaseException | None) -> HttpResponse | None:
    if is_disk_full(error):
        advice = _(
            "What you saved before is safe, but nothing more can be saved. Ask the person who "
            "runs Wardroster at your hospital to make room, then try again."
        )
        return _page(request, NO_ROOM, _("The server's disk is full"), advice)
    if any(isinstance(cause, OperationalError | InterfaceError) for cause in causes(error)):
        advice = _(
            "What you saved before is safe. Try again in a minute, and check whether your last "
            "change is there."
        )
        return _page(request, UNAVAILABLE, _("The database is not answering"), advice)
    return None


def _page(request: HttpRequest, status: int, heading: str, advice: str) -> HttpResponse:
    if "HX-Request" in request.headers:
        text = advice if status == REFUSED else f"{heading}: {advice}"
        return HttpResponse(text, content_type="text/plain; charset=utf-8", status=status)
    # Drawn without the request, whose user and session would need the database.
    context = {"heading": heading, "advice": advice}
    return HttpResponse(render_to_string("trouble.html", context), status=status)
