from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from roster.models import SecurityEvent, User
from roster.views.admin.access import administrator
from roster.views.admin.lists import listing


@require_safe
def event_list(request: HttpRequest) -> HttpResponse:
    administrator(request)

    def matching(word: str) -> Q:
        named = User.objects.filter(username__icontains=word)
        return Q(user__in=named) | Q(by__in=named) | Q(ward_name__icontains=word) | Q(address=word)

    kinds = {kind.value: (kind.label, Q(kind=kind)) for kind in SecurityEvent.Kind}
    events = SecurityEvent.objects.prefetch_related("user", "by").order_by("-pk")
    return render(request, "admin/events.html", listing(request, events, matching, kinds))
