"""A read-only grid that marks where a roster differs from an earlier one."""

from html import escape
from typing import Any

from django import template
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from roster.grid import calendar
from roster.grid.differences import differences
from roster.grid.layout import team_members
from roster.grid.palette import WHITE, Look, looks
from roster.templatetags.grid import chip, colours_url
from solver.frame import Frame
from solver.problem import Problem, Roster
from solver.violation import Cell

register = template.Library()


@register.inclusion_tag("versions/compared_grid.html")
def compared_grid(
    problem: Problem, before: Roster, after: Roster, only_changed: bool = False
) -> dict[str, Any]:
    """Shows `after`. A cell that differs is framed, with what it was above it."""
    frame, shift_looks = Frame(problem), looks(problem)
    days = calendar.days(problem, range(problem.days))
    was = {each.cell: each.before for each in differences(problem, before, after)}
    changed_nurses = {cell.nurse for cell in was}
    removed, empty = Look("", "?", "", "", WHITE), _("empty")

    def look(shift: str | None) -> Look | None:
        return None if shift is None else shift_looks.get(shift, removed)

    def cells(index: int) -> str:
        nurse = problem.nurses[index].id
        shifts = after.get(nurse, (None,) * problem.days)
        html = []
        for day, shift, present in zip(days, shifts, frame.present[index], strict=False):
            if not present:
                html.append('<td class="absent"></td>')
            elif (cell := Cell(nurse, day.date)) in was:
                old = look(was[cell])
                struck = escape(old.symbol) if old else f'<span class="unseen">{empty}</span>'
                html.append(f'<td class="differs"><del>{struck}</del>{chip(look(shift))}</td>')
            else:
                html.append(f'<td class="{day.tint}">{chip(look(shift))}</td>')
        return mark_safe("".join(html))

    teams = [
        (
            name,
            [
                (problem.nurses[index].name or problem.nurses[index].id, cells(index))
                for index in members
                if not only_changed or problem.nurses[index].id in changed_nurses
            ],
        )
        for name, members in team_members(frame)
    ]
    return {
        "colours": colours_url(shift_looks),
        "days": days,
        "teams": [(name, rows) for name, rows in teams if rows],
        "differs": bool(was),
    }
