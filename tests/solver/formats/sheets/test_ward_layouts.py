"""Awkward sheets, each written out as a ward might keep it."""

import datetime as dt
import json

import pytest

from solver.errors import InputError
from solver.formats.sheets import Question, open_book, read_grid
from tests.solver.formats.sheets.april import (
    APRIL,
    DAYS,
    NAMES,
    TITLE,
    asked,
    is_april,
    lines,
    nurses,
    plain,
    read,
    shifts,
    span,
    weekdays,
)
from tests.support.sheet_layouts import draw


def test_the_sample_sheets_are_read_exactly(shared_dir):
    files = [f for f in (shared_dir / "sheets").iterdir() if f.suffix in (".csv", ".xlsx")]
    assert len(files) >= 5
    for file in files:
        answers = {"month": "2021-03"} if "marzec" in file.name else {}
        reading = read_grid(open_book(file.read_bytes(), file.name), answers)
        assert json.loads(file.with_suffix(".json").read_text("utf-8")) == {
            "dates": list(map(str, reading.dates)),
            "rows": [{"name": row.name, "cells": list(row.cells)} for row in reading.rows],
        }


@pytest.mark.parametrize("first_seed", range(0, 150, 50))
def test_generated_layouts_read_back(first_seed):
    for seed in range(first_seed, first_seed + 50):
        drawn = draw(seed)
        opened = open_book(drawn.data, drawn.name)
        try:
            reading = read_grid(opened)
        except Question:
            # Only a period that lies in two months may be in doubt.
            assert drawn.dates[0].day != 1, seed
            reading = read_grid(opened, {"month": drawn.month})
        assert list(reading.dates) == drawn.dates, seed
        assert [(row.name, row.cells) for row in reading.rows] == drawn.rows, seed


@pytest.mark.parametrize(
    "title",
    [
        ["令和九年四月 勤務割表"],
        ["2027(令和9)年4月"],
        ["令和9年(2027年)4月分"],
        ["令和", "", 9, "", "年度", "", 4, "月"],
        ["R9年4月 4階西"],
        ["年", 2027, "月", 4],
        [2027, 4],
        [dt.date(2027, 4, 1)],
        ["期間 2027/4/1～2027/4/30", "作成日：2027年3月20日"],
        ["令和9年4月1日～4月30日"],
        ["2027年3月20日作成", "4月勤務表", "2027年"],
        ["Dienstplan April 2027"],
        ["Planning avril 2027"],
        ["Rota 1st April 2027 to 30th April 2027"],
        ["APR '27"],
    ],
)
def test_the_month_is_found_in_any_usual_title(title):
    assert is_april(read([title, ["氏名", *DAYS], *nurses()]))


def test_the_month_may_be_in_the_names_of_the_sheet_and_the_file():
    rows = [["氏名", *DAYS], *nurses()]
    assert is_april(read({"4月": rows}, name="令和9年度 勤務表.xlsx"))
    assert is_april(read({"R9.4": rows}))
    assert is_april(read(rows, name="勤務表_R0904.xlsx"))
    january = read({"1月": rows}, name="2026年度.xlsx")
    assert january.dates[0] == dt.date(2027, 1, 1)


def test_with_no_month_it_asks_and_checks_the_answer_against_the_weekdays():
    rows = plain(["勤務表"])
    key, choices = asked(rows)
    assert key == "month"
    assert {dt.date.fromisoformat(f"{month}-01").weekday() for month in choices} == {3}
    assert is_april(read(rows, month="2027-04"))
    for wrong in ("2027-05", "2026-04", "April", "2027-13"):
        assert asked(rows, month=wrong)[0] == "month"


def test_a_title_left_from_last_month_is_not_believed():
    assert asked(plain(["2027年3月"]))[0] == "month"
    assert is_april(read({"2027年4月": plain(["2027年3月"])}))
    no_weekdays = [["2027年6月"], ["氏名", *DAYS], *nurses()]
    assert asked({"2027年4月": no_weekdays}) == ("month", ["2027-04", "2027-06"])


def test_dates_typed_without_a_year_land_in_the_wrong_one():
    typed = [date.replace(year=2026) for date in APRIL]
    rows = [TITLE, ["氏名", *typed], ["", *weekdays(APRIL)], *nurses()]
    assert asked(rows)[0] == "month"
    assert is_april(read(rows, month="2027-04"))
    assert asked([["氏名", *APRIL], *nurses()], month="2028-04")[0] == "month"


