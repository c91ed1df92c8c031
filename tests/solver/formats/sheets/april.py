"""A plain April sheet to vary, and ways to read one."""

import datetime as dt

import pytest

from solver.formats.sheets import Question, open_book, read_grid
from tests.support.sheets import xlsx

NAMES = ["佐藤 恵子", "鈴木 明美", "日高 翔", "林 葵"]
APRIL = [dt.date(2027, 4, day) for day in range(1, 31)]
DAYS = list(range(1, 31))
TITLE = ["2027年4月 勤務表"]


def weekdays(dates):
    return ["月火水木金土日"[date.weekday()] for date in dates]


def span(first, days):
    return [first + dt.timedelta(day) for day in range(days)]


def shifts(nurse, days=30, symbols="日日準深休"):
    return [symbols[(day + nurse) % len(symbols)] for day in range(days)]


def nurses(days=30, symbols="日日準深休"):
    return [[name, *shifts(index, days, symbols)] for index, name in enumerate(NAMES)]


def plain(title=TITLE):
    return [title, ["氏名", *DAYS], ["", *weekdays(APRIL)], *nurses()]


def book(rows, adjust=None, name="ward.xlsx"):
    return open_book(xlsx(rows if isinstance(rows, dict) else {"Sheet1": rows}, adjust), name)


def read(rows, adjust=None, name="ward.xlsx", **answers):
    return read_grid(book(rows, adjust, name), answers)


def lines(reading):
    return [[row.name, *row.cells] for row in reading.rows]


def is_april(reading):
    assert list(reading.dates) == APRIL
    assert lines(reading) == nurses()
    return True


def asked(rows, **options):
    with pytest.raises(Question) as question:
        read(rows, **options)
    return question.value.key, [value for value, _label in question.value.choices]
