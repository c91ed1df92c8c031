from django.contrib.auth import update_session_auth_hash
from django.http import Http404, HttpRequest

from roster.models import User
from roster.views.access import user_of


def administrator(request: HttpRequest) -> User:
    user = user_of(request)
    if not user.administrator:
        raise Http404
    return user


def stay_signed_in(request: HttpRequest) -> None:
    """After she has ended her own sessions, this one goes on with the rights that are left."""
    user = user_of(request)
    user.refresh_from_db()
    update_session_auth_hash(request, user)