def test_a_period_across_two_months_is_asked_unless_something_tells():
    dates = span(dt.date(2027, 7, 16), 31)
    days = ["氏名", *(date.day for date in dates)]
    assert asked([["2027年8月"], days, *nurses(31)]) == ("month", ["2027-07", "2027-08"])
    for telling in (["", *weekdays(dates)], ["", "7月", *[""] * 15, "8月"]):
        assert list(read([["2027年8月"], telling, days, *nurses(31)]).dates) == dates
    assert list(read([["2027年7月16日～8月15日"], days, *nurses(31)]).dates) == dates


def test_days_that_a_short_month_lacks_are_dropped():
    february = span(dt.date(2027, 2, 1), 28)
    for header, spare in ((range(1, 32), ""), (range(1, 32), "/"), (span(february[0], 31), "")):
        rows = [["2027年2月"], ["氏名", *header], *(row + [spare] * 3 for row in nurses(28))]
        assert list(read(rows).dates) == february
    assert asked([["2027年2月"], ["氏名", *DAYS], *nurses()])[0] == "month"
    header = [*range(21, 32), *range(1, 21)]
    rows = [[*row[:9], "", "", "", *row[9:]] for row in nurses(28)]
    reading = read([["2027年3月度"], ["氏名", *header], *rows])
    assert (list(reading.dates), lines(reading)) == (span(dt.date(2027, 2, 21), 28), nurses(28))


def test_the_period_proper_leaves_out_the_days_around_it():
    dates = span(dt.date(2027, 3, 29), 35)
    reading = read([TITLE, ["氏名", *(date.day for date in dates)], *nurses(35)])
    assert (list(reading.dates), reading.first, reading.last) == (dates, APRIL[0], APRIL[-1])


def test_a_month_in_two_halves_or_week_by_week():
    for size in (15, 7):
        rows = [TITLE]
        for start in range(0, 30, size):
            rows += [["氏名", *DAYS[start : start + size]], ["", *weekdays(APRIL[start:][:size])]]
            rows += [[name, *cells[start : start + size]] for name, *cells in nurses()] + [[]]
        assert is_april(read(rows))


def test_weekly_totals_and_names_again_between_the_days():
    def spread(row, total, name):
        weeks = [[*row[1 + start : 8 + start], total] for start in range(0, 30, 7)]
        return [row[0], *weeks[0], *weeks[1], name, *weeks[2], *weeks[3], *weeks[4]]

    rows = [spread(["氏名", *DAYS], "週計", "氏名"), *(spread(row, 5, row[0]) for row in nurses())]
    assert is_april(read([TITLE, *rows]))


def test_two_columns_for_each_day():
    def doubled(first, second):
        return [cell for pair in zip(first, second, strict=False) for cell in pair]

    top = [TITLE, ["氏名", *doubled(DAYS, [""] * 30)]]
    rows = [[name, *doubled(cells, ["年"] + [""] * 29)] for name, *cells in nurses()]
    assert is_april(read([*top, ["", *["予", "実"] * 30], *rows]))
    assert read([*top, ["", *["AM", "PM"] * 30], *rows]).rows[0].cells[:2] == ("日/年", "日")


def test_a_mistyped_day_and_a_count_of_days_above_the_dates():
    assert is_april(read([TITLE, ["氏名", *DAYS[:12], 12, *DAYS[13:]], *nurses()]))
    dates = span(dt.date(2027, 4, 11), 28)
    rows = [TITLE, ["", *range(1, 29)], ["氏名", *(d.day for d in dates)], ["", *weekdays(dates)]]
    assert list(read(rows + nurses(28)).dates) == dates


def test_a_clinic_lists_only_weekdays():
    dates = [date for date in APRIL if date.weekday() < 5]
    rows = [TITLE, ["氏名", *(d.day for d in dates)], ["", *weekdays(dates)], *nurses(len(dates))]
    assert list(read(rows).dates) == dates


def test_spanish_tuesdays_are_not_march():
    words = ["lun", "mar", "mié", "jue", "vie", "sáb", "dom"]
    header = [f"{words[date.weekday()]} {date.day}" for date in APRIL]
    assert is_april(read([["Turnos abril de 2027"], ["Nombre", *header], *nurses()]))


