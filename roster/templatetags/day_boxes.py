"""The calendar on which days are ticked for a request, as HTML.

Hundreds of nurses open it in the same hour, and a template loop took a quarter of the page's time.
Every text of a user's goes through `escape` here.
"""

import datetime as dt
from collections.abc import Collection, Iterable, Mapping
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from roster.grid.requests import CalendarDay, Entry

register = template.Library()


@register.simple_tag
def day_boxes(calendar: Iterable[CalendarDay], ticked: Collection[str]) -> SafeString:
    """The head nurse's, on which a day is red once too many want it."""
    return mark_safe("".join(_box(each, ticked, is_red=each.is_crowded) for each in calendar))


@register.simple_tag
def own_day_boxes(
    calendar: Iterable[CalendarDay],
    ticked: Collection[str],
    marks: Mapping[dt.date, tuple[str, Entry]],
    open_days: Collection[dt.date],
) -> SafeString:
    """A nurse's, with what she has asked for. A day is red if it has no room for her."""
    boxes = (
        _box(
            each,
            ticked,
            *marks.get(each.day.date, ("", None)),
            is_red=each.is_full,
            is_shut=each.day.date not in open_days,
        )
        for each in calendar
    )
    return mark_safe("".join(boxes))


def _box(
    each: CalendarDay,
    ticked: Collection[str],
    symbol: str = "",
    entry: Entry | None = None,
    *,
    is_red: bool,
    is_shut: bool = False,
) -> str:
    day, value = each.day, each.day.date.isoformat()
    classes, spoken, shown = day.tint, day.label, f"<b>{day.number}</b>"
    if entry:
        classes += f" asked {entry.terms.decision or ''}" + " standing" * entry.terms.standing
        spoken += f", {entry.label}"
    if each.away:
        spoken += ", " + _("wanting to be away: %(away)s") % {"away": each.away}
        shown += "<small" + ' class="crowded"' * is_red + f">{each.away}</small>"
    if symbol:
        shown += f"<em>{escape(symbol)}</em>"
    state = " checked" * (value in ticked) + " disabled" * is_shut
    box = (
        f'<input type="checkbox" name="days" value="{value}" aria-label="{escape(spoken)}"{state}>'
    )
    return f'<label class="{classes}">{box}{shown}</label>\n'
