from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from roster.views.my.access import as_nurse


def page(request: HttpRequest, ward_id: int) -> HttpResponse:
    return render(request, "my/base.html", {"nurse": as_nurse(request, ward_id)})
