"""The sheets of what each nurse has had: her part of the burdens, and her night hours."""

import datetime as dt

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from roster.grid.fairness import measures
from roster.grid.layout import Layout
from roster.sheets.cells import HEADING, MUTED, print_landscape, put, put_note, put_title
from roster.sheets.formulas import Formula, RosterCells, whole_days
from solver.fairness.night_figure import night_figure
from solver.fairness.totals import Measure, totals
from solver.frame import Frame
from solver.problem import SATURDAY, Problem
from solver.rules.night_hours import BAND_MINUTES, night_minutes
from solver.selectors import NIGHTS, WORK
from solver.ward_nights import WardNights

_FIRST_ROW = 4
_SPAN = 3
"""The most calendar days that one shift touches."""
_COUNTED, _NIGHT_ONLY, _FEW_HOURS = 1, -1, 0


def write_fairness(sheet: Worksheet, problem: Problem, layout: Layout, cells: RosterCells) -> None:
    frame, had = Frame(problem), totals(problem)
    work = whole_days(frame, WORK)
    weekend = [date for date in problem.dates if date.weekday() >= SATURDAY]
    holidays = [date for date in problem.dates if date in problem.holidays]
    counted = {
        Measure.NIGHTS: (whole_days(frame, NIGHTS), ""),
        Measure.WEEKEND_DAYS: (work, cells.on(weekend)),
        Measure.HOLIDAYS: (work, cells.on(holidays)),
        Measure.HOURS: ({shift.id: shift.paid_minutes / 60 for shift in problem.shifts}, ""),
    }
    nurses = [row for team in layout.teams for row in team.rows]
    end = _FIRST_ROW + len(nurses)
    put_title(sheet, f"{sheet.title} · {layout.title}")
    put(sheet, 2, 1, _("Name"), fill=HEADING, bold=True, align="left")
    put(sheet, 3, 1, None, fill=HEADING)
    put(sheet, end, 1, _("Totals"), fill=HEADING, bold=True, align="left")
    for row, nurse in enumerate(nurses, _FIRST_ROW):
        put(sheet, row, 1, nurse.name, align="left")
    for index, (measure, heading) in enumerate(measures().items()):
        column, hours = 2 + 2 * index, "0.0" if measure is Measure.HOURS else "General"
        put(sheet, 2, column, heading, fill=HEADING, bold=True)
        sheet.merge_cells(None, 2, column, 2, column + 1)
        put(sheet, 3, column, _("This roster"), fill=HEADING, size=9)
        put(sheet, 3, column + 1, _("Fair share"), fill=HEADING, size=9, ink=MUTED)
        for row, nurse in enumerate(nurses, _FIRST_ROW):
            amount, share = had[nurse.nurse][measure]
            live = measure in counted and cells.count(cells.hers(nurse.index), *counted[measure])
            put(sheet, row, column, Formula(live or None, amount), shown=hours)
            put(sheet, row, column + 1, share, ink=MUTED, shown="0.0")
        letter = get_column_letter(column)
        amounts = sum(had[nurse.nurse][measure].amount for nurse in nurses)
        total = Formula(f"SUM({letter}{_FIRST_ROW - 1}:{letter}{end - 1})", amounts)
        put(sheet, end, column, total, fill=HEADING, bold=True, shown=hours)
        put(sheet, end, column + 1, None, fill=HEADING)
        for each in (letter, get_column_letter(column + 1)):
            sheet.column_dimensions[each].width = 11
    note = _("Fair shares, weekend breaks and refusals are as downloaded. The rest follows edits.")
    put_note(sheet, end + 2, note)
    _finish(sheet)


