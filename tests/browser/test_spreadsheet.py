from dataclasses import replace

from playwright.sync_api import expect

from roster.models import User
from roster.problems import problem_of
from roster.services.cells import set_cells
from roster.services.solving import perform_run
from roster.views.links import cells_url
from solver.problem import Group, Membership
from solver.violation import Cell
from tests.support.pages import follow, press, wait_until_saved
from tests.support.small_ward import SOUND, march, rows, small_ward

# The grid lists the small ward by team: Ann (c0), Cho (c2), then Bea (c1), Dee (c3).


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def paste(page, cell, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    page.click(cell)
    keys(page, "Control+v")


def saved(page, period):
    wait_until_saved(page)
    return problem_of(period).roster


def test_a_range_is_filled_swapped_and_locked_and_each_step_undone(page, open_grid):
    period = open_grid(small_ward())
    page.click("#c0-0")
    page.keyboard.down("Shift")
    page.click("#c2-1")
    page.keyboard.up("Shift")
    keys(page, "Control+d")
    assert saved(page, period) == SOUND | rows(cho="NND-NN-")

    keys(page, "Enter")
    press(page, "Swap with…")
    page.click("#c1-4")
    swapped = rows(ann="-D-DDD-", cho="D-D-NN-", bea="DDNNNND", dee="--DDNNN")
    assert saved(page, period) == swapped

    page.click("#c3-1")
    keys(page, "Shift+End", "Control+r", " ")
    assert saved(page, period) == swapped | rows(dee="-------")
    assert problem_of(period).locks["dee"] == (None, *"------")

    keys(page, *["Control+z"] * 4)
    expect(page.locator("#undo")).to_be_disabled()
    assert (problem_of(period).roster, problem_of(period).locks) == (SOUND, {})
    page.reload()
    press(page, "Redo")
    expect(page.locator("#c2-0")).to_have_text("夜")
    assert problem_of(period).locks == rows(cho="NN.....")


def test_blocks_go_to_and_from_a_spreadsheet(page, open_grid):
    period = open_grid(small_ward())
    paste(page, "#c0-0", '有\t"ｄ"\t\r\n夜 \r\n')
    assert saved(page, period) == SOUND | rows(ann="LD.DDD-", cho="NDD-NN-")
    expect(page.get_by_role("alert")).to_be_hidden()
    keys(page, "Control+c")
    assert page.evaluate("navigator.clipboard.readText()").splitlines() == [
        "有\t日\t",
        "夜\t日\t日",
    ]

    paste(page, "#c3-5", "遅\t有\t有\n有\t有\t有\n")
    assert saved(page, period)["dee"] == tuple("--DDD-L")
    expect(page.get_by_role("alert")).to_contain_text(
        "no such symbol: 遅. Its symbols are: – 日 夜"
    )
    expect(page.get_by_role("alert")).to_contain_text("did not fit")

    paste(page, "#c0-0", "Dee\t半\nWest\t\nEve\t日\nbea\t有\t有\n")
    expect(page.get_by_role("alert")).to_contain_text("left out: Eve")
    roster = saved(page, period)
    assert (roster["dee"], roster["bea"]) == (tuple("H-DDD-L"), tuple("LLNN-DD"))
    keys(page, *["Control+z"] * 3)
    expect(page.locator("#undo")).to_be_disabled()
    assert problem_of(period).roster == SOUND


def test_rows_that_are_filtered_out_are_not_edited(page, open_grid):
    ward = small_ward()
    ann, *others, dee = ward.nurses
    ann, dee = (replace(n, groups=(*n.groups, Membership("s"))) for n in (ann, dee))
    groups = (*ward.groups, Group(id="s", name="Seniors"))
    period = open_grid(replace(ward, nurses=(ann, *others, dee), groups=groups))
    page.get_by_label("Nurses shown").select_option("Seniors")
    page.click("#c0-0")
    keys(page, "Shift+ArrowDown", "l")
    assert saved(page, period) == SOUND | rows(ann="LN-DDD-", dee="L-DDD-N")
    expect(page.locator("[data-nurse]:visible")).to_have_count(2)


def test_the_menu_foretells_a_violation_which_is_then_accepted(page, open_grid):
    open_grid(small_ward())
    page.click("#c3-6")
    day_off = page.locator("#menu [data-shift='-']")
    expect(day_off).to_contain_text("breaks 1")
    day_off.hover()
    foretold = page.locator("#effects li").text_content()
    day_off.click()

    page.locator("#findings").get_by_role("button", name=foretold).click()
    press(page, "Accept with a reason")
    page.get_by_label("Reason").fill("An agency nurse comes")
    keys(page, "Enter")
    expect(page.locator("#status")).to_contain_text("but for the violations you accepted")
    expect(page.locator("#grid [data-tier]")).to_have_count(0)
    page.click("#accepted summary")
    press(page, "Take back")
    expect(page.locator("#f2-6")).to_have_attribute("data-tier", "hard")


def test_a_link_shows_its_cells_and_a_colleagues_change_arrives(page, open_grid, site_url):
    period = open_grid(small_ward())
    page.goto(site_url + cells_url(period, [Cell("bea", march(2)), Cell("dee", march(5))]))
    expect(page.locator("#c1-1[data-active][data-lit], #c3-4[data-lit]")).to_have_count(2)
    set_cells(period, {Cell("ann", march(1)): "L"}, by=User.objects.create_user("deputy"))
    expect(page.locator("#toast")).to_have_text("deputy changed 1 cell.")
    expect(page.locator("#c0-0")).to_have_text("有")


def test_a_solves_changes_are_marked_without_glowing(page, open_grid):
    period = open_grid(small_ward(roster=SOUND | rows(ann="NNDDDD-")))
    press(page, "Mend")
    expect(page.get_by_role("button", name="Stop")).to_be_visible()
    perform_run(period.runs.get().pk)
    expect(page.locator(".cell.changed")).to_have_count(1)
    assert page.locator(".cell.changed").evaluate("(cell) => cell.getAnimations().length") == 0


def test_the_end_of_last_month_is_pasted_and_typed(page, open_grid):
    period = open_grid(small_ward(roster={}, nurses=small_ward().nurses[1:], rules=()))
    follow(page, "Enter how last month ended")
    paste(page, "[name='5-bea']", "日\t夜\r\n有\t日\r\n")
    keys(page, "Enter", "Enter", "3")
    press(page, "Save")
    expect(page.locator("[data-nurse=bea] .past")).to_have_text(["", "日", "夜"])
    history = [nurse.history[-2:] for nurse in problem_of(period).nurses]
    assert history == [("D", "N"), ("L", "D"), ("N", None)]


def test_a_long_name_is_shown_whole(page, open_grid):
    ann, *others = small_ward().nurses
    open_grid(small_ward(nurses=(replace(ann, name="Alexandra Fitzgerald-Montgomery"), *others)))
    name = page.locator("[data-nurse=ann] th span")
    assert name.evaluate("(name) => name.scrollWidth <= name.clientWidth")
