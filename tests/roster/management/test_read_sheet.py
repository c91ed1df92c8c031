import json

import pytest

from tests.support.sheets import xlsx

ROWS = [["氏名", *range(1, 8)], ["", *"木金土日月火水"], ["佐藤　恵子", *"日日準深休", "", "Ｐ"]]


@pytest.mark.run_once
def test_it_asks_for_the_month_and_then_prints_the_roster(site):
    (site.folder / "ward.xlsx").write_bytes(xlsx({"勤務表": ROWS}))
    asked = site.run("read-sheet", "ward.xlsx", "--json", status=2)
    assert (asked.stdout, asked.stderr.count("\n")) == ("", 1)
    assert asked.stderr.startswith("ward.xlsx: the year and month were not found")
    assert "--month YYYY-MM" in asked.stderr
    read = site.run("read-sheet", "ward.xlsx", "--month", "2027-04", "--sheet", "勤務表", "--json")
    assert json.loads(read.stdout) == {
        "dates": [f"2027-04-0{day}" for day in range(1, 8)],
        "rows": [{"name": "佐藤 恵子", "cells": [*"日日準深休", "", "P"]}],
    }
    assert not list(site.folder.rglob("*.sqlite3"))
