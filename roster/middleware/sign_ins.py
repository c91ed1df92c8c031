"""A sign-in's beginning, and its end when the computer is left alone."""

from django.conf import settings
from django.contrib.auth import SESSION_KEY, logout
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponseBase
from django.urls import reverse

from roster.middleware import View
from roster.models import User
from roster.public import NURSES_PAGES
from roster.services import sessions
from roster.services.security_events import Kind, record
from roster.services.sign_in import browser_mark
from roster.visitors import address_of, marks_of

_MOST_MARKS = 60
"""A whole ward may share one browser."""
_YEAR = 365 * 24 * 3600


def on_sign_in(request: HttpRequest, user: User, **_signal: object) -> None:
    sessions.begin(request.session)
    record(Kind.SIGNED_IN, user, address=address_of(request))


def idle_sign_out(get_response: View) -> View:
    def respond(request: HttpRequest) -> HttpResponseBase:
        session = request.session
        if SESSION_KEY in session:
            is_kept = sessions.is_kept(session)
            if sessions.seconds_left(session) or (
                is_kept and request.path.startswith(NURSES_PAGES)
            ):
                if not _is_background(request):
                    sessions.note_activity(session)
            elif is_kept:
                request.user = AnonymousUser()
            else:
                logout(request)
        return get_response(request)

    return respond


def known_browsers(get_response: View) -> View:
    """Mark the browser in which she signs in, so that others' failures can't lock her out of it."""

    def respond(request: HttpRequest) -> HttpResponseBase:
        before = request.session.session_key
        response = get_response(request)
        # Signing in and changing the password both give the session a new key.
        if request.session.session_key != before and isinstance(request.user, User):
            marks = list(dict.fromkeys([browser_mark(request.user), *marks_of(request)]))
            value = ".".join(marks[:_MOST_MARKS])
            response.set_cookie(
                settings.MARKS_COOKIE_NAME, value, _YEAR, httponly=True, samesite="Lax"
            )
        return response

    return respond


def _is_background(request: HttpRequest) -> bool:
    """A page that polls does so by htmx, whether or not anyone is looking."""
    polls = "HX-Request" in request.headers or request.path == reverse("session")
    return polls and request.method != "POST"