def test_merged_days_hidden_rows_and_number_formats():
    rows = [[2027, 4], ["氏名", *DAYS], *nurses(), ["退職 済子", *shifts(0)], ["森 光", "産休"]]

    def adjust(workbook):
        sheet = workbook.active
        sheet["A1"].number_format, sheet["B1"].number_format = '0"年"', '0"月"'
        sheet.row_dimensions[7].hidden = True
        sheet.merge_cells("B8:AE8")
        for cell in sheet[2][1:]:
            cell.number_format = "d"

    reading = read(rows, adjust)
    assert lines(reading) == [*nurses(), ["森 光", *["産休"] * 30]]
    assert reading.skipped == ((7, "退職 済子"),)


def test_request_planned_and_actual_lines_with_the_name_in_the_middle():
    rows = [TITLE, ["氏名", "区分", *DAYS]]
    for name, *cells in nurses():
        rows += [["", "希望", "休"], [name, "予定", *cells], ["看護師", "実績", *["日"] * 30]]
    assert is_april(read(rows))


def test_a_name_repeated_on_both_lines_and_furigana_above():
    rows = [TITLE, ["氏名", "", *DAYS]]
    for name, *cells in nurses():
        rows += [[name, "予", *cells], [name, "実", *cells[::-1]]]
    assert is_april(read(rows))
    rows = [TITLE, ["氏名", *DAYS]]
    for kana, row in zip(("サトウ", "スズキ", "ヒダカ", "ハヤシ"), nurses(), strict=True):
        rows += [[kana], row]
    assert is_april(read(rows))


def test_two_unlabelled_lines_are_asked_about_when_the_lower_is_fuller():
    rows = [TITLE, ["氏名", *DAYS]]
    for name, *cells in nurses():
        rows += [[name, "休"], ["", *cells]]
    assert asked(rows) == ("line", ["upper", "lower"])
    assert is_april(read(rows, line="lower"))
    assert read(rows, line="upper").rows[0].cells[:2] == ("休", "")
    hours = [line for row in nurses() for line in (row, ["", *[7.75] * 30])]
    assert is_april(read([*rows[:2], *hours]))


def test_headings_subtotals_checks_legends_and_signatures_are_not_nurses():
    first, second, third, fourth = nurses()
    rows = [
        *plain()[:3],
        ["手術日", "", "整形", "", "", "外科"],
        ["East"],
        *(first, second),
        ["日勤", *[1] * 30],
        ["West"],
        *(third, fourth),
        ["夜勤人数", *[2] * 30],
        ["配置", *["OK", "NG"] * 15],
        ["日勤責任者", *["佐藤", "林"] * 15],
        ["夜勤責任者", *["林", "佐藤"] * 15],
        [],
        ["凡例", "日", "日勤", "準", "準夜"],
        ["深", "深夜", "0:30", "9:00"],
        ["※休=公休 空欄=未定"],
        ["看護部長 山田"],
    ]
    reading = read(rows)
    assert is_april(reading)
    assert [row.details for row in reading.rows] == [{"team": "East"}] * 2 + [{"team": "West"}] * 2
    meanings = {"日": "日勤", "準": "準夜", "深": "深夜 0:30-9:00", "休": "公休", "": "未定"}
    assert reading.legend == meanings
    assert reading.events == {APRIL[1]: "整形", APRIL[4]: "外科"}


def test_nurses_with_nothing_or_only_hours_in_their_rows_are_kept():
    odd = [["育休 花子", *[""] * 30], ["短時 間子", *[4, 6, ""] * 10]]
    rows = [odd[0], *nurses()[:2], odd[1], *nurses()[2:], ["新人 一子", *[""] * 30]]
    assert lines(read([*plain()[:3], *rows])) == [list(map(str, row)) for row in rows]


@pytest.mark.parametrize(
    "rows",
    [
        [*plain(), ["有", "有給休暇"], ["師長", "", "印"]],
        [*plain()[:3], ["病棟カンファ", "", "○"], ["当直医師", *["田中", "井上"] * 15], *nurses()],
        [*plain()[:3], *(line for row in nurses() for line in (row, ["実績", *row[:0:-1]]))],
        [*plain(), ["", *DAYS], ["", *weekdays(APRIL)], ["日勤", *[1] * 30]],
        [*plain()[1:], [], TITLE],
        [["2027年", *DAYS], ["4月", *weekdays(APRIL)], *nurses()],
        [TITLE, ["", "前月", *DAYS], *([name, cells[3], *cells] for name, *cells in nurses())],
        [TITLE, ["氏名", *DAYS, "氏名", *DAYS], *([*row, row[0], *[8] * 30] for row in nurses())],
    ],
)
def test_whatever_else_stands_around_the_roster_is_passed_over(rows):
    assert is_april(read(rows))


