"""The cells of the printed roster, which shows nothing of locks, requests or violations."""

from django import template
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from roster.grid.calendar import Day
from roster.grid.layout import Entry, Layout, Row
from roster.grid.tally import CoverLine
from solver.selectors import OFF
from solver.words import number

_CELL = '<td class="{}">{}</td>'

register = template.Library()


@register.filter
def columns(layout: Layout) -> int:
    return 1 + len(layout.days) + len(layout.counts)


@register.filter
def dated_events(layout: Layout) -> list[tuple[Day, str]]:
    return [(day, event) for day, event in zip(layout.days, layout.events, strict=False) if event]


@register.simple_tag
def printed_cells(layout: Layout, row: Row) -> SafeString:
    cells = [_cell(entry, day) for entry, day in zip(row.entries, layout.days, strict=True)]
    cells += [("count", number(column.counts[row.index])) for column in layout.counts]
    return format_html_join("", _CELL, cells)


@register.simple_tag
def printed_cover(layout: Layout, line: CoverLine) -> SafeString:
    days = zip(layout.days, line.staffed, strict=True)
    return format_html_join("", _CELL, ((day.tint, number(staffed)) for day, staffed in days))


def _cell(entry: Entry, day: Day) -> tuple[str, str]:
    if not entry.look:
        return day.tint if entry.present else "absent", ""
    return (
        day.tint if entry.look.id == OFF else f"c-{entry.look.colour} {day.tint}",
        entry.look.symbol,
    )
