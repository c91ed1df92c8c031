"""The grid's cells as HTML.

A month has over a thousand cells and each edit redraws them, which is too slow a job for
template loops. Every text of a user's goes through `escape` here.
"""

import json
from collections.abc import Mapping
from functools import lru_cache
from html import escape
from itertools import takewhile
from operator import not_
from unicodedata import east_asian_width
from urllib.parse import urlencode

from django import template
from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from roster.grid.calendar import period_title
from roster.grid.findings import Finding, count_spot, cover_spot, date_spot, name_spot
from roster.grid.layout import Entry, Layout, Row
from roster.grid.palette import Look
from roster.grid.tally import CoverLine, Need
from solver.rules import Request, Tier
from solver.selectors import OFF
from solver.words import number

_MOST_REMEMBERED = 20_000
_NAME_WIDTH = 14
"""How many Latin letters surely fit the column of names."""
_ROOM = 4
"""The most days that an event's text may run over."""

register = template.Library()
register.simple_tag(period_title)


@register.simple_tag
def colours_url(looks: Mapping[str, Look]) -> str:
    colours = sorted({look.colour for look in looks.values()})
    return reverse("colours", args=["-".join(colours)])


@register.simple_tag
def date_cells(layout: Layout) -> SafeString:
    past = [
        f'<th scope="col" class="past">{day.number}<small>{day.weekday}</small></th>'
        for day in layout.past_days
    ]
    dates = [
        f'<th scope="col" {_marked(layout, date_spot(index), day.tint)} data-date="{day.date}"'
        f' abbr="{day.label}">{day.number}<small>{day.weekday}</small></th>'
        for index, day in enumerate(layout.days)
    ]
    return mark_safe("".join(past + dates))


@register.simple_tag
def event_cells(layout: Layout) -> SafeString:
    """An event's text runs on over the free days after it."""
    cells = []
    for index, (day, event) in enumerate(zip(layout.days, layout.events, strict=True)):
        room = 1 + sum(1 for _free in takewhile(not_, layout.events[index + 1 : index + _ROOM]))
        text = f'<span class="over-{room}" title="{escape(event)}">{escape(event)}</span>'
        cells.append(f'<td class="{day.tint}">{text if event else ""}</td>')
    return mark_safe("".join(cells))


@register.filter
@lru_cache(_MOST_REMEMBERED)
def nurse_name(name: str) -> SafeString:
    width = sum(2 if east_asian_width(letter) in "WF" else 1 for letter in name)
    style = ' class="long"' if width > _NAME_WIDTH else ""
    return mark_safe(f"<span{style}>{escape(name)}</span>")


@register.simple_tag
def nurse_row(layout: Layout, row: Row) -> SafeString:
    name, marks = nurse_name(row.name), layout.marks
    cells = [
        f'<th scope="row" {_marked(layout, name_spot(row.index))}>{name}</th>',
        *(f'<td class="past">{chip(look)}</td>' for look in row.history),
        *(
            _entry(entry, marks.get(entry.spot), day.tint)
            for entry, day in zip(row.entries, layout.days, strict=True)
        ),
    ]
    for index, column in enumerate(layout.counts):
        spot = count_spot(row.index, index)
        cells.append(_sum(spot, marks.get(spot), "count", column.counts[row.index], None))
    who = f'data-nurse="{escape(row.nurse)}" data-groups="{escape(json.dumps(row.groups))}"'
    return mark_safe(f"<tr {who}>{''.join(cells)}</tr>")


@register.simple_tag
def cover_cells(layout: Layout, index: int, line: CoverLine) -> SafeString:
    cells = []
    for day, (staffed, need) in enumerate(zip(line.staffed, line.needs, strict=True)):
        spot = cover_spot(index, day)
        cells.append(_sum(spot, layout.marks.get(spot), layout.days[day].tint, staffed, need))
    return mark_safe("".join(cells))


@register.simple_tag
def finding_items(findings: list[Finding], why_not_url: str) -> SafeString:
    accept = '<button class="link" data-accept>' + escape(_("Accept with a reason…")) + "</button>"
    worse = "<em>" + escape(_("Worse than when it was accepted")) + "</em>"
    why_not = escape(_("Why not?"))
    items = []
    for finding in findings:
        rule, ask = finding.violation.rule, ""
        if isinstance(rule, Request):
            query = escape(urlencode({"nurse": rule.nurse, "date": rule.date}))
            ask = f'<a class="link" href="{why_not_url}?{query}">{why_not}</a>'
        items.append(f"<li>{worse * finding.worse}{finding_button(finding)}{accept}{ask}</li>")
    return mark_safe("".join(items))


@register.simple_tag
def finding_button(finding: Finding) -> SafeString:
    marks = "" if finding.accepted else " ".join(finding.marks)
    return mark_safe(
        f'<button data-marks="{marks}" data-cells="{" ".join(finding.cells)}">'
        f"{escape(finding.sentence)}</button>"
    )


def _marked(layout: Layout, spot: str, *classes: str) -> str:
    return _spot(spot, layout.marks.get(spot), *classes)


def _spot(spot: str, tier: Tier | None, *classes: str) -> str:
    attributes = f'id="{spot}" class="{" ".join(filter(None, classes))}"'
    return f'{attributes} data-tier="{tier}"' if tier else attributes


@lru_cache(_MOST_REMEMBERED)
def _sum(spot: str, tier: Tier | None, style: str, total: float, need: Need | None) -> str:
    needed = "" if need is None else f"<small>{need}</small>"
    return f"<td {_spot(spot, tier, style)}><b>{number(total)}{needed}</b></td>"


@lru_cache(_MOST_REMEMBERED)
def _entry(entry: Entry, tier: Tier | None, tint: str) -> str:
    if not entry.present:
        return f"<td {_spot(entry.spot, tier, 'cell absent')}><b></b></td>"
    attributes = _spot(
        entry.spot, tier, "cell", tint, "locked" * entry.locked, "changed" * entry.changed
    )
    inside = chip(entry.look)
    if entry.wish:
        attributes += f' data-wish="{escape(entry.wish.sentence)}"'
        if not entry.look:
            inside = f'<b data-ghost="{escape(entry.wish.symbol)}"></b>'
    return f"<td {attributes}>{inside}</td>"


@lru_cache(maxsize=256)
def chip(look: Look | None) -> str:
    if look is None:
        return "<b></b>"
    classes = f"c-{look.colour}" + " long" * (len(look.symbol) > 1) + " off" * (look.id == OFF)
    return f'<b class="{classes}" data-holds="{escape(look.id)}">{escape(look.symbol)}</b>'