def write_night_hours(
    sheet: Worksheet,
    problem: Problem,
    layout: Layout,
    cells: RosterCells,
    band_start: int,
    least_hours: int,
) -> None:
    frame, figure = Frame(problem), night_figure(problem, band_start, least_hours)
    night_work = whole_days(frame, WardNights(problem).work)
    day_work = {shift: 1 for shift in whole_days(frame, WORK) if shift not in night_work}
    states = dict.fromkeys(figure.night_only, _NIGHT_ONLY)
    states |= dict.fromkeys(figure.few_hours, _FEW_HOURS)
    # A number shown as words, so that the average can be summed by it.
    words = (_("Counted"), _("Left out: nights only"), _("Left out: few night hours"))
    shown = ";".join(f'"{text}"' for text in words)
    nurses = [row for team in layout.teams for row in team.rows]
    put_title(sheet, _("Average night hours (the 72-hour figure)") + f" · {layout.title}")
    for column, text in enumerate((_("Name"), _("Night hours"), _("In the average")), 1):
        put(
            sheet,
            3,
            column,
            text,
            fill=HEADING,
            bold=True,
            align="center" if column > 1 else "left",
        )
    for row, nurse in enumerate(nurses, _FIRST_ROW):
        minutes = _night_minutes(problem, nurse.index, cells, band_start)
        hours = Formula(minutes and f"({minutes})/60", figure.minutes[nurse.nurse] / 60)
        days = cells.count(cells.hers(nurse.index), day_work)
        state = f"IF(B{row}<{least_hours},{_FEW_HOURS},IF({days}=0,{_NIGHT_ONLY},{_COUNTED}))"
        put(sheet, row, 1, nurse.name, align="left")
        put(sheet, row, 2, hours, shown="0.00")
        put(sheet, row, 3, Formula(days and state, states.get(nurse.nurse, _COUNTED)), shown=shown)
    end = _FIRST_ROW + len(nurses)
    all_hours, all_states = (f"{x}{_FIRST_ROW - 1}:{x}{end - 1}" for x in "BC")
    total, heads = f"B{end + 1}", f"B{end + 2}"
    average = f"IF({heads}=0,0,INT(ROUND({total}*60,0)*10/(60*{heads}))/10)"
    sums = (
        (_("Hours counted"), f"SUMIF({all_states},1,{all_hours})", figure.counted_minutes / 60),
        (_("Staff counted"), f"COUNTIF({all_states},1)", len(figure.counted)),
        (_("Average"), average, figure.average or 0),
    )
    for row, (line, shown) in enumerate(zip(sums, ("0.00", "0", "0.0"), strict=True), end + 1):
        put(sheet, row, 1, line[0], fill=HEADING, bold=True, align="left")
        put(sheet, row, 2, Formula(*line[1:]), bold=True, shown=shown)
    start, stop = (
        f"{dt.datetime.min + dt.timedelta(minutes=minutes):%H:%M}"
        for minutes in (band_start, band_start + BAND_MINUTES)
    )
    terms = _("Hours from %(start)s to %(end)s count. Staff under %(least)s hours are left out.")
    put_note(sheet, 2, terms % {"start": start, "end": stop, "least": least_hours})
    caution = _(
        "The formula follows secondary accounts of Japan's fee schedule. Wards on the same fee "
        "are pooled, so this is a guide and not the official return."
    )
    put(sheet, end + 5, 1, caution, ink=MUTED, size=9, align="left", fit="wrap", border=None)
    sheet.merge_cells(None, end + 5, 1, end + 5, 3)
    sheet.row_dimensions[end + 5].height = 42
    sheet.column_dimensions["B"].width, sheet.column_dimensions["C"].width = 16, 40
    _finish(sheet)
    sheet.page_setup.orientation = "portrait"


def _night_minutes(problem: Problem, nurse: int, cells: RosterCells, band_start: int) -> str:
    """Her row's minutes, with those that run in from before the period and less those beyond."""

    def minutes(days_after: range) -> dict[str, int]:
        return {
            shift.id: sum(night_minutes(shift, band_start, later) for later in days_after)
            for shift in problem.shifts
        }

    history = problem.nurses[nurse].history
    carried = sum(
        minutes(range(ago, min(_SPAN, ago + problem.days))).get(shift or "", 0)
        for ago, shift in enumerate(history[:-_SPAN:-1], 1)
    )
    terms = [cells.count(cells.hers(nurse), minutes(range(_SPAN)))] + [
        cells.count(cells.hers(nurse, problem.days - left), minutes(range(left, _SPAN)))
        for left in range(1, min(_SPAN, problem.days + 1))
    ]
    return f"{carried}+{'-'.join(terms)}" if all(terms) else ""


def _finish(sheet: Worksheet) -> None:
    sheet.column_dimensions["A"].width = 24
    sheet.freeze_panes = f"B{_FIRST_ROW}"
    sheet.print_title_rows = "2:3"
    print_landscape(sheet, one_page=False)
