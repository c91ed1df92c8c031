import datetime as dt

import pytest

from solver.formats.sheets import Question, open_book, read_staff
from tests.solver.formats.sheets.april import (
    NAMES,
    book,
    plain,
)
from tests.support.sheets import delimited


def test_a_staff_list_has_names_and_what_stands_beside_them():
    rows = [
        ["3階東 職員名簿"],
        ["職員番号", "氏名", "フリガナ", "職種", "チーム", "入職日", "夜勤"],
        [101, "佐藤　恵子", "サトウ", "看護師", "A", dt.date(2020, 4, 1), "可"],
        [102, "林 葵", "ハヤシ", "准看護師", "B"],
        [],
        ["※4月1日現在"],
    ]
    first, second = read_staff(book({"名簿": rows, "勤務表": plain()}))
    assert (first.name, second.name) == ("佐藤 恵子", "林 葵")
    assert first.details == {
        "number": "101",
        "reading": "サトウ",
        "job": "看護師",
        "team": "A",
        "joins": "2020-04-01",
        "夜勤": "可",
    }


def test_a_staff_list_s_dates_are_read_or_asked_about():
    rows = [["Name", "Start date"], ["Ann (bank): nights", "01/04/2020"], ["Bo Li", "01/10/2020"]]
    with pytest.raises(Question, match="which date is “01/04/2020”"):
        read_staff(book(rows))
    assert read_staff(book(rows), {"order": "mdy"})[0].details == {"joins": "2020-01-04"}
    assert read_staff(book([*rows, ["Cy Ng", "13/1/2021"]]))[0].details == {"joins": "2020-04-01"}


@pytest.mark.parametrize(
    "rows",
    [
        [[name] for name in NAMES],
        [[name, "看護師"] for name in NAMES],
        [["Surname", "First name"], *(name.split() for name in NAMES)],
        plain(["no month"]),
    ],
)
def test_any_list_of_names_is_a_staff_list(rows):
    assert [row.name for row in read_staff(open_book(delimited(rows), "a.csv"))] == NAMES
