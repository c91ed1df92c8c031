"""Long lists, searched and a page at a time."""

import unicodedata
from collections.abc import Callable, Mapping
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest

from roster.forms.administration import SearchForm

PAGE_SIZE = 50


def paged(request: HttpRequest, rows: QuerySet[Any] | list[int]) -> Any:
    return Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))


def listing(
    request: HttpRequest,
    rows: QuerySet[Any],
    matching: Callable[[str], Q],
    kinds: Mapping[str, tuple[object, Q]],
) -> dict[str, Any]:
    """What admin/search.html and admin/pages.html need. `kinds` has a label and a filter each."""
    text, only = SearchForm(request.GET).wanted()
    for word in text.split()[:5]:
        # Japanese keyboards type wide letters and digits, and names are stored either way.
        rows = rows.filter(matching(word) | matching(unicodedata.normalize("NFKC", word)))
    if only in kinds:
        rows = rows.filter(kinds[only][1])
    labels = [(key, label) for key, (label, _filter) in kinds.items()]
    return {"page": paged(request, rows), "q": text, "only": only, "kinds": labels}
