"""Fetching and authorising in one step. What is not hers is not found."""

from urllib.parse import urlsplit

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseClientRedirect

from roster.models import Period, User, Ward
from roster.prepared import Prepared
from roster.public import NURSES_PAGES
from roster.services import heads
from roster.services.past import keep_past_rosters


class NotSignedIn(PermissionDenied):
    pass


def user_of(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise NotSignedIn
    return request.user


def her_ward(request: HttpRequest, ward_id: int) -> Ward:
    ward = get_object_or_404(user_of(request).wards, pk=ward_id)
    _before_changes(request, ward)
    return ward


def ward_she_leads(request: HttpRequest, ward_id: int) -> Ward:
    """For what a deputy may not do."""
    ward = her_ward(request, ward_id)
    if not heads.leads(user_of(request), ward):
        raise Http404
    return ward


def her_period(request: HttpRequest, period_id: int) -> Period:
    period = _headed.first(user_of(request).pk, period_id)
    if period is None:
        raise Http404
    if period.pk in _before_changes(request, period.ward):
        period.refresh_from_db(fields=["kept"])
    return period


@Prepared
def _headed(user: int, period: int) -> QuerySet[Period]:
    return Period.objects.filter(ward__heads=user, pk=period).select_related("ward")


def _before_changes(request: HttpRequest, ward: Ward) -> list[int]:
    """Every change to a ward passes here, so no view has to remember its past rosters."""
    return [] if request.method in ("GET", "HEAD") else keep_past_rosters(ward)


class SignInMiddleware(MiddlewareMixin):
    """Sends a visitor to sign in, and afterwards back to the page that she was on."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, NotSignedIn):
            return None
        door = "my-sign-in" if request.path.startswith(NURSES_PAGES) else "sign-in"
        if "HX-Request" not in request.headers:
            return redirect_to_login(request.get_full_path(), door)
        page = urlsplit(request.headers.get("HX-Current-URL", "")).path or "/"
        expired = "unsaved" if request.method == "POST" else "yes"
        return HttpResponseClientRedirect(f"{redirect_to_login(page, door).url}&expired={expired}")
