"""A roster as an Excel workbook: the grid on one printed page, and its violations."""

import datetime as dt
import io
import math
from collections.abc import Iterable, Mapping

from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from roster.grid.acceptance import Accepted
from roster.grid.layout import Layout, lay_out
from roster.grid.tiers import tier_words
from roster.sheets.cells import HEADING, print_landscape, put, text_width
from roster.sheets.roster_sheet import RosterSheet
from solver.problem import Problem, Roster
from solver.score import score
from solver.words import Names

_SENTENCE_WIDTH = 66
_LINE_HEIGHT = 16


def write_workbook(
    problem: Problem,
    roster: Roster,
    *,
    accepted: Iterable[Accepted] = (),
    events: Mapping[dt.date, str] | None = None,
) -> bytes:
    layout = lay_out(problem, roster, score(problem, roster), accepted=accepted, events=events)
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "Wardroster"
    RosterSheet(workbook.create_sheet(_("Roster")), layout).write()
    _write_violations(workbook.create_sheet(_("Violations")), layout, Names(problem))
    saved = io.BytesIO()
    workbook.save(saved)
    return saved.getvalue()


def _write_violations(sheet: Worksheet, layout: Layout, names: Names) -> None:
    headings = [_("Kind"), _("What is wrong"), _("Rule")]
    if layout.accepted:
        headings.append(_("Accepted because"))
    for column, heading in enumerate(headings, 1):
        put(sheet, 1, column, heading, fill=HEADING, bold=True, align="left")
    tiers = tier_words()
    for row, finding in enumerate(layout.findings + layout.accepted, 2):
        texts = [tiers[finding.tier].name, finding.sentence, finding.violation.rule.describe(names)]
        if layout.accepted:
            texts.append(finding.accepted.reason if finding.accepted else "")
        for column, text in enumerate(texts, 1):
            put(sheet, row, column, text, align="left", fit="wrap")
        lines = math.ceil(max(map(text_width, texts)) / (_SENTENCE_WIDTH - 4))
        sheet.row_dimensions[row].height = _LINE_HEIGHT * lines + 4
    if not layout.findings and not layout.accepted:
        put(sheet, 2, 1, _("No rule is broken."), align="left", fit="spill", border=None)
    for letter in "ABCD"[: len(headings)]:
        sheet.column_dimensions[letter].width = 16 if letter == "A" else _SENTENCE_WIDTH
    sheet.freeze_panes = "A2"
    sheet.print_title_rows = "1:1"
    print_landscape(sheet, one_page=False)
