import re

import pytest
from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect

from roster.demo import demo_problem
from roster.models import User
from roster.problems import problem_of
from roster.services.cells import set_cells
from solver.violation import Cell
from tests.support.pages import press, shown_rows, sign_in, wait_until_saved
from tests.support.servers import wait_for
from tests.support.small_ward import SOUND, march, rows, small_ward


def test_the_menu_edits_a_cell_and_a_sentence_shows_its_cells(page, open_grid):
    period = open_grid(small_ward())
    expect(page.locator("#c0-0 b")).to_have_css("background-color", "rgb(32, 48, 96)")
    page.click("#c3-6")
    press(page, "Day off")

    expect(page.locator("#f2-6")).to_have_attribute("data-tier", "hard")
    expect(page.locator("#t3-1")).to_have_text("0")
    assert problem_of(period).locks == rows(dee="......-")
    page.click("#findings [data-tier=hard] button")
    expect(page.locator(".cell[data-lit]")).to_have_count(4)
    page.keyboard.press("Escape")
    expect(page.locator("[data-lit]")).to_have_count(0)


def test_quick_typing_is_saved_in_order(page, open_grid):
    period = open_grid(small_ward())
    page.click("#c0-0")
    for key in ["d", "ArrowRight", "1", "ArrowRight", "n", "d", "ArrowRight", "Delete", "End", " "]:
        page.keyboard.press(key)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Shift+ArrowLeft")
    ime = page.context.new_cdp_session(page)
    ime.send("Input.imeSetComposition", {"text": "ゆう", "selectionStart": 2, "selectionEnd": 2})
    ime.send("Input.insertText", {"text": "有"})
    wait_until_saved(page)

    assert problem_of(period).locks == rows(ann="D-D...-", cho=".....LL")
    assert shown_rows(page)["Ann"] == ["日", "–", "日", "", "日", "日", "–"]


def test_locking_and_freeing_a_row_and_a_day(page, open_grid):
    period = open_grid(small_ward())
    page.get_by_role("rowheader", name="Bea").click()
    press(page, "Lock this row")
    page.click("#d0")
    press(page, "Lock this day")
    page.click("#d1")
    press(page, "Unlock this day")
    wait_until_saved(page)
    expect(page.locator(".cell.locked")).to_have_count(9)
    assert problem_of(period).locks == rows(
        ann="N......", bea="D.NN-DD", cho="D......", dee="-......"
    )


def test_a_month_fits_the_screen_and_an_edit_keeps_scroll_and_focus(page, open_grid):
    open_grid(demo_problem(march(1), {"n01": ("-",) * 5}))
    scroller = page.locator(".scroller")
    # The margin is for a scroll bar, which a headless browser does not draw.
    page.set_viewport_size({"width": 1366 - 17, "height": 600})
    assert scroller.evaluate("(box) => box.scrollWidth <= box.clientWidth")

    page.set_viewport_size({"width": 700, "height": 600})
    page.click("#c24-30")
    scrolled = scroller.evaluate("(box) => [box.scrollLeft, box.scrollTop]")
    page.keyboard.press("2")
    wait_until_saved(page)
    assert min(scrolled) > 0
    assert scroller.evaluate("(box) => [box.scrollLeft, box.scrollTop]") == scrolled
    expect(page.locator("#n24")).to_be_in_viewport(ratio=0.9)
    expect(page.locator("#d30")).to_be_in_viewport(ratio=0.9)
    page.keyboard.press("ArrowLeft")
    expect(page.locator("[data-active]")).to_have_id("c24-29")


@pytest.mark.parametrize(
    ("button", "saved"), [("Try again", "LL-DDD-"), ("Discard the change", "NN-DDD-")]
)
def test_a_failed_save_is_shown_until_it_is_settled(page, open_grid, button, saved):
    period = open_grid(small_ward())
    page.context.set_offline(True)
    page.click("#c0-0")
    for key in ["l", "ArrowRight", "l"]:
        page.keyboard.press(key)
    expect(page.get_by_role("alert")).to_contain_text("not saved", use_inner_text=True)
    expect(page.locator("[data-unsaved]")).to_have_count(2)

    page.context.set_offline(False)
    press(page, button)
    expect(page.locator("#t0-1")).to_have_text(str(saved.count("N")))
    expect(page.locator("#c0-1")).to_have_text("有" if "L" in saved else "夜")
    expect(page.get_by_role("alert")).to_be_hidden()
    assert problem_of(period).roster["ann"] == tuple(saved)


def stop_polling(page):
    """So that her edit comes before the page has learnt anything."""
    page.route(re.compile("stamp=|notices"), lambda route: route.fulfill(status=204))


def test_a_cell_changed_twice_stays_pending_until_both_are_saved(page, open_grid):
    stop_polling(page)
    period = open_grid(small_ward())
    held, address = [], "**" + reverse("edit-cells", args=[period.pk])
    page.route(address, lambda route: held.append(route))
    for key in "dn":
        page.click("#c0-0")
        page.keyboard.press(key)
    # Events arrive only during a call to the browser.
    wait_for(lambda: page.title() and held)
    held[0].continue_()
    wait_for(lambda: page.title() and held[1:])
    expect(page.locator("#c0-0[data-pending]")).to_have_count(1)
    held[1].continue_()
    wait_until_saved(page)
    assert problem_of(period).locks["ann"][0] == "N"


def test_a_colleagues_edit_is_shown_instead_of_being_lost(page, open_grid):
    stop_polling(page)
    period = open_grid(small_ward())
    set_cells(period, {Cell("ann", march(1)): "L"}, by=User.objects.create_user("deputy"))
    page.click("#c0-0")
    page.keyboard.press("d")
    expect(page.get_by_role("alert")).to_contain_text("Someone else")
    expect(page.locator("#c0-0")).to_have_text("有")


def test_an_expired_sign_in_says_so_and_leads_back(page, open_grid):
    stop_polling(page)
    period = open_grid(small_ward())
    Session.objects.all().delete()
    page.click("#c0-0")
    page.keyboard.press("d")
    expect(page.get_by_role("alert")).to_contain_text("expired")
    expect(page.get_by_role("alert")).to_contain_text("not saved")
    sign_in(page, "secret")
    expect(page).to_have_url(re.compile(f"/periods/{period.pk}/$"))
    assert problem_of(period).roster == SOUND


def test_the_page_takes_no_press_before_its_script_is_ready(page, open_grid):
    open_grid(small_ward())
    expect(page.locator("main")).to_have_js_property("inert", False)
    page.route("**/roster/period.js", lambda route: route.abort())
    page.reload()
    expect(page.locator("main")).to_have_js_property("inert", True)
