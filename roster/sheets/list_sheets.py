"""The sheets that are lists: requests with their outcome, and violations."""

import datetime as dt
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from roster.grid.layout import Layout
from roster.grid.tiers import tier_words
from roster.sheets.cells import HEADING, print_landscape, put, put_note, text_width
from roster.wishes import Outcome, Result, label_of
from solver.frame import Frame
from solver.problem import Problem
from solver.rules import Request
from solver.words import Names

_SENTENCE_WIDTH = 66
_LINE_HEIGHT = 16
MOST_LISTED = 2000
"""Longer lists would make the workbook too large to upload again."""
_REFUSED = "fdf3e3"


class Asked(NamedTuple):
    """What a workbook may say of a request. Its note is private."""

    date: dt.date
    nurse: str
    label: str
    result: Result


def stored_requests(outcomes: Iterable[Outcome]) -> list[Asked]:
    return [Asked(o.request.date, o.request.nurse.code, o.label, o.result) for o in outcomes]


def stated_requests(problem: Problem) -> list[Asked]:
    """Those among the problem's rules, for a roster that comes from no database."""
    frame, asked = Frame(problem), []
    grid = frame.grid(problem.roster)
    for rule in problem.rules:
        for nurse, day in rule.cells(frame) if isinstance(rule, Request) else ():
            assert isinstance(rule, Request)
            result = Result.UNDECIDED
            if (shift := int(grid[nurse, day])) >= 0:
                result = Result.GRANTED if frame.mask(rule.shifts) >> shift & 1 else Result.REFUSED
            asked.append(Asked(rule.date, rule.nurse, label_of(rule.shifts, problem), result))
    return asked


def write_requests(sheet: Worksheet, layout: Layout, requests: Iterable[Asked]) -> None:
    nurses = {row.nurse: row for team in layout.teams for row in team.rows}
    places = {nurse: place for place, nurse in enumerate(nurses)}
    days = {day.date: index for index, day in enumerate(layout.days)}
    listed = [asked for asked in requests if asked.nurse in nurses and asked.date in days]
    listed.sort(key=lambda asked: (places[asked.nurse], asked.date))
    headings = [_("Name"), _("Date"), _("Request"), _("Outcome"), _("In the roster")]
    _begin(sheet, headings, [24, 18, 36, 20, 24])
    for row, asked in enumerate(listed[:MOST_LISTED], 2):
        nurse, day = nurses[asked.nurse], days[asked.date]
        look = nurse.entries[day].look
        fill = _REFUSED if asked.result in (Result.REFUSED, Result.DECLINED) else None
        values = (nurse.name, asked.date, asked.label, str(asked.result.label), look and look.name)
        for column, value in enumerate(values, 1):
            shown = _("ddd d mmm") if value is asked.date else "General"
            put(sheet, row, column, value, align="left", fill=fill, shown=shown)
    if listed:
        sheet.auto_filter.ref = sheet.dimensions
    else:
        put(sheet, 2, 1, _("There are no requests."), align="left", fit="spill", border=None)
    _say_how_many_more(sheet, len(listed))
    sheet.page_setup.orientation = "portrait"


def write_violations(sheet: Worksheet, layout: Layout, names: Names) -> None:
    headings = [_("Kind"), _("What is wrong"), _("Rule")]
    if layout.accepted:
        headings.append(_("Accepted because"))
    _begin(sheet, headings, [16] + [_SENTENCE_WIDTH] * (len(headings) - 1))
    tiers = tier_words()
    findings = layout.findings + layout.accepted
    _say_how_many_more(sheet, len(findings))
    for row, finding in enumerate(findings[:MOST_LISTED], 2):
        texts = [tiers[finding.tier].name, finding.sentence, finding.violation.rule.describe(names)]
        if layout.accepted:
            texts.append(finding.accepted.reason if finding.accepted else "")
        for column, text in enumerate(texts, 1):
            put(sheet, row, column, text, align="left", fit="wrap")
        lines = math.ceil(max(map(text_width, texts)) / (_SENTENCE_WIDTH - 4))
        sheet.row_dimensions[row].height = _LINE_HEIGHT * lines + 4
    if not findings:
        put(sheet, 2, 1, _("No rule is broken."), align="left", fit="spill", border=None)


def _say_how_many_more(sheet: Worksheet, count: int) -> None:
    if count > MOST_LISTED:
        note = _("Not listed here: %(count)s more.") % {"count": count - MOST_LISTED}
        put_note(sheet, MOST_LISTED + 2, note)


def _begin(sheet: Worksheet, headings: Sequence[str], widths: Sequence[int]) -> None:
    for column, (heading, width) in enumerate(zip(headings, widths, strict=True), 1):
        put(sheet, 1, column, heading, fill=HEADING, bold=True, align="left")
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.freeze_panes = "A2"
    sheet.print_title_rows = "1:1"
    print_landscape(sheet, one_page=False)
