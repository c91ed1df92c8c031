import io
from dataclasses import replace

import pytest
from django.utils import translation
from openpyxl import load_workbook

from roster.sheets.workbook import write_workbook
from tests.support.small_ward import SOUND, march, rows, small_ward


def opened(ward, *, formulas=False, **letters):
    data = write_workbook(ward, {**ward.roster, **rows(**letters)})
    return load_workbook(io.BytesIO(data), data_only=not formulas)


def lines(sheet):
    return {row[0].value: row[1:] for row in sheet.iter_rows()}


def values(cells):
    """Those that show."""
    shown = [c for c in cells if c.value is not None]
    return [c.value for c in shown if not c.parent.column_dimensions[c.column_letter].hidden]


def test_the_roster_has_symbols_colours_totals_cover_and_a_legend():
    sheet = opened(small_ward())["Roster"]
    by_name = lines(sheet)
    assert sheet["A1"].value.startswith("3 North: roster for ")
    assert [cell.value.date() for cell in by_name["Name"][:7]] == list(small_ward().dates)
    assert values(by_name["Ann"]) == [*"夜夜–日日日–", 3, 2, 2]
    night, _, requested = by_name["Ann"][:3]
    assert (night.fill.fgColor.rgb[2:], night.font.color.rgb[2:]) == ("203060", "ffffff")
    assert (night.font.underline, requested.font.underline) == (None, "single")
    assert values(by_name["Day"]) == [2, 2, 2, 2, 2, 2, 1]
    assert {"日", "Day 8:30–17:15"} <= {cell.value for row in sheet.iter_rows() for cell in row}


def test_events_stand_above_the_nurses_as_text():
    events = {march(2): "=1+1", march(5): "病棟会"}
    sheet = load_workbook(io.BytesIO(write_workbook(small_ward(), SOUND, events=events)))["Roster"]
    assert [sheet[at].value for at in ("A4", "C4", "F4")] == ["Events", "=1+1", "病棟会"]
    assert sheet["C4"].data_type == "s"
    assert "Events" not in lines(opened(small_ward())["Roster"])


def test_a_nurse_who_comes_in_a_later_period_has_no_row():
    ward = small_ward()
    ward = replace(ward, nurses=(*ward.nurses[:3], replace(ward.nurses[3], joins=march(8))))
    assert lines(opened(ward)["Roster"]).keys() & {"Cho", "Dee"} == {"Cho"}


def test_names_and_dates_are_frozen_and_it_prints_on_one_landscape_page():
    sheet = opened(small_ward())["Roster"]
    setup = sheet.page_setup
    assert sheet.freeze_panes == "B4"
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert (setup.orientation, setup.fitToWidth, setup.fitToHeight) == ("landscape", 1, 1)


def test_violations_are_framed_and_listed():
    workbook = opened(small_ward(), ann="NNDDDD-")
    frames = [cell.border.top.style for cell in lines(workbook["Roster"])["Ann"][:4]]
    assert frames == ["thin", "thick", "thick", "thin"]
    assert lines(workbook["Roster"])["Ann"][2].font.underline is None  # Her request was refused.
    listed = list(workbook["Violations"].iter_rows(min_row=2, values_only=True))
    assert [kind for kind, _, _ in listed] == ["Hard rules", "Preferences"]
    assert all(sentence.startswith("Ann") for _, sentence, _ in listed)


def test_a_long_list_is_cut_short_and_says_so(monkeypatch):
    monkeypatch.setattr("roster.sheets.list_sheets.MOST_LISTED", 1)
    listed = [cell.value for cell in opened(small_ward(), ann="NNDDDD-")["Violations"]["A"]]
    assert listed == ["Kind", "Hard rules", "Not listed here: 1 more."]


def test_an_empty_roster_in_japanese():
    with translation.override("ja"):
        workbook = opened(small_ward(roster={}))
    assert workbook.sheetnames == [
        "勤務表",
        "グループ別集計",
        "希望",
        "公平性",
        "夜勤時間",
        "ルール違反",
        "wardroster",
    ]
    assert values(lines(workbook["勤務表"])["Ann"]) == [0, 0, 0]


@pytest.mark.parametrize("text", ["=1+1", "#N/A", "@SUM(1)", "007", "two\nlines", "a\x07\uffffb"])
def test_users_text_stays_text(text):
    ward = small_ward(name=text)
    ward = replace(
        ward,
        nurses=(replace(ward.nurses[0], name=text), *ward.nurses[1:]),
        groups=(replace(ward.groups[0], name=text), ward.groups[1]),
        shifts=tuple(replace(shift, name=text, symbol=text) for shift in ward.shifts),
        roster={**SOUND, **rows(ann="NNDDDD-")},
    )
    workbook = opened(ward, formulas=True)
    assert workbook["Roster"]["A5"].value == text.replace("\x07\uffff", "\ufffd\ufffd")
    cells = [cell for sheet in workbook for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == text} <= {"s"}
    assert {cell.data_type for cell in cells} == {"s", "n", "d", "f"}


def test_groups_requests_fairness_and_night_hours_have_their_sheets():
    workbook = opened(small_ward(), ann="NNDDDD-")
    groups = [values(row) for row in workbook["Totals by group"].iter_rows(min_row=4, max_row=7)]
    assert groups[0] == ["Day", 2, 2, 3, 2, 2, 2, 1, 14]
    assert groups[2:] == [["East", 1, 1, 2, 1, 1, 1, 0, 7], ["West", 1, 1, 1, 1, 1, 1, 1, 7]]
    name, date, *outcome = values(workbook["Requests"][2])
    assert (name, date.date()) == ("Ann", march(3))
    assert outcome == ["Day off wanted", "Not granted", "Day"]
    assert values(lines(workbook["Fairness"])["Ann"])[:2] == [2, 1.75]
    assert values(lines(workbook["Night hours"])["Ann"]) == [3, 0]
