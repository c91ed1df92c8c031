"""What anyone may fetch."""

import re

from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from roster.grid.palette import ink_on
from roster.models import Ward

_YEAR = 365 * 24 * 3600


@require_safe
def health(request: HttpRequest) -> HttpResponse:
    try:
        Ward.objects.exists()
    except DatabaseError:
        return HttpResponse("no database\n", content_type="text/plain; charset=utf-8", status=503)
    return HttpResponse("ok\n", content_type="text/plain; charset=utf-8")


@require_safe
@cache_control(max_age=_YEAR, immutable=True)
def shift_colours(request: HttpRequest, colours: str) -> HttpResponse:
    """A class for each colour in the address, since pages may carry no styles of their own."""
    rules = (
        f".c-{colour} {{ background: #{colour}; color: #{ink_on(colour)}; }}\n"
        for colour in re.findall("[0-9a-f]{6}", colours)
    )
    return HttpResponse("".join(rules), content_type="text/css; charset=utf-8")
