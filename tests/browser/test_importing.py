"""From last month's sheet to a solved next month, and a later import with its undo."""

import datetime as dt

import pytest
from playwright.sync_api import expect

from tests.browser.test_first_month import PASSWORD, fill, follow, open_first_link, solve
from tests.support.axe import faults, unfold
from tests.support.importing import sheet
from tests.support.pages import press
from tests.support.sheets import xlsx
from tests.support.solved_months import solved_april


def ward_form():
    """As a ward keeps it: no year, a row of weekdays, teams, and a blank for the day shift."""
    april = solved_april("two-shifts", "ja")
    lines = [
        ["", "", *range(1, 31)],
        ["チーム", "氏名", *("月火水木金土日"[d.weekday()] for d in april.dates)],
    ]
    for nurse in april.nurses:
        cells = ["" if s == "day" else april.shift(s).symbol for s in april.roster[nurse.id]]
        lines.append([nurse.groups[0].group[-1].upper(), nurse.name, *cells])
    return xlsx({"勤務表": lines})


def choose_file(page, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_label("Excel または CSV のファイル").set_input_files(file)
    press(page, "ファイルを読み取る")


def arrive(page, heading):
    expect(page.get_by_role("heading", name=heading, level=1)).to_be_visible()
    unfold(page)
    assert faults(page) == []


@pytest.mark.usefixtures("migrated_site")
def test_from_her_file_to_next_month(site, page):
    open_first_link(site, page)
    press(page, "日本語")
    fill(page, {"ユーザー名": "shicho", "パスワード": PASSWORD, "パスワード（確認）": PASSWORD})
    press(page, "アカウントを作成")
    follow(page, "先月の勤務表から始める")
    arrive(page, "先月の勤務表から病棟を作る")
    choose_file(page, "勤務表.xlsx", ward_form())
    arrive(page, "ファイルについて確認させてください")
    page.locator("[type=month]").fill("2027-04")
    press(page, "次へ")
    arrive(page, "読み取った内容の確認")
    fill(page, {"病棟名": "5階西病棟"})
    page.get_by_label("空欄").select_option("new:day")
    press(page, "次へ：ルールの確認")
    arrive(page, "勤務表から読み取ったルール")
    expect(page.get_by_text("30日とも4人でした。")).to_be_visible()
    press(page, "病棟を作成")

    expect(page.get_by_role("heading", name="2027年5月")).to_be_visible()
    roster = solve(page, "自動作成", "必須ルール(は|を)すべて満た")
    assert len(roster) == 28
    assert [day.count("入") for day in zip(*roster.values(), strict=True)] == [4] * 31
    assert "入" not in roster["看護師28"]

    follow(page, "5階西病棟")
    follow(page, "Excel・CSV を取り込む")
    page.get_by_label("希望：").check()
    asked = [("看護師 1", "..休" + "." * 27), ("看護士2", "休" + "." * 29)]
    choose_file(page, "希望.csv", sheet(dt.date(2027, 6, 1), asked))
    arrive(page, "読み取った内容の確認")
    page.get_by_label("看護士2").select_option(label="看護師2")
    press(page, "次へ：変更内容の確認")
    arrive(page, "変更内容の確認")
    expect(page.get_by_text("2027年6月：希望2件")).to_be_visible()
    press(page, "取り込む")
    follow(page, "Excel・CSV を取り込む")
    arrive(page, "Excel・CSV を取り込む")
    follow(page, "取り消す…")
    arrive(page, "この取り込みを取り消しますか？")
    press(page, "取り込みを取り消す")
    expect(page.get_by_text("取り消し済み")).to_be_visible()
    follow(page, "勤務表")
    expect(page.get_by_role("link", name="2027年6月")).to_have_count(0)
