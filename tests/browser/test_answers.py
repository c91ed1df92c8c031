"""Questions asked from the grid, and answered by the real worker's thread."""

import pytest
from playwright.sync_api import expect

from roster.problems import problem_of
from roster.services.answering import answering
from solver.rules import Request, Tier
from solver.selectors import DAY_OFF
from tests.support.pages import follow, press, shown_rows
from tests.support.small_ward import NIGHT, SOUND, march, rows, small_ward


@pytest.fixture
def open_grid(open_grid):
    def open_(*rules, **changes):
        return open_grid(small_ward(rules=(*small_ward().rules, *rules), **changes))

    with answering():
        yield open_


def test_a_conflict_is_explained_and_relaxed(page, open_grid):
    wish = Request(tier=Tier.HARD, nurse="ann", date=march(3), shifts=NIGHT)
    period = open_grid(wish, locks=rows(ann="...D..."))
    press(page, "Look for a conflict")
    expect(page.locator(".clashes > li")).to_have_count(3)

    follow(page, "Ann is locked to Day on Thu 4 Mar")
    expect(page.locator(".cell[data-lit]")).to_have_id("c0-3")
    page.go_back()
    press(page, "Unlock")
    expect(page.get_by_role("heading", name="Yes: there is no conflict")).to_be_visible()
    assert problem_of(period).locks == {}


def test_why_not_shows_the_cost_before_granting_a_request(page, open_grid):
    period = open_grid(Request(nurse="ann", date=march(1), shifts=DAY_OFF))
    page.click("#c0-0")
    follow(page, "Why not another shift?")
    expect(page.get_by_label("As requested")).to_be_checked()
    press(page, "Find out")
    first = page.locator(".proposal").first
    expect(first).to_contain_text("2 cells change.")
    expect(first.locator(".differs")).to_have_count(2)
    assert problem_of(period).roster == SOUND

    press(page, "Use this")
    expect(page.locator(".cell[data-lit]")).to_have_count(2)
    assert problem_of(period).roster == SOUND | rows(ann="-N-DDD-", dee="N-DDD-N")


def test_a_sick_call_is_covered_by_a_replacement(page, open_grid):
    period = open_grid()
    page.locator("[data-nurse=cho] .cell").nth(5).click()
    follow(page, "Off sick…")
    press(page, "Find cover")
    expect(page.locator(".replacements strong")).to_have_text(["Dee", "Ann", "Bea"])
    page.locator(".replacements summary").first.click()
    page.locator(".replacements").get_by_role("button", name="Use this").click()

    expect(page.locator(".cell[data-lit]")).to_have_count(2)
    assert [shown_rows(page)[name][5] for name in ("Cho", "Dee")] == ["有", "夜"]
    assert problem_of(period).locks == rows(cho=".....L.")