def test_symbols_may_be_clock_times_and_names_numbers():
    rows = [["101", *["7-3", "3-11"] * 15], ["102", *["9-5", ""] * 15]]
    assert lines(read([TITLE, ["ID", *DAYS], *rows, ["Total", *[2] * 30]])) == rows


def test_a_request_sheet_keeps_every_name_and_no_note():
    rows = [["Name", *APRIL], ["Ann Day"], ["Bo Li", "", "x"], ["Cy Ng"], [], ["Di Roy"], ["Ed Oh"]]
    rows += [[], ["Please hand in by the 10th."], ["希望は3日までにしてください"]]
    assert [row.name for row in read(rows).rows] == ["Ann Day", "Bo Li", "Cy Ng", "Di Roy", "Ed Oh"]


def test_names_only_on_the_right_and_two_nurses_of_one_name():
    assert is_april(read([TITLE, DAYS, *([*cells, name] for name, *cells in nurses())]))
    assert [row.name for row in read([*plain(), nurses()[0]]).rows] == [*NAMES, NAMES[0]]


def test_two_columns_that_could_be_the_names_are_asked_about():
    rows = [TITLE, ["", "", *DAYS], *([*name.split(), *cells] for name, *cells in nurses())]
    assert asked(rows) == ("names", ["A+B", "A", "B"])
    assert is_april(read(rows, names="A+B"))
    assert is_april(read([TITLE, ["姓", "名", *DAYS], *rows[2:]]))


def test_one_roster_among_twenty_sheets():
    sheets = {f"表{n}": [["項目", "値"], *([f"x{i}", i] for i in range(30))] for n in range(13)}
    sheets |= {
        "名簿": [["No", "氏名", "職種"], *([n, f"看護 {n}子", "看護師"] for n in range(1, 32))],
        "暦": [["日付", "曜日", "行事"], *zip(APRIL, weekdays(APRIL), ["会議"], strict=False)],
        "原本": [*plain()[:3], *([name] for name in NAMES)],
        "時間": [*plain()[:3], *([name, *[8, 0, 7.5] * 10] for name in NAMES)],
        "個人": plain()[:4],
        "旧": plain(),
        "4月": plain(),
    }
    reading = read(sheets, lambda workbook: setattr(workbook["旧"], "sheet_state", "hidden"))
    assert is_april(reading)
    assert reading.sheet == "4月"
    assert asked(sheets) == ("sheet", ["旧", "4月"])
    assert read(sheets, sheet="時間").rows[0].cells[:3] == ("8", "0", "7.5")
    assert asked(sheets, sheet="名簿")[0] == "sheet"


def test_of_several_months_the_one_given_is_read():
    may = [["2027年5月"], ["氏名", *range(1, 32)], *nurses(31)]
    for rows in ({"5月": may, "4月": plain()}, [*may, [], *plain()]):
        assert asked(rows)[0] == "sheet"
        assert is_april(read(rows, month="2027-04"))


def test_a_list_of_dates_names_and_shifts():
    rows = [[date, name, cells[i]] for i, date in enumerate(APRIL) for name, *cells in nurses()]
    assert is_april(read([["日付", "氏名", "勤務"], *rows]))
    requests = [
        ["Name", "Date", "Request"],
        ["Ann", "04/05/2027", "off"],
        ["Bo", "05/05/2027", "N"],
    ]
    assert asked(requests) == ("order", ["dmy", "mdy"])
    assert lines(read(requests, order="dmy")) == [["Ann", "off", "", ""], ["Bo", "", "N", ""]]


def test_formulas_without_values_matter_only_where_they_are_read():
    totals = [[*row, "=COUNTA(B4:AE4)"] for row in nurses()]
    assert is_april(read([*plain()[:3], *totals, ["日勤", *["=1"] * 30], ["A", *["=1"] * 30]]))
    for rows in (
        [["氏名", APRIL[0], *["=B1+1"] * 29], *nurses()],
        [TITLE, ["氏名", *DAYS[:28], "=29", "=30"], *nurses()],
        [*plain(), ["森 光", "=A1", *shifts(0, 29)]],
        [*plain()[:3], *(["=名簿!A1", *cells] for _name, *cells in nurses())],
        [*plain()[:3], *([name, *["=A1"] * 30] for name in NAMES)],
    ):
        with pytest.raises(InputError, match=r"ward\.xlsx: its formulas have no saved values"):
            read(rows)
