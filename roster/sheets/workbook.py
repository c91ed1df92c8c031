"""A roster as an Excel workbook: the grid on one printed page, and the figures behind it."""

import datetime as dt
import io
from collections.abc import Iterable, Mapping
from dataclasses import replace

from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from roster.grid.acceptance import Accepted
from roster.grid.judge import judge_of
from roster.grid.layout import Layout, lay_out
from roster.models import NightTerms, Period
from roster.sheets.fairness_sheets import write_fairness, write_night_hours
from roster.sheets.formulas import with_values
from roster.sheets.group_sheet import GroupSheet
from roster.sheets.list_sheets import Asked, stated_requests, write_requests, write_violations
from roster.sheets.roster_sheet import RosterSheet
from solver.formats.sheets import returned
from solver.language import current, speaking
from solver.problem import Problem, Roster
from solver.score import score


def origin_of(period: Period) -> str:
    """The mark by which a workbook is known for this period's own when it comes back."""
    return f"{period.ward_id}/{period.pk}/{period.start}/{period.opened}"


def write_workbook(
    problem: Problem,
    roster: Roster,
    *,
    accepted: Iterable[Accepted] = (),
    events: Mapping[dt.date, str] | None = None,
    requests: Iterable[Asked] | None = None,
    terms: NightTerms | None = None,
    origin: str = "",
) -> bytes:
    """Without `requests`, those among the problem's rules are listed."""
    problem, terms = replace(problem, roster=roster), terms or NightTerms()
    # Asking Django for the language at every word of every finding takes longer than wording it.
    with speaking(current()):
        layout = lay_out(problem, roster, score(problem, roster), accepted=accepted, events=events)
    judge = judge_of(problem)
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "Wardroster"
    add = workbook.create_sheet

    groups = GroupSheet(judge.frame, judge.frame.grid(roster), judge.cover_needs)
    cells = RosterSheet(add(_("Roster")), layout, judge.frame, groups.tags).write()
    if problem.groups:
        groups.write(add(_("Totals by group")), layout, cells)
    requests = stated_requests(problem) if requests is None else requests
    write_requests(add(_("Requests")), layout, requests)
    write_fairness(add(_("Fairness")), problem, layout, cells)
    if any(shift.start is not None for shift in problem.shifts):
        sheet = add(_("Night hours"))
        write_night_hours(sheet, problem, layout, cells, terms.band_start, terms.least_hours)
    write_violations(add(_("Violations")), layout, judge.names)
    _write_original(add(returned.ORIGINAL), problem, layout, origin)

    saved = io.BytesIO()
    workbook.save(saved)
    return with_values(saved.getvalue())


def _write_original(sheet: Worksheet, problem: Problem, layout: Layout, origin: str) -> None:
    shown = {
        row.nurse: tuple(entry.look.id if entry.look else None for entry in row.entries)
        for team in layout.teams
        for row in team.rows
    }
    symbols = {shift: look.symbol for shift, look in layout.looks.items()}
    for line in returned.original(problem, shown, symbols, origin):
        sheet.append(line)
    sheet.sheet_state = "veryHidden"
