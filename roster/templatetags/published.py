"""The pieces that pages about a published roster share."""

import datetime as dt
import re
from functools import lru_cache
from typing import Any

from django import template
from django.db.models import QuerySet
from django.utils.html import format_html, format_html_join
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from roster.grid.palette import Look
from roster.models import Nurse, Period, Publication, Swap, Ward
from roster.prepared import Prepared
from roster.published.sheet import Row
from roster.published.versions import digest_of
from roster.services import publishing, swaps
from solver import words
from solver.problem import Problem
from solver.selectors import OFF

register = template.Library()
register.filter("short_date", words.date)


@register.filter
def mark(look: Look | None) -> str:
    """A shift's symbol on its colour."""
    if look is None:
        return ""
    kinds = " long" * (len(look.symbol) > 2) + " off" * (look.id == OFF)
    return format_html('<b class="mark c-{}{}">{}</b>', look.colour, kinds, look.symbol)


@register.filter
def named(look: Look | None) -> str:
    if look is None:
        return _("no shift")
    html = '<span class="shift-name"><span aria-hidden="true">{}</span> {}</span>'
    return format_html(html, mark(look), look.name)


@register.filter
def table_cells(row: Row) -> str:
    return mark_safe("".join(_table_cell(entry.day.tint, entry.look) for entry in row.entries))


@lru_cache(maxsize=1024)
def _table_cell(tint: str, look: Look | None) -> str:
    return format_html('<td class="{}">{}</td>', tint, mark(look))


@register.filter
def on_two_lines(times: str) -> str:
    return format_html_join(mark_safe("<br>"), "{}", zip(re.findall(r"\d+:\d+", times)))


@register.filter
def clock_time(moment: dt.datetime) -> str:
    return f"{moment.hour}:{moment.minute:02}"


@register.filter
def publishing_state(period: Period, problem: Problem) -> str:
    digest = _last_digest.first(period.pk)
    return "draft" if not digest else "published" if digest == digest_of(problem) else "changed"


@Prepared
def _last_digest(period: int) -> QuerySet[Publication, str]:
    newest_first = Publication.objects.filter(period=period).order_by("-pk")
    return newest_first.values_list("digest", flat=True)[:1]


@register.inclusion_tag("publish/button.html")
def publish_button(period: Period, problem: Problem) -> dict[str, Any]:
    return {"period": period, "state": publishing_state(period, problem)}


@register.inclusion_tag("publish/waiting.html")
def waiting_swaps(ward: Ward) -> dict[str, Any]:
    by_period: dict[Period, list[Swap]] = {}
    for swap in swaps.awaiting_head(ward):
        by_period.setdefault(swap.period, []).append(swap)
    return {"waiting": by_period.items()}


@register.simple_tag
def news_for(nurse: Nurse) -> dict[str, int]:
    """The numbers on her tabs."""
    return {"shifts": publishing.count_news(nurse), "swaps": swaps.count_news(nurse)}
