"""From an empty site to a solved month, through the pages alone."""

import re
from functools import partial

import pytest
from playwright.sync_api import expect

from tests.support import pages
from tests.support.pages import press, shown_rows

PASSWORD = "a ward of our own"
follow = partial(pages.follow, exact=True)


def open_first_link(site, page):
    site.serve()
    page.goto(re.search(r"http\S+first-account\S+", site.output(site.server))[0])


def fill(page, typed):
    for label, text in typed.items():
        page.get_by_label(label, exact=True).fill(text)


def solve(page, button, sound):
    """Solve until the page says that the hard rules hold, and return the roster."""
    press(page, button)
    expect(page.locator("#status [role=status]")).to_have_text(re.compile(sound))
    page.evaluate("document.querySelector('[data-solving] button')?.click()")
    expect(page.get_by_role("button", name=button, exact=True)).to_be_visible()
    expect(page.locator("#grid [data-tier=hard]")).to_have_count(0)
    return shown_rows(page)


def test_a_three_shift_ward_in_japanese(site, page):
    open_first_link(site, page)
    press(page, "日本語")
    fill(page, {"ユーザー名": "shicho", "パスワード": PASSWORD, "パスワード（確認）": PASSWORD})
    press(page, "アカウントを作成")
    fill(page, {"病棟名": "4階東病棟", "最初の勤務表の開始日（任意）": "2037-06-01"})
    press(page, "病棟を作成")

    follow(page, "スタッフを登録する")
    fill(page, {"氏名（1行に1人）": "佐藤 恵子\n鈴木 由美"})
    press(page, "この氏名を登録")
    follow(page, "応援スタッフを追加")
    fill(page, {"氏名": "応援 花子", "応援の初日": "2037-06-09", "応援の最終日": "2037-06-11"})
    press(page, "保存")

    follow(page, "勤務表")
    follow(page, "希望休・休暇")
    page.get_by_label("スタッフ", exact=True).select_option(label="佐藤 恵子")
    page.get_by_label("内容").select_option(label="有給休暇")
    page.get_by_label("6月10日").check()
    press(page, "保存")
    follow(page, "勤務表を開く")

    roster = solve(page, "自動作成", "必須ルール(は|を)すべて満た")
    borrowed = roster.pop("応援 花子")
    assert len([cell for cell in borrowed if cell]) == 3
    assert len(roster) == 25
    assert all(len(row) == 30 and set(row) <= set("日準深休有") for row in roster.values())
    assert roster["佐藤 恵子"][9] == "有"

    press(page, "次の期間へ進む")
    expect(page.get_by_role("heading", name="2037年7月")).to_be_visible()
    carried = shown_rows(page, ".past")
    assert carried == {name: row[-3:] for name, row in roster.items()}


@pytest.mark.usefixtures("migrated_site")
def test_the_pharmacy_in_english(site, page):
    open_first_link(site, page)
    fill(page, {"User name": "chief", "Password": PASSWORD, "The password again": PASSWORD})
    press(page, "Make my account")
    fill(page, {"Ward name": "Dispensary"})
    page.get_by_label("Pharmacy").check()
    page.get_by_label("One roster covers").select_option(label="28 days")
    press(page, "Make the ward")
    follow(page, "Open the roster and press Solve")

    roster = solve(page, "Solve", "[Aa]ll hard rules hold|Every rule")
    assert len(roster) == 16
    assert all(len(row) == 28 and all(row) for row in roster.values())
    assert all(day.count("N") == 1 for day in zip(*roster.values(), strict=True))
