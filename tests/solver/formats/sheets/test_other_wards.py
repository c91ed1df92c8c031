"""Sheets in which a nurse or a day is easily lost."""

import pytest

from tests.solver.formats.sheets.april import (
    APRIL,
    DAYS,
    NAMES,
    TITLE,
    is_april,
    lines,
    nurses,
    plain,
    read,
    shifts,
    weekdays,
)

HOURLY = ["森 光", *(["6", "4.5", ""] * 10)]
COUNTS = ["Früh", *(["3", "1", ""] * 10)]


@pytest.mark.parametrize("place", [0, 2, 4])
def test_a_part_timer_with_hours_for_shifts_is_a_nurse_wherever_she_stands(place):
    staff = nurses()
    staff.insert(place, HOURLY)
    assert lines(read([*plain()[:3], *staff, COUNTS])) == staff


@pytest.mark.parametrize("row", [COUNTS, ["Beds", *[12] * 30], ["残業", *HOURLY[1:]]])
def test_other_numbers_under_the_nurses_are_not_hours(row):
    assert is_april(read([*plain(), row]))


def test_an_aide_with_shifts_of_her_own_may_stand_apart():
    aide = ["森 光", *(["早A", "遅B", "×"] * 10)]
    in_charge = ["In charge", *(["AR", "BO", "CD"] * 10)]
    assert lines(read([*plain(), [], aide, [], in_charge])) == [*nurses(), aide]


@pytest.mark.parametrize(
    "captions",
    [
        ["師長", "主任", "看護師", "看護師"],
        [101, 102, 103, 104],
        ["サトウ", "スズキ", "ヒダカ", "ハヤシ"],
    ],
)
def test_the_name_may_stand_under_the_line_of_shifts(captions):
    rows = plain()[:3]
    for index, (caption, name) in enumerate(zip(captions, NAMES, strict=True)):
        rows += [[caption, *shifts(index)], [name]]
    assert is_april(read(rows))


@pytest.mark.parametrize(
    ("title", "day", "label", "week"),
    [
        ("2027년 4월 근무표", "{}일", "요일", "월화수목금토일"),
        ("2027年4月排班表", "{}", "星期", "一二三四五六日"),
    ],
)
def test_korean_and_chinese_calendars(title, day, label, week):
    named = [label, *(week[date.weekday()] for date in APRIL)]
    assert is_april(read([[title], ["", *map(day.format, DAYS)], named, *nurses()]))


@pytest.mark.parametrize(
    "order", [range(30, -1, -1), [0, 1, 3, 2, *range(4, 31)], [30, *range(30)]], ids=str
)
def test_columns_in_any_order_are_read_by_their_dates(order):
    rows = [["Name", *APRIL], *nurses()]
    assert is_april(read([[row[column] for column in order] for row in rows]))


def test_days_may_run_backwards():
    days = [f"{day}({weekday})" for day, weekday in zip(DAYS, weekdays(APRIL), strict=True)]
    assert is_april(read([TITLE, *(row[::-1] for row in [["氏名", *days], *nurses()])]))
